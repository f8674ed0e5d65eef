/** Makes the background and the weights that a pass holds fixed, from the fibres of the last. */
package gridless.fit.fibre.weights;

/** Proposes changes of the fibres, and keeps those that lower the objective. */
package gridless.fit.fibre.move;

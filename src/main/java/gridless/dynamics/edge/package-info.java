/** The moving edges of filaments in a kymograph, and their phases of growth and shrinkage. */
package gridless.dynamics.edge;

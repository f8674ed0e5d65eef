/** Proposes objects to a solver, by coarse searches: ridge filters and Radon transforms. */
package gridless.seed;

/** Finds the filaments of a stack: their seeds, their moves, the passes, and each one's errors. */
package gridless.fit.tube;

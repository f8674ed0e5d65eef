/** Fits the paper's Gaussian Line: its atom, its searches, and the rules that real images need. */
package gridless.fit.blasso.line;

/**
 * Solves the BLASSO by Sliding Frank-Wolfe, which knows atoms only through {@link
 * gridless.fit.blasso.Atom} and {@link gridless.fit.blasso.Problem}.
 */
package gridless.fit.blasso;

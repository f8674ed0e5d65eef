/**
 * Internal. Sliding Frank-Wolfe, which knows atoms only through {@link gridless.solver.Atom} and
 * {@link gridless.solver.Problem}.
 */
package gridless.solver;

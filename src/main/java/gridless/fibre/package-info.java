/**
 * Internal. The solver for objects with two ends: segments, filaments and tracks. It lowers one
 * {@link gridless.fibre.Objective} by local moves.
 */
package gridless.fibre;

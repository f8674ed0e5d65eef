/**
 * Internal. Straight pieces with two ends: their atom, search, and the moves that keep objects
 * whole.
 */
package gridless.atom.segment;

/**
 * Internal. What segments, curves and tracks share: the search, the noise, the moves that keep
 * objects whole, and the choice of what to report.
 */
package gridless.atom.fibre;

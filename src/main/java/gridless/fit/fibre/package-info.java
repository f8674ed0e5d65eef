/**
 * Finds objects with two ends (segments, filaments and tracks) in passes of a local search, and
 * gives them their errors and confidence.
 */
package gridless.fit.fibre;

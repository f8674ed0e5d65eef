/** Internal. Straight pieces with two ends. */
package gridless.atom.segment;

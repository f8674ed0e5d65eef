/** Internal. What is measured on the objects that were found: junctions, intensities, totals. */
package gridless.network;

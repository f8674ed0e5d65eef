/** Measures segments and filaments together: junctions, intensities, tracts, totals. */
package gridless.network;

/** Measures segments and filaments together: junctions, the graph and its trees, tracts, totals. */
package gridless.network;

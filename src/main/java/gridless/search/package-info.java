/** Internal. Coarse searches, which propose objects to a solver. */
package gridless.search;

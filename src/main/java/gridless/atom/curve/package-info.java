/** Internal. Smooth curves, for filaments. */
package gridless.atom.curve;

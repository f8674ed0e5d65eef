/** Internal. Linear chirps: their atom in a spectrogram, and the final fit to the signal itself. */
package gridless.atom.chirp;

/** Fits linear chirps: as atoms in a spectrogram, and then to the signal itself. */
package gridless.fit.blasso.chirp;

/** Planes of pixels, and plain operations on them: filters, bins, projections. */
package gridless.image;

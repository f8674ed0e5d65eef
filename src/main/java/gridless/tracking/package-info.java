/** Internal. Filaments through the frames of a movie: prediction, linking, and their motion. */
package gridless.tracking;

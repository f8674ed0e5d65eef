/** Transforms signals into spectrograms, and estimates their noise. */
package gridless.signal;

/** Reads signals from WAV and text files. */
package gridless.io.sound;

/** Opens an image file with the reader for its format, on the command line and in Fiji alike. */
package gridless.io.image;

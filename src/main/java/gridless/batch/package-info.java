/** Internal. Many inputs and their result files, for the command line and for Fiji alike. */
package gridless.batch;

/**
 * Works through many inputs and keeps their result files, for the command line and for Fiji alike.
 */
package gridless.batch;

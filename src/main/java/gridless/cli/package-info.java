/** Internal. The command line and its result files. The Fiji jar leaves this package out. */
package gridless.cli;

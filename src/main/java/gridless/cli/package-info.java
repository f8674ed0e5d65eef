/** The command line: flags and the terminal. The Fiji jar leaves this package out. */
package gridless.cli;

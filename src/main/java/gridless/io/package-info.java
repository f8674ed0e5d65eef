/** Reads and writes CSV and JSON, and holds what all readers share. */
package gridless.io;

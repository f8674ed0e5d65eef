/** Turns typed results into columns. The headings are a promise to users' macros. */
package gridless.table;

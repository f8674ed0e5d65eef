/** Internal. What the kinds of atom share; each kind has a package below this one. */
package gridless.atom;

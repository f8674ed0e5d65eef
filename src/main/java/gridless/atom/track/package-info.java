/** Internal. The tracks of a kymograph: straight runs that share their corners. */
package gridless.atom.track;

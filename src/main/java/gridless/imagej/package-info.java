/** Internal. ImagePlus in; overlays and tables out. */
package gridless.imagej;

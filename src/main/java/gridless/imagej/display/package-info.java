/** Shows results in ImageJ: pictures, plots, the Results table and the ROI Manager. */
package gridless.imagej.display;

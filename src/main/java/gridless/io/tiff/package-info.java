/** Reads TIFF files of every kind, with their axes and calibration. */
package gridless.io.tiff;

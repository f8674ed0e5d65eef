/** Adapts ImageJ's images, calibrations, ROIs and tables to the API and to tables, and back. */
package gridless.imagej;

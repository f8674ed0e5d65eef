/** Gathers a detection's tables, ROIs and summary, as ImageJ's users get them. */
package gridless.imagej.result;

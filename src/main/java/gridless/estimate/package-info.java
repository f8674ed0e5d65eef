/** Estimates what lies beneath the objects: missing data, background and noise. */
package gridless.estimate;

/** Internal. What lies beneath the objects: missing data, background and noise. */
package gridless.noise;

/** Numerical tools that know nothing of images: statistics, banded solves, transforms, threads. */
package gridless.numeric;

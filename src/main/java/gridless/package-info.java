/**
 * The public API: detectors, their options and their results. Start at {@link
 * gridless.LineDetector}. The packages below this one are internal and may change.
 *
 * <p>Coordinates are the image's own: x to the right, y down, and whole numbers at the centres of
 * pixels. NaN and infinite pixels are missing data. Detectors use the threads that the caller chose
 * with ImgLib2's {@link net.imglib2.parallel.Parallelization}, and give the same result with any
 * number of them.
 */
package gridless;

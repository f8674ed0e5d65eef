package gridless;

import gridless.fit.Findings;
import gridless.fit.fibre.FittedFibre;
import gridless.model.Geometry;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Finds straight, blurred objects with two ends, whole through their crossings.
 *
 * <p>Brightness may vary along an object, and width between objects. Spots are fitted but not
 * reported. An object that bends by more than about its width comes out as several segments; {@link
 * FilamentDetector} keeps it whole.
 */
public final class SegmentDetector {

  private SegmentDetector() {}

  /** As {@link #detect(RandomAccessibleInterval, SegmentOptions, Monitor)}, unobserved. */
  public static Detection<Segment> detect(
      RandomAccessibleInterval<? extends RealType<?>> image, SegmentOptions options) {
    return detect(image, options, Monitor.NONE);
  }

  /**
   * Finds the segments in one plane, which is only read.
   *
   * @throws IllegalArgumentException if the image is not one plane of at most 200 million pixels
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Detection<Segment> detect(
      RandomAccessibleInterval<? extends RealType<?>> image,
      SegmentOptions options,
      Monitor monitor) {
    Findings<FittedFibre> findings = Detectors.fibres(Geometry.SEGMENT, image, options, monitor);
    return Detectors.finish(
        findings,
        findings.objects.stream().map(found -> new Segment(found, image)),
        Segment::score,
        image,
        options,
        monitor);
  }
}

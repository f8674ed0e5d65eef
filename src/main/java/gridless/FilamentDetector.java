package gridless;

import gridless.fit.Findings;
import gridless.fit.fibre.FittedFibre;
import gridless.model.Geometry;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Finds curved, blurred objects with two ends, whole through their crossings. Each is a spline with
 * as many control points as it needs. A branch is a filament of its own, which ends on its trunk.
 */
public final class FilamentDetector {
  private FilamentDetector() {}

  /** As {@link #detect(RandomAccessibleInterval, SegmentOptions, Monitor)}, unobserved. */
  public static Detection<Filament> detect(
      RandomAccessibleInterval<? extends RealType<?>> image, SegmentOptions options) {
    return detect(image, options, Monitor.NONE);
  }

  /**
   * Finds the filaments in one plane, which is only read.
   *
   * @throws IllegalArgumentException if the image is not one plane of at most 200 million pixels
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Detection<Filament> detect(
      RandomAccessibleInterval<? extends RealType<?>> image,
      SegmentOptions options,
      Monitor monitor) {
    Findings<FittedFibre> findings = Detectors.fibres(Geometry.FILAMENT, image, options, monitor);
    return Detectors.finish(
        findings,
        findings.objects.stream().map(found -> new Filament(found, image)),
        Filament::score,
        image,
        options,
        monitor);
  }
}

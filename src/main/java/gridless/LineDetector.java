package gridless;

import gridless.fit.Findings;
import gridless.fit.blasso.line.FittedLine;
import gridless.fit.blasso.line.LineFinder;
import gridless.fit.blasso.line.LineMethod;
import java.util.Comparator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Finds straight, blurred lines that cross a whole image.
 *
 * <pre>{@code
 * for (Line line : LineDetector.detect(image, LineOptions.defaults()).objects()) {
 *   System.out.println(line.angle() + " ± " + line.angleError());
 * }
 * }</pre>
 *
 * <p>The image is modelled as a smooth background plus lines of Gaussian profile, which Sliding
 * Frank-Wolfe fits off the pixel grid. Lines closer than about 2.5 σ are told apart only if they
 * are not parallel or if σ is given, since one wider line looks the same.
 */
public final class LineDetector {
  private static final int MOST_LINES = 1000;

  private LineDetector() {}

  /** As {@link #detect(RandomAccessibleInterval, LineOptions, Monitor)}, unobserved. */
  public static Detection<Line> detect(
      RandomAccessibleInterval<? extends RealType<?>> image, LineOptions options) {
    return detect(image, options, Monitor.NONE);
  }

  /**
   * Finds the lines in one plane, which is only read.
   *
   * @throws IllegalArgumentException if the image is not one plane of at most 200 million pixels,
   *     or the options contradict each other
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Detection<Line> detect(
      RandomAccessibleInterval<? extends RealType<?>> image, LineOptions options, Monitor monitor) {
    LineMethod method = options.validated().method();
    LineFinder finder =
        new LineFinder(
            Detectors.plane(image, options),
            options.values.settings(MOST_LINES, image.min(0), image.min(1)),
            method,
            Detectors.checkpoint(monitor),
            Detectors.rising(monitor));
    Findings<FittedLine> findings = finder.find();
    return Detectors.finish(
        findings,
        findings.objects.stream()
            .sorted(Comparator.comparingDouble(line -> -Math.abs(line.amplitude)))
            .map(line -> new Line(line, image)),
        Line::score,
        image,
        options,
        monitor);
  }
}

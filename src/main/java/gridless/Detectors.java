package gridless;

import gridless.fit.Findings;
import gridless.fit.fibre.FibreFinder;
import gridless.fit.fibre.FittedFibre;
import gridless.image.Plane;
import gridless.model.Geometry;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** The first and last steps of every detector. */
final class Detectors {

  /** Beyond this many knots, fitting the background would take hours. */
  private static final double MOST_KNOTS = 100_000;

  static final int MOST_FIBRES = 100_000;

  private Detectors() {}

  /** The two-dimensional view of an image that is one plane within the limits. */
  static RandomAccessibleInterval<? extends RealType<?>> onePlane(
      RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image.numDimensions() < 2) {
      throw new IllegalArgumentException("the image must have two dimensions");
    }
    RandomAccessibleInterval<? extends RealType<?>> plane = image;
    for (int d = image.numDimensions() - 1; d >= 2; d--) {
      if (image.dimension(d) != 1) {
        throw new IllegalArgumentException(
            "the image has more than one plane; choose one with Views.hyperSlice");
      }
      plane = Views.hyperSlice(plane, d, image.min(d));
    }
    Plane.checkSize(plane.dimension(0), plane.dimension(1));
    return plane;
  }

  static Plane plane(
      RandomAccessibleInterval<? extends RealType<?>> image, DetectorOptions<?> options) {
    RandomAccessibleInterval<? extends RealType<?>> plane = onePlane(image);
    long width = plane.dimension(0);
    long height = plane.dimension(1);
    double spacing = options.values.spacing;
    if (spacing > 0 && width * height / (spacing * spacing) > MOST_KNOTS) {
      throw new IllegalArgumentException(
          "spacing must be at least "
              + (int) Math.ceil(Math.sqrt(width * height / MOST_KNOTS))
              + " for an image of this size");
    }
    return Plane.copyOf(plane, options.values.background != BackgroundModel.NONE);
  }

  static Findings<FittedFibre> fibres(
      Geometry geometry,
      RandomAccessibleInterval<? extends RealType<?>> image,
      SegmentOptions options,
      Monitor monitor) {
    return new FibreFinder(
            geometry,
            plane(image, options),
            options.values.settings(MOST_FIBRES, image.min(0), image.min(1)),
            checkpoint(monitor),
            monitor::progress)
        .find(options.values.minLength);
  }

  /** Only the calling thread asks the monitor. It takes part in all work, and tells the others. */
  static Runnable checkpoint(Monitor monitor) {
    Thread caller = Thread.currentThread();
    AtomicBoolean cancelled = new AtomicBoolean();
    return () -> {
      if (cancelled.get() || (Thread.currentThread().equals(caller) && monitor.cancelled())) {
        cancelled.set(true);
        throw new CancellationException("the detection was cancelled");
      }
    };
  }

  /** Passes progress on, but never backwards, since a finder may start over. */
  static DoubleConsumer rising(Monitor monitor) {
    double[] reached = {0};
    return share -> {
      reached[0] = Math.max(reached[0], share);
      monitor.progress(reached[0]);
    };
  }

  /** Takes all the objects, of which it keeps those that reach the least score. */
  static <T> Detection<T> finish(
      Findings<?> findings,
      Stream<T> objects,
      ToDoubleFunction<T> score,
      Interval image,
      DetectorOptions<?> options,
      Monitor monitor) {
    monitor.progress(1);
    List<T> kept =
        objects
            .filter(object -> score.applyAsDouble(object) >= options.values.minScore)
            .collect(Collectors.toList());
    RandomAccessibleInterval<FloatType> residual =
        options.values.residual
            ? Views.translate(
                ArrayImgs.floats(findings.residual.get(), image.dimension(0), image.dimension(1)),
                image.min(0),
                image.min(1))
            : null;
    return new Detection<>(kept, findings.conditions, findings.trace, findings.costUnit, residual);
  }
}

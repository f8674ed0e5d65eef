package gridless;

import gridless.fibre.FittedFibre;
import gridless.image.ArcLengths;
import gridless.image.Stats;
import gridless.model.Centreline;
import gridless.model.Ring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import net.imglib2.Interval;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.MathUtils;

/**
 * A smooth, curved object with two ends. Lengths are in pixels. It runs from left to right, unless
 * it is part of a {@link FilamentTrack}.
 */
public final class Filament {
  /** The length is summed over this many chords for each pixel. */
  private static final int SUBDIVISION = 2;

  private final List<Point> points = new ArrayList<>();
  private final double length;
  private final double lengthError;
  private final double amplitude;
  private final double amplitudeError;
  private final double sigma;
  private final int controlPoints;
  private final int clippedEnds;
  private final double score;
  private final double confidence;
  private final double fullWidth;
  private final boolean closed;

  /** A place on a filament. */
  public static final class Point {
    private final double x;
    private final double y;
    private final double angle;
    private final double curvature;
    private final double amplitude;
    private final double offsetError;
    private final double sigma;

    private Point(FittedFibre found, double along, int direction, Interval image) {
      Centreline line = found.fibre.centreline;
      double[] place = line.smoothed(along);
      // One that runs along the border may be fitted just beyond it.
      x = Stats.clamp(place[0] + image.min(0), image.min(0) - 0.5, image.max(0) + 0.5);
      y = Stats.clamp(place[1] + image.min(1), image.min(1) - 0.5, image.max(1) + 0.5);
      angle = -Math.toDegrees(line.heading(along, direction));
      double inner = Stats.clamp(along, 1, line.nodes() - 2);
      double turn =
          MathUtils.normalizeAngle(
              line.heading(inner + 0.5, 0.5) - line.heading(inner - 0.5, 0.5), 0);
      curvature = line.isStraight() ? 0 : -direction * turn / line.step();
      amplitude = found.amplitude(along);
      offsetError = found.offsetError(along);
      sigma = found.fibre.sigma(along);
    }

    public double x() {
      return x;
    }

    public double y() {
      return y;
    }

    /**
     * The direction to the next point, in degrees anticlockwise from the x axis as seen on screen.
     */
    public double angle() {
      return angle;
    }

    /** One over the radius; positive where the filament turns anticlockwise on screen. */
    public double curvature() {
      return curvature;
    }

    /** The amplitude here, smoothed along the filament by as much as the noise asks for. */
    public double amplitude() {
      return amplitude;
    }

    /** The deviation of the profile here, smoothed like the amplitude. */
    public double sigma() {
      return sigma;
    }

    /** The standard error of the position across the filament. */
    public double offsetError() {
      return offsetError;
    }
  }

  Filament(FittedFibre found, Interval image) {
    this(found, StraightObject.isReversed(found), image);
  }

  Filament(FittedFibre found, boolean reversed, Interval image) {
    Centreline line = found.fibre.centreline;
    int direction = reversed ? -1 : 1;

    OptionalDouble round = Ring.closing(found.fibre, found.start, found.end);
    closed = round.isPresent() && !found.startClipped && !found.endClipped;
    double end = closed ? round.getAsDouble() : found.end;
    int count = (int) Math.ceil(SUBDIVISION * (end - found.start) * line.step()) + 1;
    double first = direction > 0 ? found.start : end;
    double stride = direction * (end - found.start) / (count - 1);
    ArcLengths arcs =
        new ArcLengths(
            count,
            k ->
                MathArrays.distance(
                    line.smoothed(first + (k - 1) * stride), line.smoothed(first + k * stride)));
    length = arcs.length();
    int steps = (int) Math.max(1, Math.ceil(length));
    for (int j = 0; j <= steps; j++) {
      points.add(
          new Point(found, first + stride * arcs.place(length * j / steps), direction, image));
    }
    clippedEnds = (found.startClipped ? 1 : 0) + (found.endClipped ? 1 : 0);
    // A ring's length follows from its radius.
    lengthError = closed ? 2 * Math.PI * found.meanOffsetError() : found.endError(-1, 1);
    fullWidth = found.sigma * found.fibre.profile.fullWidth();
    amplitude = found.amplitude();
    amplitudeError = found.amplitudeError();
    sigma = found.sigma;
    controlPoints = line.isStraight() ? 2 : (int) Math.max(3, Math.round(found.freedom()));
    score = found.score;
    confidence = found.confidence;
  }

  /** From end to end, evenly spaced and at most a pixel apart. */
  public List<Point> points() {
    return Collections.unmodifiableList(points);
  }

  /** Along the curve, between the places where its brightness has fallen by half. */
  public double length() {
    return length;
  }

  /** The standard error of {@link #length}, to which a clipped end adds nothing. */
  public double lengthError() {
    return lengthError;
  }

  /** Intensity summed across the filament, per pixel of length, averaged along it. */
  public double amplitude() {
    return amplitude;
  }

  /** The standard error of {@link #amplitude}. */
  public double amplitudeError() {
    return amplitudeError;
  }

  /** The deviation of the Gaussian that fits its profile best, averaged along it. */
  public double sigma() {
    return sigma;
  }

  /** The full width at half maximum of its profile, averaged along it. */
  public double fullWidth() {
    return fullWidth;
  }

  /** Whether it is a ring. Its last point then lies beside its first, and no part counts twice. */
  public boolean isClosed() {
    return closed;
  }

  /** How many control points a spline would need for its bends; 2 means that it is straight. */
  public int controlPoints() {
    return controlPoints;
  }

  /** How many ends are only where it leaves the image, or enters missing data. */
  public int clippedEnds() {
    return clippedEnds;
  }

  /** By how many deviations of the noise it stands out: the root of its χ². */
  public double score() {
    return score;
  }

  /**
   * The probability that it is whole: that 85% of it lies on one true filament, and 85% of that on
   * it.
   */
  public double confidence() {
    return confidence;
  }

  @Override
  public String toString() {
    Point last = points.get(points.size() - 1);
    return String.format(
        Locale.ROOT,
        "(%.2f, %.2f) to (%.2f, %.2f), length %.2f",
        points.get(0).x,
        points.get(0).y,
        last.x,
        last.y,
        length);
  }
}

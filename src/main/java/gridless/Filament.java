package gridless;

import gridless.fit.fibre.FittedFibre;
import gridless.model.Centreline;
import gridless.model.Ring;
import gridless.network.Bend;
import gridless.network.Orientation;
import gridless.network.Polyline;
import gridless.numeric.ArcLengths;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.MathUtils;

/**
 * A curved object with two ends, which is smooth but for any sharp bends. Lengths are in pixels. It
 * runs from left to right, unless it is part of a {@link FilamentTrack}.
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

  /** Whether the data end at its first point, and at its last. */
  private final boolean[] clipped;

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

    /**
     * At a place that lies a share of the way from one point to another, and with a direction
     * there.
     */
    Point(Point from, Point to, double share, double[] place, double angle) {
      x = place[0];
      y = place[1];
      this.angle = angle;
      // A filament that is passed backwards turns the other way.
      curvature =
          (1 - share) * from.curvature * Math.signum(Math.cos(Math.toRadians(angle - from.angle)))
              + share * to.curvature * Math.signum(Math.cos(Math.toRadians(angle - to.angle)));
      amplitude = from.amplitude + share * (to.amplitude - from.amplitude);
      offsetError = from.offsetError + share * (to.offsetError - from.offsetError);
      sigma = from.sigma + share * (to.sigma - from.sigma);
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

    /** {@link #curvature()} at a scale. */
    public double curvature(Scale scale) {
      return curvature * scale.turn(angle) / scale.along(angle);
    }

    /** {@link #offsetError()} at a scale. */
    public double offsetError(Scale scale) {
      return offsetError * scale.across(angle);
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
    clipped =
        reversed
            ? new boolean[] {found.endClipped, found.startClipped}
            : new boolean[] {found.startClipped, found.endClipped};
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

  /**
   * Along evenly spaced points, with the measurements of some fitted parts averaged by their
   * lengths.
   */
  Filament(
      List<Point> course, double length, List<Filament> parts, boolean[] clipped, boolean closed) {
    points.addAll(course);
    this.length = length;
    this.clipped = clipped.clone();
    this.closed = closed;
    double all = Vectors.sum(Vectors.map(parts, Filament::length));
    amplitude = mean(Point::amplitude);
    sigma = Math.exp(mean(point -> Math.log(point.sigma)));
    fullWidth =
        sigma
            * Vectors.sum(Vectors.map(parts, part -> part.fullWidth / part.sigma * part.length))
            / all;
    lengthError = norm(parts, part -> part.lengthError);
    amplitudeError = norm(parts, part -> part.amplitudeError * part.length / all);
    score = norm(parts, part -> part.score);
    controlPoints = 1 + parts.stream().mapToInt(part -> part.controlPoints - 1).sum();
    confidence = parts.stream().mapToDouble(part -> part.confidence).min().orElse(0);
  }

  private static double norm(List<Filament> parts, ToDoubleFunction<Filament> value) {
    return MathArrays.safeNorm(Vectors.map(parts, value));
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
    return (clipped[0] ? 1 : 0) + (clipped[1] ? 1 : 0);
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

  /** {@link #length()} at a scale. */
  public double length(Scale scale) {
    return length * pace(scale);
  }

  /** {@link #lengthError()} at a scale. */
  public double lengthError(Scale scale) {
    return lengthError * (scale.along(first().angle) + scale.along(last().angle)) / 2;
  }

  /** {@link #sigma()} at a scale. */
  public double sigma(Scale scale) {
    return sigma * mean(point -> scale.across(point.angle));
  }

  /** {@link #fullWidth()} at a scale. */
  public double fullWidth(Scale scale) {
    return fullWidth * mean(point -> scale.across(point.angle));
  }

  /** The full width at half maximum at one of its points. */
  public double fullWidth(Point point, Scale scale) {
    return point.sigma * fullWidth / sigma * scale.across(point.angle);
  }

  /** The straight distance between its ends. */
  public double endToEnd(Scale scale) {
    return Math.hypot(
        last().x * scale.width - first().x * scale.width,
        last().y * scale.height - first().y * scale.height);
  }

  /** The mean of the absolute curvature along it. */
  public double meanCurvature(Scale scale) {
    return mean(point -> Math.abs(point.curvature(scale)) * scale.along(point.angle)) / pace(scale);
  }

  /** Its mean direction, in degrees from -90 to 90, anticlockwise as seen on screen. */
  public double meanAngle(Scale scale) {
    return new Orientation(Collections.singletonList(path().scaled(scale.width, scale.height)))
        .angle;
  }

  /** The root mean square of its points' errors across it. */
  public double offsetError(Scale scale) {
    return Math.sqrt(mean(point -> Math.pow(point.offsetError(scale), 2)));
  }

  /** The way along it from the first point to each. */
  public double[] distances(Scale scale) {
    double half = length / (points.size() - 1) / 2;
    double[] distances = new double[points.size()];
    for (int j = 1; j < distances.length; j++) {
      distances[j] =
          distances[j - 1]
              + half * (scale.along(points.get(j - 1).angle) + scale.along(points.get(j).angle));
    }
    return distances;
  }

  /** Its sharp bends, in order along it. */
  public List<SharpBend> bends(Scale scale) {
    return Bend.of(path().scaled(scale.width, scale.height).withLength(length(scale))).stream()
        .map(bend -> new SharpBend(bend, scale))
        .collect(Collectors.toList());
  }

  /** Whether the data end at its first point, for 0, or at its last, for 1. */
  boolean isClipped(int end) {
    return clipped[end];
  }

  /** The mean length of one pixel's step along it. */
  double pace(Scale scale) {
    return mean(point -> scale.along(point.angle));
  }

  /** By the trapezoid rule. */
  private double mean(ToDoubleFunction<Point> value) {
    double ends = (value.applyAsDouble(first()) + value.applyAsDouble(last())) / 2;
    return (points.stream().mapToDouble(value).sum() - ends) / (points.size() - 1);
  }

  private Point first() {
    return points.get(0);
  }

  private Point last() {
    return points.get(points.size() - 1);
  }

  Polyline path() {
    return new Polyline(
        Vectors.map(points, Point::x),
        Vectors.map(points, Point::y),
        Vectors.map(points, Point::sigma),
        Vectors.map(points, point -> point.amplitude / (point.sigma * fullWidth / sigma)),
        length,
        closed);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "(%.2f, %.2f) to (%.2f, %.2f), length %.2f",
        first().x,
        first().y,
        last().x,
        last().y,
        length);
  }
}

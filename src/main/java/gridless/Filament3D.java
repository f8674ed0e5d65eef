package gridless;

import gridless.fit.tube.FittedTube;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.Widths;
import gridless.network.Orientation;
import gridless.network.Polyline;
import gridless.network.Strand;
import gridless.numeric.ArcLengths;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A curved object with two ends in a stack. Its x and y are in pixels and its z in slices; lengths
 * and widths are in pixel widths, in any direction. It runs from left to right.
 */
public final class Filament3D {
  private static final double FULL_WIDTH = 2 * Strand.RADIUS_PER_SIGMA;

  /** The length is summed over this many chords for each node of the fit. */
  private static final int SUBDIVISION = 4;

  private final FittedTube found;
  private final StackSpace space;
  private final List<Point> points = new ArrayList<>();
  private final double length;
  private final boolean[] clipped = new boolean[2];
  private final double lengthError;

  /** A place on it. */
  public final class Point {
    /** In space, and its unit tangent. */
    final double[] at;

    final double[] tangent;
    private final double[] voxel;
    private final double curvature;
    private final double amplitude;
    private final double offsetError;
    private final Widths widths;

    private Point(double along) {
      Tube tube = found.tube;
      double[] sample = tube.at(along);
      voxel = space.voxel(sample);
      at = space.place(voxel);
      double inner = Stats.clamp(along, 1, tube.size() - 2);
      tangent = Tube.direction(tube.at(along - 0.5), tube.at(along + 0.5));
      curvature =
          Tube.distance(
                  Tube.direction(tube.at(inner - 1), tube.at(inner)),
                  Tube.direction(tube.at(inner), tube.at(inner + 1)))
              / tube.step;
      amplitude = found.unit * sample[Tube.STRENGTH];
      offsetError = found.errors.offsets[(int) Stats.clamp(along + 0.5, 0, tube.size() - 1)];
      widths = found.widthsOf(sample);
    }

    public double x() {
      return voxel[0];
    }

    public double y() {
      return voxel[1];
    }

    public double z() {
      return voxel[2];
    }

    /** One over the radius; never negative. */
    public double curvature() {
      return curvature;
    }

    /** The sum of the voxels above the background, for each pixel width of length. */
    public double amplitude() {
      return amplitude;
    }

    /** The deviation of the profile within a slice. */
    public double sigma() {
      return widths.lateral;
    }

    /** That along z. */
    public double axialSigma() {
      return widths.axial;
    }

    /**
     * The standard error of its distance from the true centreline: the root of the sum of two
     * variances.
     */
    public double offsetError() {
      return offsetError;
    }
  }

  /** The stretch of a tube between two places along it. */
  Filament3D(FittedTube found, double from, double to, StackSpace space) {
    this.found = found;
    this.space = space;
    Tube tube = found.tube;
    boolean reversed = tube.at(from)[0] > tube.at(to)[0];
    double first = reversed ? to : from;
    int chords = (int) Math.ceil(SUBDIVISION * (to - from));
    double stride = (reversed ? from - to : to - from) / chords;
    ArcLengths arcs =
        new ArcLengths(
            chords + 1,
            k -> Tube.distance(tube.at(first + (k - 1) * stride), tube.at(first + k * stride)));
    length = arcs.length();
    int steps = (int) Math.max(1, Math.ceil(length));
    for (int j = 0; j <= steps; j++) {
      points.add(new Point(first + stride * arcs.place(length * j / steps)));
    }
    double variance = 0;
    for (int end = 0; end < 2; end++) {
      Point tip = points.get(end == 0 ^ reversed ? 0 : steps);
      boolean cut =
          space.lacksData(
              Space.moved(tip.at, (2 * end - 1) / tip.widths.norm(tip.tangent), tip.tangent));
      clipped[reversed ? 1 - end : end] = cut;
      variance += cut ? 0 : found.errors.ends[end] * found.errors.ends[end];
    }
    lengthError = Math.sqrt(variance);
  }

  /** From end to end, evenly spaced and at most a pixel width apart. */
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

  /** The straight distance between its ends. */
  public double endToEnd() {
    return MathArrays.distance(tip(0).at, tip(1).at);
  }

  /** The mean of its points'; likewise the next three. */
  public double amplitude() {
    return mean(Point::amplitude);
  }

  public double sigma() {
    return mean(Point::sigma);
  }

  public double axialSigma() {
    return mean(Point::axialSigma);
  }

  public double meanCurvature() {
    return mean(Point::curvature);
  }

  /** The standard error of {@link #amplitude}. */
  public double amplitudeError() {
    return Math.abs(amplitude()) * found.errors.strength;
  }

  /** The root mean square of its points' errors across it. */
  public double offsetError() {
    return Math.sqrt(mean(point -> point.offsetError * point.offsetError));
  }

  /** Its mean direction as seen along z, in degrees from -90 to 90, anticlockwise on screen. */
  public double meanAngle() {
    return new Orientation(Collections.singletonList(path())).angle;
  }

  /** Its mean angle with the slices, in degrees: 0 within one, and 90 along z. */
  public double meanTilt() {
    return Math.toDegrees(mean(point -> Math.asin(Math.min(1, Math.abs(point.tangent[2])))));
  }

  /** How many ends are only where it leaves the stack, or enters missing data. */
  public int clippedEnds() {
    return (clipped[0] ? 1 : 0) + (clipped[1] ? 1 : 0);
  }

  /** By how many deviations of the noise it stands out: the root of its χ². */
  public double score() {
    return found.errors.score;
  }

  /** As {@link Filament#confidence}. */
  public double confidence() {
    return found.confidence;
  }

  /** The way along it from the first point to each. */
  public double[] distances(Scale scale) {
    return IntStream.range(0, points.size())
        .mapToDouble(k -> scale.length(length) * k / (points.size() - 1))
        .toArray();
  }

  boolean isClipped(int end) {
    return clipped[end];
  }

  Point tip(int end) {
    return points.get(end * (points.size() - 1));
  }

  /** By the trapezoid rule. */
  private double mean(ToDoubleFunction<Point> value) {
    return (Vectors.sum(Vectors.map(points, value))
            - (value.applyAsDouble(tip(0)) + value.applyAsDouble(tip(1))) / 2)
        / (points.size() - 1);
  }

  /** In space, with the heights that its voxels have. */
  Polyline path() {
    double[][] axes = new double[3][];
    Arrays.setAll(axes, d -> Vectors.map(points, point -> point.at[d]));
    return new Polyline(
        axes,
        Vectors.map(points, Point::sigma),
        Vectors.map(
            points,
            p ->
                p.amplitude
                    * space.pitch[1]
                    * space.pitch[2]
                    / (2
                        * Math.PI
                        * p.sigma()
                        * p.sigma()
                        * p.axialSigma()
                        * p.widths.norm(p.tangent))),
        length,
        false);
  }

  Strand strand(int index, Scale scale) {
    return new Strand(
        index,
        points.stream()
            .map(point -> scale.place(point.voxel, space.pitch[2]))
            .toArray(double[][]::new),
        Vectors.map(points, point -> scale.length(FULL_WIDTH * point.sigma()) / 2),
        Vectors.map(points, Point::amplitude),
        false);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "(%.2f, %.2f, %.2f) to (%.2f, %.2f, %.2f), length %.2f",
        tip(0).x(),
        tip(0).y(),
        tip(0).z(),
        tip(1).x(),
        tip(1).y(),
        tip(1).z(),
        length);
  }
}

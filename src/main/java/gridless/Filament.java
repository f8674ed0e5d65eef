package gridless;

import gridless.atom.Findings;
import gridless.atom.curve.CurveAtom;
import gridless.atom.fibre.Piece;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import net.imglib2.Interval;
import org.apache.commons.math3.util.MathUtils;

/** A smooth, curved object with two ends. Lengths are in pixels. It runs from left to right. */
public final class Filament {
  /** A spline also misses the bends that the noise hides. This allows for them, by simulation. */
  private static final double SMOOTHING = 1.35;

  private final List<Point> points = new ArrayList<>();
  private final double length;
  private final double lengthError;
  private final double amplitude;
  private final double amplitudeError;
  private final double sigma;
  private final int controlPoints;
  private final int clippedEnds;

  /** A place on a filament. */
  public static final class Point {
    private final double x;
    private final double y;
    private final double angle;
    private final double curvature;
    private final double amplitude;
    private final double offsetError;

    private Point(
        Findings.Item<Piece<CurveAtom>> item, double along, int direction, Interval image) {
      CurveAtom curve = item.atom.atom;
      x = curve.x(along, 0) + image.min(0);
      y = curve.y(along, 0) + image.min(1);
      angle =
          -Math.toDegrees(
              MathUtils.normalizeAngle(curve.heading(along) + (direction < 0 ? Math.PI : 0), 0));
      curvature = curve.controlPoints() == 2 ? 0 : -direction * curve.curvature(along);
      amplitude = item.amplitude * curve.gain().at(along);
      double[] leverage = new double[Math.min(4, curve.controlPoints())];
      offsetError =
          (curve.controlPoints() > 2 ? SMOOTHING : 1)
              * item.errorFrom(curve.leverage(along, leverage), leverage);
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

    /** The standard error of the position across the filament. */
    public double offsetError() {
      return offsetError;
    }
  }

  Filament(Findings.Item<Piece<CurveAtom>> item, Interval image) {
    Piece<CurveAtom> piece = item.atom;
    length = piece.end() - piece.start();
    int direction = piece.atom.x(piece.start(), 0) <= piece.atom.x(piece.end(), 0) ? 1 : -1;
    int steps = (int) Math.max(1, Math.ceil(length));
    for (int k = 0; k <= steps; k++) {
      points.add(
          new Point(
              item,
              (direction > 0 ? piece.start() : piece.end()) + direction * length * k / steps,
              direction,
              image));
    }
    int start = piece.startClipped ? 0 : 1;
    int end = piece.endClipped ? 0 : 1;
    clippedEnds = 2 - start - end;
    lengthError = Math.hypot(item.error(-start, end), Math.sqrt(start + end) * piece.endDoubt());
    amplitude = item.amplitude;
    amplitudeError = item.amplitudeError();
    sigma = piece.sigma();
    controlPoints = piece.atom.controlPoints();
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

  /** The deviation of the Gaussian profile. */
  public double sigma() {
    return sigma;
  }

  /** How many control points its spline needs; 2 means that it is straight. */
  public int controlPoints() {
    return controlPoints;
  }

  /** How many ends are only where it leaves the image, or enters missing data. */
  public int clippedEnds() {
    return clippedEnds;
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

package gridless.atom.segment;

import gridless.atom.Gain;
import gridless.atom.Normal;
import gridless.atom.Width;
import gridless.atom.fibre.Fibre;
import gridless.atom.fibre.Kind;
import gridless.atom.fibre.Mending;
import gridless.atom.fibre.Terms;
import gridless.image.Course;
import gridless.image.Frame;
import gridless.image.Plane;
import gridless.image.Spans;
import gridless.image.Stats;
import gridless.solver.Patch;

/**
 * A straight piece, blurred: the Gaussian Line's profile, times {@code Φ((t + h) / σ) − Φ((t − h) /
 * σ)} at the distance t from its middle, times a {@link Gain} that does not slide. At its shortest
 * it is a round spot.
 *
 * <p>The parameters are a shift across, a turn about the middle, the two ends along it and, if the
 * width slides, ln σ. All are measured from where the atom is.
 */
public final class SegmentAtom implements Fibre<SegmentAtom>, Course.Straight {
  public static final Kind<SegmentAtom> KIND =
      new Kind<SegmentAtom>() {
        @Override
        public SegmentAtom between(
            Plane plane, double x1, double y1, double x2, double y2, Width width) {
          return SegmentAtom.between(plane, x1, y1, x2, y2, width);
        }

        @Override
        public Mending<SegmentAtom> mending(Terms<SegmentAtom> terms) {
          return new SegmentMending(terms);
        }
      };

  private static final int TURN = 1;
  private static final int START = 2;
  private static final int END = 3;
  private static final int WIDTH = 4;

  private final Width width;
  private final Gain gain;
  final double theta;
  private final Plane plane;
  private final Frame frame;
  private final double half;

  private SegmentAtom(Plane plane, Frame frame, double theta, double half, Width width, Gain gain) {
    this.plane = plane;
    this.frame = frame;
    this.theta = theta;
    this.half = half;
    this.width = width;
    this.gain = gain;
  }

  /** An even segment between two points. */
  static SegmentAtom between(Plane plane, double x1, double y1, double x2, double y2, Width width) {
    double theta = Math.atan2(x1 - x2, y2 - y1);
    return new SegmentAtom(plane, new Frame(x1, y1, theta), theta, 0, width, Gain.EVEN)
        .part(0, Math.hypot(x2 - x1, y2 - y1));
  }

  @Override
  public SegmentAtom part(double from, double to) {
    double[] room = room();
    double start = room[0] < room[1] ? Stats.clamp(from, room[0], room[1]) : from;
    double end = room[0] < room[1] ? Stats.clamp(to, room[0], room[1]) : to;
    double middle = (start + end) / 2;
    Frame centred = new Frame(frame.x(middle, 0), frame.y(middle, 0), theta);
    double length = Math.max(SHORTEST * sigma(), end - start);
    return new SegmentAtom(plane, centred, theta, length / 2, width, gain.from(middle));
  }

  @Override
  public SegmentAtom beside(double shift, double turn) {
    return moved(new double[] {shift, -turn, 0, 0, 0});
  }

  @Override
  public SegmentAtom with(Width changed) {
    return new SegmentAtom(plane, frame, theta, half, changed, gain);
  }

  @Override
  public SegmentAtom with(Gain changed) {
    return new SegmentAtom(plane, frame, theta, half, width, changed);
  }

  @Override
  public Frame frame() {
    return frame;
  }

  @Override
  public double start() {
    return -half;
  }

  @Override
  public double end() {
    return half;
  }

  @Override
  public Width width() {
    return width;
  }

  @Override
  public Gain gain() {
    return gain;
  }

  /** The x of the start (side -1) or the end (side 1). */
  double x(int side) {
    return frame.x(side * half, 0);
  }

  double y(int side) {
    return frame.y(side * half, 0);
  }

  @Override
  public Spans surroundings(double beyond, double reach) {
    return frame.box(-half - beyond, half + beyond, reach, plane.width, plane.height);
  }

  @Override
  public double distance(double x, double y) {
    double past = Math.max(0, Math.abs(frame.along(x, y)) - half);
    double across = frame.across(x, y);
    return Math.sqrt(past * past + across * across);
  }

  @Override
  public double heightNear(double x, double y) {
    return envelope(0) * gain.at(frame.along(x, y)) * Normal.density(0) / sigma();
  }

  @Override
  public double valueAt(double x, double y) {
    double profile = Normal.density(frame.across(x, y) / sigma()) / sigma();
    double along = frame.along(x, y);
    return profile == 0 ? 0 : profile * envelope(along) * gain.at(along);
  }

  @Override
  public Patch render() {
    Spans spans = surroundings(BAND * sigma(), BAND * sigma());
    Patch patch = new Patch(spans, width.slides() ? WIDTH + 1 : WIDTH);
    for (int run = 0; run < spans.runs(); run++) {
      renderRun(patch.columns, spans, run);
    }
    return patch;
  }

  private void renderRun(float[][] columns, Spans spans, int run) {
    int y = spans.y(run);
    double inverse = 1 / sigma();
    double across = frame.across(spans.from(run), y);
    double along = frame.along(spans.from(run), y);
    double plateau = half - BAND * sigma() - sigma();
    boolean even = gain.even();
    for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
      double u = across * inverse;
      double profile = Normal.density(u) * inverse;
      double height = even ? profile : profile * gain.at(along);
      double envelope = 1;
      double byAlong = 0;
      double byBlur = 0;
      if (Math.abs(along) > plateau) {
        double s = (along + half) * inverse;
        double e = (along - half) * inverse;
        double atStart = height * Normal.density(s);
        double atEnd = height * Normal.density(e);
        envelope = Normal.cumulative(s) - Normal.cumulative(e);
        byAlong = (atStart - atEnd) * inverse;
        byBlur = e * atEnd - s * atStart;
        columns[1 + START][i] = (float) (-atStart * inverse);
        columns[1 + END][i] = (float) (atEnd * inverse);
      }
      byAlong += even ? 0 : profile * envelope * gain.slope(along);
      double value = height * envelope;
      double byShift = value * u * inverse;
      columns[0][i] = (float) value;
      columns[1][i] = (float) byShift;
      columns[1 + TURN][i] = (float) (-byShift * along - byAlong * across);
      if (columns.length > 1 + WIDTH) {
        columns[1 + WIDTH][i] = (float) (value * (u * u - 1) + byBlur);
      }
      across += frame.cos;
      along -= frame.sin;
    }
  }

  @Override
  public SegmentAtom moved(double[] step) {
    double turned = theta + step[TURN];
    Frame shifted = new Frame(frame.x(0, step[0]), frame.y(0, step[0]), turned);
    Width changed = width.slides() ? width.moved(step[WIDTH]) : width;
    double stride = STRIDE * sigma();
    return new SegmentAtom(plane, shifted, turned, half, changed, gain)
        .part(
            Stats.clamp(step[START], -stride, stride) - half,
            Stats.clamp(step[END], -stride, stride) + half);
  }

  @Override
  public boolean blocked(int parameter, double direction) {
    if (parameter != START && parameter != END) {
      return parameter == WIDTH && width.blocked(direction);
    }
    boolean outwards = (parameter == END) == (direction > 0);
    double room = parameter == END ? room()[1] : -room()[0];
    return outwards && half > room - 0.01;
  }

  /** Ends and angles that the data leave open get a slight stiffness, with no strain. */
  @Override
  public double stiffness(int parameter) {
    if (parameter == START || parameter == END) {
      return 1 / (100 * sigma() * sigma());
    }
    if (parameter == TURN) {
      return 1;
    }
    return parameter == WIDTH ? width.stiffness() : 0;
  }

  @Override
  public double strain(int parameter) {
    return parameter == WIDTH ? width.strain() : 0;
  }

  private double[] room() {
    return frame.chord(plane.width, plane.height, OUTSIDE * sigma());
  }
}

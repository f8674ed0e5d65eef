package gridless.atom.curve;

import gridless.atom.Gain;
import gridless.atom.Normal;
import gridless.atom.Width;
import gridless.atom.fibre.Kind;
import gridless.atom.fibre.Mending;
import gridless.atom.fibre.Terms;
import gridless.atom.path.Bendy;
import gridless.atom.path.PathKind;
import gridless.atom.path.Trail;
import gridless.image.Plane;
import gridless.image.Spans;
import gridless.image.Stats;
import gridless.solver.Patch;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The blurred trace of a smooth curve. Its course moves across itself by a spline, whose control
 * points are the local parameters. With two of them it is a segment, and at its shortest a spot.
 */
public final class CurveAtom extends Bendy<CurveAtom> {
  public static final Kind<CurveAtom> KIND =
      new PathKind<CurveAtom>() {
        @Override
        public CurveAtom between(
            Plane plane, double x1, double y1, double x2, double y2, Width width) {
          double length = Math.hypot(x2 - x1, y2 - y1);
          Spine line =
              Spine.of(
                  (u, point) -> {
                    point[0] = x1 + u * (x2 - x1 + 1e-3);
                    point[1] = y1 + u * (y2 - y1);
                  },
                  length,
                  spacing(width));
          return new CurveAtom(plane, line, new Basis(2), width, Gain.EVEN)
              .part(-length / 2, length / 2);
        }

        @Override
        public Mending<CurveAtom> mending(Terms<CurveAtom> terms) {
          return new CurveMending(terms);
        }

        @Override
        public boolean formsMeshes() {
          return true;
        }
      };

  /** A curve's pixels are costly, so its band ends where the profile is 2e-3 of its peak. */
  private static final double REACH = 3.5;

  private final Spine spine;
  private final Basis basis;

  private CurveAtom(Plane plane, Spine spine, Basis basis, Width width, Gain gain) {
    super(plane, spine.length / 2, width, gain);
    this.spine = spine;
    this.basis = basis;
  }

  private static double spacing(Width width) {
    return Math.max(1, width.sigma);
  }

  @Override
  public CurveAtom through(Trail trail) {
    Smoother best = Smoother.best(trail, sigma());
    CurveAtom atom =
        new CurveAtom(
            plane, Spine.of(best::at, best.length, spacing(width)), best.basis, width, Gain.EVEN);
    return atom.length() < SHORTEST * sigma() ? atom.part(0, 0) : atom;
  }

  @Override
  public double complexity() {
    return Smoother.PRICE * (basis.size - 2);
  }

  @Override
  public List<CurveAtom> unbroken() {
    return Collections.singletonList(this);
  }

  public int controlPoints() {
    return basis.size;
  }

  /** The signed curvature, positive where the curve turns clockwise on screen. */
  public double curvature(double along) {
    return spine.curvature(along);
  }

  /** The direction in radians, from x towards y. */
  public double heading(double along) {
    return spine.heading(along);
  }

  /** Sets how a place moves across with up to four parameters, and returns the first of them. */
  public int leverage(double along, double[] values) {
    return COURSE + basis.at(along / length() + 0.5, values);
  }

  @Override
  public CurveAtom with(Width changed) {
    return new CurveAtom(plane, spine, basis, changed, gain);
  }

  @Override
  public CurveAtom with(Gain changed) {
    return new CurveAtom(plane, spine, basis, width, changed);
  }

  @Override
  public CurveAtom part(double from, double to) {
    int size =
        (int) Math.max(2, Math.min(basis.size, 1.5 + (basis.size - 1) * (to - from) / length()));
    return reshaped(from, to, along -> 0, new Basis(size), width);
  }

  @Override
  public CurveAtom beside(double shift, double turn) {
    return reshaped(-half, half, along -> shift + turn * along, basis, width);
  }

  @Override
  public CurveAtom moved(double[] step) {
    double[] scratch = new double[Patch.BAND];
    return reshaped(
        stride(step[START]) - half,
        stride(step[END]) + half,
        along -> {
          // Beyond the ends the shift goes straight on, as the curve does.
          double u = along / length() + 0.5;
          double inner = Stats.clamp(u, 0, 1);
          double mirrored =
              u == inner
                  ? 0
                  : basis.value(inner, step, COURSE, scratch)
                      - basis.value(2 * inner - u, step, COURSE, scratch);
          return Stats.clamp(
              basis.value(inner, step, COURSE, scratch) + mirrored,
              -BAND * sigma(),
              BAND * sigma());
        },
        basis,
        width.moved(step[WIDTH]));
  }

  private CurveAtom reshaped(
      double from, double to, DoubleUnaryOperator shift, Basis changed, Width wide) {
    double middle = (from + to) / 2;
    double length = Math.max(SHORTEST * wide.sigma, to - from);
    Spine moved =
        Spine.of(
            (u, point) -> {
              double along = middle + (u - 0.5) * length;
              double across = shift.applyAsDouble(along);
              point[0] = x(along, across);
              point[1] = y(along, across);
            },
            length,
            spacing(wide));
    return new CurveAtom(plane, moved, changed, wide, gain.from(middle));
  }

  @Override
  public double x(double along, double across) {
    return spine.x(along, across);
  }

  @Override
  public double y(double along, double across) {
    return spine.y(along, across);
  }

  @Override
  public double[] locate(double x, double y) {
    return spine.locate(x, y);
  }

  @Override
  public void visit(double from, double to, double reach, int columns, int rows, Visitor visitor) {
    spine.visit(from, to, reach, columns, rows, visitor);
  }

  @Override
  public Spans surroundings(double beyond, double reach) {
    return new Band(spine, -half - beyond, half + beyond, reach, plane).spans;
  }

  @Override
  public Patch render() {
    double reach = REACH * sigma();
    Band band = new Band(spine, -half - reach, half + reach, reach, plane);
    Patch patch = new Patch(band.spans, COURSE, basis.size);
    double[] place = new double[3];
    double[] lever = new double[Patch.BAND];
    for (int run = 0; run < band.runs(); run++) {
      renderRun(patch, band, run, place, lever);
    }
    return patch;
  }

  private void renderRun(Patch patch, Band band, int run, double[] place, double[] lever) {
    float[][] columns = patch.columns;
    double inverse = 1 / sigma();
    double perLength = 1 / length();
    double plateau = half - BAND * sigma();
    for (int x = band.from(run), i = band.first(run); x < band.to(run); x++, i++) {
      spine.place(band.node(run), x, band.y(run), place);
      double along = place[0];
      double u = place[1] * inverse;
      // The inside of a bend gets more of the light.
      double inside = place[2] * place[1] / 2;
      double height =
          Normal.density(u)
              * inverse
              * gain.at(along)
              * (inside > 0.3 ? 1.3 : inside < -0.3 ? 0.7 : 1 + inside);
      double value = height;
      double byBlur = 0;
      if (Math.abs(along) > plateau) {
        double s = (along + half) * inverse;
        double e = (along - half) * inverse;
        double atStart = height * Normal.density(s);
        double atEnd = height * Normal.density(e);
        value *= Normal.cumulative(s) - Normal.cumulative(e);
        byBlur = e * atEnd - s * atStart;
        columns[1 + START][i] -= (float) (atStart * inverse);
        columns[1 + END][i] += (float) (atEnd * inverse);
      }
      // Where the curve crosses itself, a pixel follows the stretch that lights it more.
      if (value >= columns[0][i]) {
        int first = basis.at(along * perLength + 0.5, lever);
        for (int j = 0; j < basis.order; j++) {
          columns[1 + COURSE + j][i] = (float) (value * u * inverse * lever[j]);
        }
        if (patch.shifts.length > 0) {
          patch.shifts[i] = first;
        }
      }
      columns[0][i] += (float) value;
      columns[1 + WIDTH][i] += width.slides() ? (float) (value * (u * u - 1) + byBlur) : 0;
    }
  }
}

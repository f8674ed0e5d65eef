package gridless.atom.track;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A particle's way through a kymograph, with time down: straight from corner to corner. It is
 * blurred along x only, by its width and by its motion during a row. The coordinate along it is the
 * row, and the local parameters are the x and the row of each corner.
 */
public final class TrackAtom extends Bendy<TrackAtom> {
  public static final Kind<TrackAtom> KIND =
      new PathKind<TrackAtom>() {
        @Override
        public TrackAtom between(
            Plane plane, double x1, double y1, double x2, double y2, Width width) {
          double rows = Math.max(BRIEFEST, Math.abs(y2 - y1)) / 2;
          double drift = (y2 < y1 ? x1 - x2 : x2 - x1) / 2;
          double x = (x1 + x2) / 2;
          double y = (y1 + y2) / 2;
          return of(
              plane,
              new double[] {x - drift, x + drift},
              new double[] {y - rows, y + rows},
              width,
              Gain.EVEN);
        }

        @Override
        public Mending<TrackAtom> mending(Terms<TrackAtom> terms) {
          return new TrackMending(terms);
        }

        /** A fast particle draws a line that is much thinner than the particle is wide. */
        @Override
        public double secondScale() {
          return 0.4;
        }
      };

  /** In pixels a row. */
  private static final double FASTEST = 40;

  /** The fewest rows of a run. */
  private static final double BRIEFEST = 1;

  /** The deviation, in rows, by which an end is blurred so that it can slide. */
  private static final double EDGE = 0.4;

  /** Below this speed, in σ a row, the smear is taken for Gaussian. */
  private static final double SLOW = 0.5;

  /** A jump takes fewer rows than this. */
  private static final double JUMP = 5;

  private final double[] xs;
  private final double[] ys;
  private final double middle;

  private TrackAtom(Plane plane, double[] xs, double[] ys, Width width, Gain gain) {
    super(plane, (ys[ys.length - 1] - ys[0]) / 2, width, gain);
    this.xs = xs;
    this.ys = ys;
    middle = ys[0] + half;
  }

  /** Takes the arrays, and brings them within the bounds of duration and speed. */
  private static TrackAtom of(Plane plane, double[] xs, double[] ys, Width width, Gain gain) {
    for (int k = 1; k < xs.length; k++) {
      ys[k] = Math.max(ys[k], ys[k - 1] + BRIEFEST);
      double most = FASTEST * (ys[k] - ys[k - 1]);
      xs[k] = Stats.clamp(xs[k], xs[k - 1] - most, xs[k - 1] + most);
    }
    return new TrackAtom(plane, xs, ys, width, gain);
  }

  @Override
  public TrackAtom through(Trail trail) {
    double[][] corners = new Corners(trail).best();
    return of(plane, corners[0], corners[1], width, Gain.EVEN);
  }

  @Override
  public double complexity() {
    return Corners.PRICE * (runs() - 1);
  }

  @Override
  public List<TrackAtom> unbroken() {
    List<TrackAtom> parts = new ArrayList<>();
    for (int run = 0, first = 0; run <= runs(); run++) {
      if (run == runs() || isJump(run)) {
        parts.add(part(corner(first), corner(run)));
        first = run + 1;
      }
    }
    return parts;
  }

  /** Whether a run only leads, briefly and far, from one particle's track to another's. */
  private boolean isJump(int run) {
    if (run == 0 || run == runs() - 1) {
      return false;
    }
    double around = Math.max(Math.abs(velocity(run - 1)), Math.abs(velocity(run + 1)));
    return ys[run + 1] - ys[run] < JUMP
        && Math.abs(xs[run + 1] - xs[run]) > 2 * sigma()
        && Math.abs(velocity(run)) > 2 * around;
  }

  public int runs() {
    return xs.length - 1;
  }

  /** The coordinate along the track of a corner; 0 is its start. */
  public double corner(int k) {
    return ys[k] - middle;
  }

  /** In pixels a row. */
  public double velocity(int run) {
    return (xs[run + 1] - xs[run]) / (ys[run + 1] - ys[run]);
  }

  private int run(double y) {
    int found = Arrays.binarySearch(ys, 1, ys.length - 1, y);
    return found >= 0 ? found : -found - 2;
  }

  private double place(double y) {
    int run = run(y);
    return xs[run] + velocity(run) * (y - ys[run]);
  }

  @Override
  public TrackAtom with(Width changed) {
    return new TrackAtom(plane, xs, ys, changed, gain);
  }

  @Override
  public TrackAtom with(Gain changed) {
    return new TrackAtom(plane, xs, ys, width, changed);
  }

  @Override
  public TrackAtom part(double from, double to) {
    double first = middle + Math.min(from, (from + to - BRIEFEST) / 2);
    double last = Math.max(middle + to, first + BRIEFEST);
    double[] rows =
        DoubleStream.concat(
                DoubleStream.of(first, last),
                Arrays.stream(ys, 1, ys.length - 1)
                    .filter(y -> y > first + BRIEFEST && y < last - BRIEFEST))
            .sorted()
            .toArray();
    return of(
        plane,
        Arrays.stream(rows).map(this::place).toArray(),
        rows,
        width,
        gain.from((first + last) / 2 - middle));
  }

  @Override
  public TrackAtom beside(double shift, double turn) {
    double[] places = new double[xs.length];
    Arrays.setAll(places, k -> xs[k] + shift + turn * corner(k));
    return of(plane, places, ys.clone(), width, gain);
  }

  @Override
  public TrackAtom moved(double[] step) {
    double[] places = new double[xs.length];
    double[] rows = new double[xs.length];
    for (int k = 0; k < xs.length; k++) {
      places[k] = xs[k] + step[COURSE + 2 * k];
      rows[k] = ys[k] + (k == 0 || k == runs() ? 0 : stride(step[COURSE + 2 * k + 1]));
    }
    TrackAtom bent = of(plane, places, rows, width.moved(step[WIDTH]), gain);
    return bent.part(bent.start() + stride(step[START]), bent.end() + stride(step[END]));
  }

  @Override
  public double grain() {
    double way = 0;
    for (int k = 1; k < xs.length; k++) {
      way += Math.abs(xs[k] - xs[k - 1]);
    }
    return Math.max(1, sigma() / Math.hypot(1, way / length()));
  }

  @Override
  public double step() {
    return Math.rint(grain());
  }

  @Override
  public double squeeze(double along) {
    double velocity = velocity(run(middle + along));
    return sigma() / Math.sqrt(sigma() * sigma() + velocity * velocity / 12);
  }

  @Override
  public double envelope(double along) {
    return Normal.cumulative((along + half) / EDGE) - Normal.cumulative((along - half) / EDGE);
  }

  @Override
  public double x(double along, double across) {
    return place(middle + along) + across / squeeze(along);
  }

  @Override
  public double y(double along, double across) {
    return middle + along;
  }

  /** Between two rows, a fast particle is in neither. */
  @Override
  public double nearestSample(double along) {
    return Math.rint(middle + along) - middle;
  }

  @Override
  public double[] locate(double x, double y) {
    return new double[] {y - middle, (x - place(y)) * squeeze(y - middle)};
  }

  @Override
  public void visit(double from, double to, double reach, int columns, int rows, Visitor visitor) {
    Spans spans = band(from, to, y -> reach / squeeze(y - middle));
    for (int row = 0; row < spans.runs(); row++) {
      int y = spans.y(row);
      double place = place(y);
      double squeeze = squeeze(y - middle);
      for (int x = spans.from(row); x < spans.to(row); x++) {
        visitor.pixel(x, y, y - middle, (x - place) * squeeze);
      }
    }
  }

  @Override
  public Spans surroundings(double beyond, double reach) {
    return band(-half - beyond, half + beyond, y -> reach / squeeze(y - middle));
  }

  /** The pixels between two places along the track, within a reach that may differ by row. */
  private Spans band(double from, double to, IntToDoubleFunction reach) {
    Spans.Builder rows = new Spans.Builder((int) Math.min(plane.height, to - from + 1));
    for (int y = (int) Math.max(0, Math.ceil(middle + from));
        y <= middle + to && y < plane.height;
        y++) {
      double place = place(y);
      double aside = reach.applyAsDouble(y);
      rows.add(
          y,
          (int) Math.max(0, Math.ceil(place - aside)),
          (int) Math.min(plane.width, Math.floor(place + aside) + 1));
    }
    return rows.build();
  }

  @Override
  public Patch render() {
    Spans spans =
        band(
            -half - BAND * EDGE,
            half + BAND * EDGE,
            y -> BAND * sigma() + Math.abs(velocity(run(y))) / 2);
    Patch patch = new Patch(spans, COURSE, 2 * xs.length);
    double[] profile = new double[4];
    for (int row = 0; row < patch.spans.runs(); row++) {
      renderRow(patch, row, profile);
    }
    return patch;
  }

  private void renderRow(Patch patch, int row, double[] profile) {
    int y = patch.spans.y(row);
    int run = run(y);
    double velocity = velocity(run);
    double rows = ys[run + 1] - ys[run];
    double share = (y - ys[run]) / rows;
    double along = y - middle;
    double bright = gain.at(along);
    double height = bright * envelope(along);
    double byStart = -bright * Normal.density((along + half) / EDGE) / EDGE;
    double byEnd = bright * Normal.density((along - half) / EDGE) / EDGE;
    float[][] columns = patch.columns;
    for (int x = patch.spans.from(row), i = patch.spans.index(row);
        x < patch.spans.to(row);
        x++, i++) {
      profile(x - xs[run] - velocity * (y - ys[run]), velocity, profile);
      double early = height * (profile[1] * (1 - share) - profile[3] / rows);
      double late = height * (profile[1] * share + profile[3] / rows);
      columns[0][i] = (float) (height * profile[0]);
      columns[1 + START][i] = (float) (byStart * profile[0]);
      columns[1 + END][i] = (float) (byEnd * profile[0]);
      columns[1 + WIDTH][i] = width.slides() ? (float) (height * profile[2]) : 0;
      columns[1 + COURSE][i] = (float) early;
      columns[2 + COURSE][i] = run == 0 ? 0 : (float) (-velocity * early);
      columns[3 + COURSE][i] = (float) late;
      columns[4 + COURSE][i] = run == runs() - 1 ? 0 : (float) (-velocity * late);
      if (patch.shifts.length > 0) {
        patch.shifts[i] = 2 * run;
      }
    }
  }

  /**
   * Sets the profile at a distance from the particle, and its derivatives by place, ln σ and speed.
   */
  private void profile(double distance, double velocity, double[] result) {
    double sigma = sigma();
    if (Math.abs(velocity) < SLOW * sigma) {
      double variance = sigma * sigma + velocity * velocity / 12;
      double spread = Math.sqrt(variance);
      double u = distance / spread;
      result[0] = Normal.density(u) / spread;
      result[1] = result[0] * u / spread;
      result[2] = result[0] * (u * u - 1) * sigma * sigma / variance;
      result[3] = result[0] * (u * u - 1) * velocity / (12 * variance);
    } else {
      double a = (distance + velocity / 2) / sigma;
      double b = (distance - velocity / 2) / sigma;
      result[0] = (Normal.cumulative(a) - Normal.cumulative(b)) / velocity;
      result[1] = (Normal.density(b) - Normal.density(a)) / (sigma * velocity);
      result[2] = (b * Normal.density(b) - a * Normal.density(a)) / velocity;
      result[3] = ((Normal.density(a) + Normal.density(b)) / (2 * sigma) - result[0]) / velocity;
    }
  }
}

package gridless.model;

import gridless.image.Vectors;
import java.util.Arrays;

/**
 * The centreline of a segment or a filament. It is straight, or bends under one of the {@link
 * BendingPrior}s; the data choose which.
 */
final class Curve extends Centreline {
  /** Nodes are spaced anew once they are off by this factor. */
  private static final double UNEVEN = 1.4;

  /** No real segment is quite straight. It may depart from its line by this many σ (r.m.s.). */
  private static final double NEARLY = 0.5;

  private final double step;
  private final boolean flexible;
  private final BendingPrior prior;

  Curve(double[] xs, double[] ys, boolean flexible, BendingPrior prior) {
    super(xs, ys);
    this.flexible = flexible;
    this.prior = prior;
    double length = 0;
    for (int k = 1; k < xs.length; k++) {
      length += edge(k - 1);
    }
    step = length / (xs.length - 1);
  }

  /** About σ, which resolves a bead, and never so little that a node lacks pixels. */
  static double spacing(double sigma) {
    return Math.max(1.3, 1.1 * sigma);
  }

  private double edge(int k) {
    double dx = xs[k + 1] - xs[k];
    double dy = ys[k + 1] - ys[k];
    return Math.sqrt(dx * dx + dy * dy);
  }

  @Override
  public double step() {
    return step;
  }

  @Override
  public boolean isStraight() {
    return prior == BendingPrior.STRAIGHT;
  }

  @Override
  public double[] normal(double along) {
    int node = Math.max(0, Math.min(nodes() - 1, (int) (along + 0.5)));
    int before = Math.max(0, node - 1);
    int after = Math.min(nodes() - 1, node + 1);
    double dx = xs[after] - xs[before];
    double dy = ys[after] - ys[before];
    double scale = 1 / Math.sqrt(dx * dx + dy * dy + 1e-30);
    return new double[] {-dy * scale, dx * scale};
  }

  /** The angle by which the curve turns towards its normal at an inner node, as a chord. */
  private double turn(int k) {
    double before = edge(k - 1) + 1e-15;
    double after = edge(k) + 1e-15;
    double ax = (xs[k] - xs[k - 1]) / before;
    double ay = (ys[k] - ys[k - 1]) / before;
    double bx = (xs[k + 1] - xs[k]) / after;
    double by = (ys[k + 1] - ys[k]) / after;
    return Math.copySign(
        Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay)), ax * by - ay * bx);
  }

  private double[] turns() {
    double[] turns = new double[xs.length - 2];
    Arrays.setAll(turns, k -> turn(k + 1));
    return turns;
  }

  @Override
  public double penalty(double[] information, double sigma) {
    return prior == BendingPrior.STRAIGHT
        ? 0
        : prior.given(information, step, sigma).penalty(turns());
  }

  @Override
  public double[] variances(double[] information, double sigma) {
    if (prior != BendingPrior.STRAIGHT) {
      return prior.given(information, step, sigma).variances();
    }
    Regression line = new Regression(new double[nodes()], information);
    double[] variances = new double[nodes()];
    Arrays.setAll(variances, line::variance);
    return variances;
  }

  @Override
  public Centreline fitted(double[] offsets, double[] information, double sigma) {
    Straightened straight = new Straightened(offsets, information);
    Curve best = straight.line();
    double least = straight.misfit;
    double[] turns = turns();
    for (BendingPrior other : BendingPrior.values()) {
      if (other != BendingPrior.STRAIGHT
          && turns.length > 0
          && (flexible || (other.compareTo(BendingPrior.GENTLE) <= 0 && least > nodes() / 2.0))) {
        double[] shifts = new double[nodes()];
        double cost = other.given(information, step, sigma).fit(turns, offsets, shifts);
        if (cost < least && (flexible || departure(shifts, information) < NEARLY * sigma)) {
          best = shifted(shifts, other);
          least = cost;
        }
      }
    }
    return best;
  }

  /** The root mean square distance of the shifted nodes from a straight line. */
  private double departure(double[] shifts, double[] information) {
    return Math.sqrt(2 * new Straightened(shifts, information).misfit / Vectors.sum(information));
  }

  @Override
  public Centreline straightened(double[] information) {
    return new Straightened(new double[nodes()], information).line();
  }

  private Curve shifted(double[] shifts, BendingPrior bending) {
    double[] movedX = new double[nodes()];
    double[] movedY = new double[nodes()];
    for (int k = 0; k < nodes(); k++) {
      double[] normal = normal(k);
      movedX[k] = xs[k] + shifts[k] * normal[0];
      movedY[k] = ys[k] + shifts[k] * normal[1];
    }
    return new Curve(movedX, movedY, flexible, bending);
  }

  /** The straight line that fits the measured offsets best, with the nodes projected onto it. */
  private final class Straightened {
    final double[] lineX = new double[nodes()];
    final double[] lineY = new double[nodes()];
    final double misfit;

    Straightened(double[] offsets, double[] information) {
      int last = nodes() - 1;
      double chordX = xs[last] - xs[0];
      double chordY = ys[last] - ys[0];
      double chord = Math.sqrt(chordX * chordX + chordY * chordY) + 1e-15;
      double normalX = -chordY / chord;
      double normalY = chordX / chord;
      double[] targets = new double[nodes()];
      double squares = 0;
      for (int k = 0; k <= last; k++) {
        targets[k] = (xs[k] - xs[0]) * normalX + (ys[k] - ys[0]) * normalY + offsets[k];
        squares += information[k] * targets[k] * targets[k] / 2;
      }
      Regression line = new Regression(targets, information);
      // A curve that turns back is no line, however close its points lie to one.
      boolean folded = flexible && chord < 0.9 * step * last;
      misfit = folded ? Double.POSITIVE_INFINITY : squares - line.gain();
      for (int k = 0; k <= last; k++) {
        lineX[k] = xs[0] + chordX * k / last + line.at(k) * normalX;
        lineY[k] = ys[0] + chordY * k / last + line.at(k) * normalY;
      }
    }

    Curve line() {
      return new Curve(lineX, lineY, flexible, BendingPrior.STRAIGHT);
    }
  }

  @Override
  Centreline slice(int from, int to) {
    return new Curve(
        sliced(xs, from, to),
        sliced(ys, from, to),
        flexible,
        to - from > 2 ? prior : BendingPrior.STRAIGHT);
  }

  @Override
  boolean suits(double sigma) {
    double wanted = spacing(sigma);
    for (int k = 0; k + 1 < nodes(); k++) {
      if (edge(k) > UNEVEN * wanted || edge(k) * UNEVEN < wanted) {
        return false;
      }
    }
    return true;
  }

  @Override
  CrossSection section(int edge, Profile profile, double sigma) {
    return profile;
  }

  @Override
  double endBlur(Profile profile, double sigma) {
    return profile.blur * sigma / step;
  }

  @Override
  boolean blursAlong() {
    return true;
  }

  /** A pixel belongs to the stretch between whose two normals it lies. */
  @Override
  void scan(double from, double to, double reach, double sigma, Raster raster) {
    double[] first = normal(from);
    double[] second = normal(to);
    // Blur moves the crest of a bend towards its centre, by σ² κ / 2.
    double curvature = (first[0] * second[1] - first[1] * second[0]) / ((to - from) * step);
    double shift = sigma * Math.max(-0.2, Math.min(0.2, sigma * curvature / 2));
    new Quadrilateral(x(from), y(from), first, x(to), y(to), second)
        .scan(from, to, reach, shift, raster);
  }
}

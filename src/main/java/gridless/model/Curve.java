package gridless.model;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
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

  /** The x and y of the unit normal at each node. */
  private final double[] normals;

  /** The distance from each node to the next. */
  private final double[] edges;

  Curve(double[] xs, double[] ys, boolean flexible, BendingPrior prior) {
    super(xs, ys);
    this.flexible = flexible;
    this.prior = prior;
    normals = new double[2 * xs.length];
    edges = new double[xs.length - 1];
    step = measure() / edges.length;
  }

  /** Sets the normals and the edges, and returns the length. */
  private double measure() {
    double length = 0;
    for (int k = 0; k < xs.length; k++) {
      int before = Math.max(0, k - 1);
      int after = Math.min(edges.length, k + 1);
      double dx = xs[after] - xs[before];
      double dy = ys[after] - ys[before];
      double scale = 1 / Math.sqrt(dx * dx + dy * dy + 1e-30);
      normals[2 * k] = -dy * scale;
      normals[2 * k + 1] = dx * scale;
      if (k > 0) {
        dx = xs[k] - xs[before];
        dy = ys[k] - ys[before];
        edges[before] = Math.sqrt(dx * dx + dy * dy);
        length += edges[before];
      }
    }
    return length;
  }

  /** About σ, which resolves a bead, and never so little that a node lacks pixels. */
  static double spacing(double sigma) {
    return Math.max(1.3, 1.1 * sigma);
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
    return new double[] {normals[2 * node], normals[2 * node + 1]};
  }

  /** The angles by which the curve turns towards its normal at its inner nodes, as chords. */
  private double[] turns() {
    double[] turns = new double[xs.length - 2];
    double ax = 0;
    double ay = 0;
    for (int k = 0; k < edges.length; k++) {
      double scale = 1 / (edges[k] + 1e-15);
      double bx = (xs[k + 1] - xs[k]) * scale;
      double by = (ys[k + 1] - ys[k]) * scale;
      if (k > 0) {
        turns[k - 1] =
            Math.copySign(
                Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay)), ax * by - ay * bx);
      }
      ax = bx;
      ay = by;
    }
    return turns;
  }

  @Override
  public double penalty(double[] information, double sigma) {
    return prior == BendingPrior.STRAIGHT
        ? 0
        : prior.given(information, step, sigma).penalty(turns());
  }

  @Override
  public double looseness() {
    return prior.looseness;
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
  public Centreline fitted(
      double[] offsets, double[] information, double sigma, double windingCost) {
    Straightened straight = new Straightened(offsets, information);
    BendingPrior best = BendingPrior.STRAIGHT;
    double[] bestShifts = offsets;
    double least = straight.misfit;
    double[] turns = turns();
    for (BendingPrior other : BendingPrior.values()) {
      if (other != BendingPrior.STRAIGHT
          && turns.length > 0
          && (flexible || (other.compareTo(BendingPrior.GENTLE) <= 0 && least > nodes() / 2.0))) {
        double[] shifts = new double[nodes()];
        double cost =
            other.given(information, step, sigma).fit(turns, offsets, shifts)
                + windingCost * other.looseness * step * edges.length / sigma;
        if (cost < least && (flexible || departure(shifts, information) < NEARLY * sigma)) {
          best = other;
          bestShifts = shifts;
          least = cost;
        }
      }
    }
    return best == BendingPrior.STRAIGHT ? straight.line() : shifted(bestShifts, best);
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
      movedX[k] = xs[k] + shifts[k] * normals[2 * k];
      movedY[k] = ys[k] + shifts[k] * normals[2 * k + 1];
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

  /** One that keeps within about 75° of its chord does not. */
  @Override
  boolean turnsBack() {
    double dx = xs[edges.length] - xs[0];
    double dy = ys[edges.length] - ys[0];
    double least = 0.25 * Math.sqrt(dx * dx + dy * dy);
    boolean back = false;
    for (int k = 0; k < xs.length; k++) {
      back |= normals[2 * k + 1] * dx - normals[2 * k] * dy <= least;
    }
    return back;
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
    for (double edge : edges) {
      if (edge > UNEVEN * wanted || edge * UNEVEN < wanted) {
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
    int edge = to <= 0 ? -1 : (int) from;
    int first = 2 * Math.max(0, edge);
    int second = 2 * Math.min(edges.length, edge + 1);
    // Blur moves the crest of a bend towards its centre, by σ² κ / 2.
    double turn = normals[first] * normals[second + 1] - normals[first + 1] * normals[second];
    double shift = sigma * Stats.clamp(sigma * turn / (2 * step), -0.2, 0.2);
    int axis =
        Math.abs(normals[first + 1] + normals[second + 1])
                >= Math.abs(normals[first] + normals[second])
            ? 1
            : 0;
    double side = normals[first + axis] + normals[second + axis] < 0 ? -1 : 1;
    Wedge.Side one = normalAt(from, first, axis, side);
    Wedge.Side other = normalAt(to, second, axis, side);
    boolean forwards = (axis == 1) == (side > 0);
    Wedge.list(
        forwards ? one : other,
        forwards ? other : one,
        axis == 0,
        side,
        reach,
        (float) shift,
        raster);
  }

  /** The normal with this index, times a sign, through a place. {@code axis} is 1 if v is y. */
  private Wedge.Side normalAt(double along, int index, int axis, double sign) {
    return new Wedge.Side(
        along,
        extrapolated(axis == 1 ? xs : ys, along),
        extrapolated(axis == 1 ? ys : xs, along),
        sign * normals[index + 1 - axis],
        sign * normals[index + axis]);
  }
}

package gridless.model;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The centreline of a particle's track in a kymograph, with time down and a node in every row. It
 * is straight from corner to corner, or else a {@link RandomWalk}, with a corner in every row. It
 * is blurred along x only, by the particle's width and by its motion during a row.
 */
public final class Trajectory extends Centreline {
  /** The deviation, in rows, by which an end is blurred so that it can slide. */
  private static final double EDGE = 0.4;

  /** The places of the corners, from the first node to the last, and their x. */
  private final double[] corners;

  private final double[] places;

  /** The deviation of a random walk's steps, in pixels; 0 if it is none. */
  public final double randomStep;

  Trajectory(double firstRow, double[] corners, double[] places) {
    this(firstRow, corners, places, 0);
  }

  private Trajectory(double firstRow, double[] corners, double[] places, double randomStep) {
    super(
        new double[(int) corners[corners.length - 1] + 1],
        new double[(int) corners[corners.length - 1] + 1]);
    this.corners = corners;
    this.places = places;
    this.randomStep = randomStep;
    for (int k = 0; k < nodes(); k++) {
      xs[k] = position(k);
      ys[k] = firstRow + k;
    }
  }

  /** The best one with corners, for a measured position and its inverse variance in each row. */
  public static Trajectory withCorners(double firstRow, double[] measured, double[] information) {
    double[][] best = new Corners(measured, information).best();
    return new Trajectory(firstRow, best[0], best[1]);
  }

  /** That, or a random walk if one has the higher posterior. */
  public static Trajectory likeliest(
      double firstRow, double[] measured, double[] information, double sigma) {
    Trajectory best = withCorners(firstRow, measured, information);
    double least = best.penalty(information, sigma) + misfit(best.xs, measured, information);
    double[] rows = new double[measured.length];
    Arrays.setAll(rows, k -> k);
    for (int j = 0;
        j < RandomWalk.STEPS.length && !(best.isStraight() && least < rows.length / 2.0);
        j++) {
      RandomWalk walk = new RandomWalk(information, RandomWalk.STEPS[j] * sigma);
      double[] smoothed = walk.smoothed(measured);
      double cost = walk.penalty(smoothed) + misfit(smoothed, measured, information);
      if (cost < least) {
        best = new Trajectory(firstRow, rows, smoothed, RandomWalk.STEPS[j] * sigma);
        least = cost;
      }
    }
    return best;
  }

  private static double misfit(double[] fitted, double[] measured, double[] information) {
    double sum = 0;
    for (int k = 0; k < fitted.length; k++) {
      sum += information[k] * (fitted[k] - measured[k]) * (fitted[k] - measured[k]);
    }
    return sum / 2;
  }

  /** Straight between its positions at these places, which include its first and last node. */
  public Trajectory through(double[] kept) {
    return new Trajectory(ys[0], kept, Vectors.map(kept, this::position));
  }

  public int runs() {
    return corners.length - 1;
  }

  /** The place at which a run starts, or for {@link #runs} the last node. */
  public double corner(int run) {
    return corners[run];
  }

  /** In pixels a row. */
  double velocity(int run) {
    return (places[run + 1] - places[run]) / (corners[run + 1] - corners[run]);
  }

  /** The x at a place, which unlike {@link #x} does not cut a corner between two rows. */
  public double position(double along) {
    int run = run(along);
    // Beyond its ends, a random walk is expected to go on at its mean velocity.
    double inside = Stats.clamp(along, 0, nodes() - 1);
    if (randomStep > 0 && inside != along) {
      return places[(int) inside] + (along - inside) * (places[runs()] - places[0]) / runs();
    }
    return places[run] + velocity(run) * (along - corners[run]);
  }

  private int run(double along) {
    int found = Arrays.binarySearch(corners, 1, corners.length - 1, along);
    return found >= 0 ? found : -found - 2;
  }

  @Override
  public double step() {
    return 1;
  }

  @Override
  public boolean isStraight() {
    return runs() == 1;
  }

  @Override
  public double smear(double sigma) {
    double most = 1;
    for (int run = 0; run < runs(); run++) {
      most =
          Math.max(most, section((int) Math.ceil(corners[run]), Profile.GAUSSIAN, sigma).spread());
    }
    return most;
  }

  @Override
  public double[] normal(double along) {
    return new double[] {1, 0};
  }

  @Override
  public double penalty(double[] information, double sigma) {
    return randomStep > 0
        ? new RandomWalk(information, randomStep).penalty(xs)
        : Corners.COST * (runs() - 1);
  }

  @Override
  public Centreline fitted(
      double[] offsets, double[] information, double sigma, double windingCost) {
    double[] targets = new double[nodes()];
    Arrays.setAll(targets, k -> xs[k] + offsets[k]);
    return likeliest(ys[0], targets, information, sigma);
  }

  @Override
  public Centreline straightened(double[] information) {
    Regression line = new Regression(xs, information);
    int last = nodes() - 1;
    return new Trajectory(ys[0], new double[] {0, last}, new double[] {line.at(0), line.at(last)});
  }

  @Override
  public double[] variances(double[] information, double sigma) {
    if (randomStep > 0) {
      return new RandomWalk(information, randomStep).variances();
    }
    double[] variances = new double[nodes()];
    for (int run = 0, k = 0; run < runs(); run++) {
      Regression line = Regression.over(information, corners[run], corners[run + 1]);
      for (; k <= corners[run + 1]; k++) {
        variances[k] = line.variance(k);
      }
    }
    return variances;
  }

  @Override
  Centreline slice(int from, int to) {
    double[] kept =
        randomStep > 0
            ? IntStream.range(from, to).asDoubleStream().toArray()
            : DoubleStream.concat(
                    DoubleStream.of(from, to - 1),
                    Arrays.stream(corners, 1, runs()).filter(at -> at > from && at < to - 1))
                .sorted()
                .toArray();
    return new Trajectory(
        ys[0] + from,
        Arrays.stream(kept).map(at -> at - from).toArray(),
        Arrays.stream(kept).map(this::position).toArray(),
        randomStep);
  }

  @Override
  boolean suits(double sigma) {
    return true;
  }

  @Override
  CrossSection section(int edge, Profile profile, double sigma) {
    // A random step between two rows says little of the motion during either.
    double velocity =
        randomStep > 0 ? (position(edge + 2) - position(edge - 2)) / 4 : velocity(run(edge));
    return new BlurredBox(Math.abs(velocity) / (2 * sigma));
  }

  @Override
  double endBlur(Profile profile, double sigma) {
    return EDGE;
  }

  @Override
  boolean blursAlong() {
    return false;
  }

  @Override
  void scan(double from, double to, double reach, double sigma, Raster raster) {
    for (int k = (int) Math.ceil(from); k < to; k++) {
      int y = (int) ys[0] + k;
      double centre = x(k);
      for (int x = (int) Math.max(0, Math.ceil(centre - reach));
          y >= 0 && y < raster.height && x < raster.width && x <= centre + reach;
          x++) {
        raster.add(y * raster.width + x, k, (float) (x - centre));
      }
    }
  }
}

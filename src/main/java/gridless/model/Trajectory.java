package gridless.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The centreline of a particle's track in a kymograph, with time down: straight from corner to
 * corner, with a node in every row. It is blurred along x only, by the particle's width and by its
 * motion during a row.
 */
public final class Trajectory extends Centreline {
  /** The deviation, in rows, by which an end is blurred so that it can slide. */
  private static final double EDGE = 0.4;

  /** The places of the corners, from the first node to the last, and their x. */
  private final double[] corners;

  private final double[] places;

  Trajectory(double firstRow, double[] corners, double[] places) {
    super(
        new double[(int) corners[corners.length - 1] + 1],
        new double[(int) corners[corners.length - 1] + 1]);
    this.corners = corners;
    this.places = places;
    for (int k = 0; k < nodes(); k++) {
      xs[k] = position(k);
      ys[k] = firstRow + k;
    }
  }

  public int runs() {
    return corners.length - 1;
  }

  /** The place at which a run starts, or for {@link #runs} the last node. */
  public double corner(int run) {
    return corners[run];
  }

  /** In pixels a row. */
  public double velocity(int run) {
    return (places[run + 1] - places[run]) / (corners[run + 1] - corners[run]);
  }

  /** The x at a place, which unlike {@link #x} does not cut a corner between two rows. */
  public double position(double along) {
    int run = run(along);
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
  public double[] normal(double along) {
    return new double[] {1, 0};
  }

  @Override
  public double penalty(double[] information, double sigma) {
    return Corners.COST * (runs() - 1);
  }

  @Override
  public Centreline fitted(double[] offsets, double[] information, double sigma) {
    double[] targets = new double[nodes()];
    Arrays.setAll(targets, k -> xs[k] + offsets[k]);
    double[][] best = new Corners(targets, information).best();
    return new Trajectory(ys[0], best[0], best[1]);
  }

  @Override
  public double[] variances(double[] information, double sigma) {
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
        DoubleStream.concat(
                DoubleStream.of(from, to - 1),
                Arrays.stream(corners, 1, runs()).filter(at -> at > from && at < to - 1))
            .sorted()
            .toArray();
    return new Trajectory(
        ys[0] + from,
        Arrays.stream(kept).map(at -> at - from).toArray(),
        Arrays.stream(kept).map(this::position).toArray());
  }

  @Override
  boolean suits(double sigma) {
    return true;
  }

  @Override
  CrossSection section(int edge, Profile profile, double sigma) {
    return new BlurredBox(Math.abs(velocity(run(edge))) / (2 * sigma));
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
        raster.add(x, y, k, x - centre);
      }
    }
  }
}

package gridless.network;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.model.Normal;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One channel's intensity along a path, above the background beside it. */
public final class IntensityProfile {
  /** The background is the median at these many σ to each side, over so many σ along the path. */
  private static final double[] FLANKS = {-5, -4, 4, 5};

  private static final double WINDOW = 6;

  /** The height is fitted to the intensities at these many σ across. */
  private static final double[] ACROSS = {-1.5, -0.75, 0, 0.75, 1.5};

  /** Its scatter is measured in lanes this many σ to each side. */
  private static final double LANE = 4.5;

  final Polyline path;

  /** At each point: the value on the centreline, and the height of the Gaussian that fits best. */
  private final double[] values;

  final double[] heights;

  /** The deviation of that height where there is only background. */
  final double noise;

  public IntensityProfile(Polyline path, Plane channel) {
    this(
        path,
        (x, y) ->
            channel.contains(x, y)
                ? Filters.interpolate(channel.values, channel.width, x, y)
                : Double.NaN);
  }

  /** Points without data count as background. */
  public IntensityProfile(Polyline path, Intensities channel) {
    this.path = path;
    int size = path.size();
    double[][] normals = new double[size][];
    Arrays.setAll(normals, path::normal);
    double[] flanks = new double[size * FLANKS.length];
    Arrays.setAll(
        flanks,
        i ->
            beside(
                channel, i / FLANKS.length, normals[i / FLANKS.length], FLANKS[i % FLANKS.length]));
    values = new double[size];
    heights = new double[size];
    double[] lanes = new double[2 * size];
    int reach = (int) (WINDOW * path.sigma() / path.step);
    for (int k = 0; k < size; k++) {
      double background =
          Stats.finiteMedian(
              flanks,
              FLANKS.length * Math.max(0, k - reach),
              FLANKS.length * Math.min(size, k + reach + 1));
      values[k] = beside(channel, k, normals[k], 0) - background;
      double height = height(channel, k, normals[k], 0, background);
      heights[k] = Double.isNaN(height) ? 0 : height;
      lanes[2 * k] = height(channel, k, normals[k], -LANE, background);
      lanes[2 * k + 1] = height(channel, k, normals[k], LANE, background);
    }
    noise =
        Stats.MAD_TO_SD
            * Stats.median(Arrays.stream(lanes).filter(Double::isFinite).map(Math::abs).toArray());
  }

  private double beside(Intensities channel, int point, double[] normal, double sigmas) {
    return channel.at(Space.moved(path.point(point), sigmas * path.sigmas[point], normal));
  }

  private double height(
      Intensities channel, int point, double[] normal, double centre, double background) {
    double sum = 0;
    double norm = 0;
    for (double sigmas : ACROSS) {
      double shape = Normal.density(sigmas) / Normal.density(0);
      sum += shape * (beside(channel, point, normal, centre + sigmas) - background);
      norm += shape * shape;
    }
    return sum / norm;
  }

  /** The heights, smoothed over so many σ, and positive where they have the filament's sign. */
  double[] smoothed(double sigmas) {
    double sign = Vectors.sum(path.heights) < 0 ? -1 : 1;
    float[] row = Filters.map(heights.length, k -> (float) (sign * heights[k]));
    float[] mean = Filters.mean(row, row.length, sigmas * path.sigma() / path.step);
    return IntStream.range(0, mean.length).mapToDouble(k -> mean[k]).toArray();
  }

  /** The mean on the centreline; NaN if nothing beside it has data. */
  public double mean() {
    return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}

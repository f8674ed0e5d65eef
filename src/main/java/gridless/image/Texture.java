package gridless.image;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How rough a residual is at an object's scale, region by region.
 *
 * <p>Crowded objects that are not yet fitted look like rough ground. Unlike noise they lie on one
 * side only, and leave a smooth floor between them, which tells the two apart.
 */
public final class Texture {
  /** The median of a squared normal variable, over its mean. */
  private static final double MEDIAN_SQUARE = 0.455;

  /** The side of a tile, in σ. A place is judged by its tile and the eight around it. */
  private static final double TILE = 16;

  /** Energies within this factor of the usual one are put down to chance. */
  private static final double TOLERATED = 1.4;

  /** Noise has at most this many times the deviation that the floor shows. */
  private static final double MARGIN = 1.5;

  /** A floor this many times rougher than the image's quietest is made of objects too. */
  private static final double STRUCTURE = 4;

  /** Noise rarely has this many times its energy on one side. */
  private static final float CONTRARY = 3;

  /** The most by which the deviation is taken to be inflated by objects. */
  private static final double HOPE = 4;

  private final int width;
  private final int side;
  private final Bins tiles;
  private final float[] weights;

  /** All is measured in these blocks. */
  private final Bins bins;

  private final float[] blockWeights;

  /** The blurred, whitened residual, scaled to unit variance for white noise. */
  private final float[] scores;

  /** The variance added where the residual goes far against the objects: at edges and dirt. */
  private final float[] contrary;

  private final double[] levels;
  private final double[] floors;

  /**
   * Measures it all.
   *
   * @param plane the data as they are, since a fitted background would roughen the floor
   * @param sign that of the objects, or 0 if they lie on both sides
   */
  public Texture(float[] weights, double[] residual, Plane plane, double sigma, int sign) {
    this.weights = weights;
    bins = Bins.forBlur(plane.width, plane.height, sigma);
    width = bins.width;
    double blur = sigma / bins.factor;
    double scale = 1 / Blur.noiseLeft(blur);
    scores = Blur.gaussian(bins.whitened(residual, weights, scale), width, blur, blur);
    blockWeights = bins.sum(weights, 1.0 / (bins.factor * bins.factor));
    side = (int) Math.rint(TILE * Math.max(1, sigma) / bins.factor);
    tiles = new Bins(width, bins.height, side);
    levels = new double[tiles.width * tiles.height];
    floors = new double[levels.length];
    float[] smooth =
        Blur.gaussian(bins.sum(plane.values, sign * scale / bins.factor), width, blur, blur);
    Parallel.rows(
        levels.length,
        1000,
        (from, to) -> {
          for (int tile = from; tile < to; tile++) {
            levels[tile] = level(tile);
            floors[tile] = sign == 0 ? Double.MAX_VALUE : floor(smooth, tile);
          }
        });
    contrary = new float[scores.length];
    for (int i = 0; i < contrary.length; i++) {
      float against = (Math.abs(sign * scores[i]) - sign * scores[i]) / 2;
      contrary[i] = against * against;
    }
    Blur.gaussian(contrary, width, 2 * blur, 2 * blur);
    float[] usual = interpolated(levels);
    for (int i = 0; i < contrary.length; i++) {
      contrary[i] = Math.max(1, contrary[i] / (CONTRARY * Math.max(1, usual[i])));
    }
  }

  /** The weights, lowered where the ground is rougher than in the quieter parts of the image. */
  public float[] weights() {
    return scaled(tile -> 1);
  }

  /** The same, but raised again where the floor is much smoother than the residual. */
  public float[] hopefulWeights() {
    // Padding and saturation are smoother than any noise, and do not count as quiet.
    double quiet =
        Stats.quantile(Arrays.stream(floors).filter(floor -> floor > 0.3).toArray(), 0.1);
    double loudest = STRUCTURE * STRUCTURE * Math.max(MARGIN * MARGIN, quiet);
    return scaled(
        tile -> {
          double share = Stats.clamp(around(floors, tile), 1, loudest) / Math.max(1, levels[tile]);
          return Stats.clamp(share, 1 / (HOPE * HOPE), 1);
        });
  }

  /** The median over a tile and those around it. */
  private double around(double[] byTile, int tile) {
    int column = tile % tiles.width;
    return Stats.median(
        IntStream.range(0, 9)
            .filter(k -> column + k % 3 >= 1 && column + k % 3 <= tiles.width)
            .map(k -> tile + (k / 3 - 1) * tiles.width + k % 3 - 1)
            .filter(other -> other >= 0 && other < byTile.length)
            .mapToDouble(other -> byTile[other])
            .toArray());
  }

  private float[] scaled(IntToDoubleFunction share) {
    double usual = TOLERATED * Math.max(1, Stats.quantile(levels, 0.25));
    double[] variances = new double[levels.length];
    Arrays.setAll(variances, tile -> Math.max(1, levels[tile] / usual) * share.applyAsDouble(tile));
    float[] result = interpolated(variances);
    for (int i = 0; i < result.length; i++) {
      result[i] = 1 / (result[i] * contrary[i]);
    }
    return bins.scaled(weights, result);
  }

  private double level(int tile) {
    double[] sample = sample(scores, tile, side, Math.max(1, side / 5));
    Arrays.setAll(sample, k -> sample[k] * sample[k] / MEDIAN_SQUARE);
    return Stats.median(sample);
  }

  /** The most energy that noise can have, going by the spread of a tile's lowest values. */
  private double floor(float[] image, int tile) {
    int step = Math.max(1, side / 10);
    double[] sample = sample(image, tile, 0, step);
    double deviation = MARGIN * Stats.floorDeviation(sample);
    return deviation * deviation * Stats.median(sample(blockWeights, tile, 0, 2 * step));
  }

  private double[] sample(float[] image, int tile, int margin, int step) {
    int left = tile % tiles.width * side;
    int top = tile / tiles.width * side;
    int across = (side + 2 * margin) / step + 1;
    double[] values = new double[across * across];
    int count = 0;
    int bottom = Math.min(image.length / width, top + side + margin);
    for (int y = Math.max(0, top - margin); y < bottom; y += step) {
      for (int x = Math.max(0, left - margin);
          x < Math.min(width, left + side + margin);
          x += step) {
        if (blockWeights[y * width + x] > 0) {
          values[count++] = image[y * width + x];
        }
      }
    }
    return Arrays.copyOf(values, count);
  }

  private float[] interpolated(double[] byTile) {
    float[] image = new float[scores.length];
    int[] lefts = new int[width];
    double[] shares = new double[width];
    for (int x = 0; x < width; x++) {
      double u = Math.max(0, (x + 0.5) / side - 0.5);
      lefts[x] = (int) u;
      shares[x] = u - lefts[x];
    }
    Parallel.rows(
        scores.length / width,
        width,
        (from, to) -> {
          double[] row = new double[tiles.width + 1];
          for (int y = from; y < to; y++) {
            double v = Stats.clamp((y + 0.5) / side - 0.5, 0, tiles.height - 1);
            int above = ((int) v) * tiles.width;
            int below = ((int) Math.ceil(v)) * tiles.width;
            for (int i = 0; i < tiles.width; i++) {
              row[i] =
                  byTile[above + i] + (v - Math.floor(v)) * (byTile[below + i] - byTile[above + i]);
            }
            row[tiles.width] = row[tiles.width - 1];
            for (int x = 0; x < width; x++) {
              int i = lefts[x];
              image[y * width + x] = (float) (row[i] + shares[x] * (row[i + 1] - row[i]));
            }
          }
        });
    return image;
  }
}

package gridless.dynamics.edge;

import gridless.image.Filters;
import gridless.model.Normal;
import gridless.model.Trajectory;
import gridless.numeric.Smoothing;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The light that one end of a filament adds to a kymograph: g(t) a(x) [Φ(±(e(t) − x) / σ) − Φ(±(b −
 * x) / σ)]. The end is at e(t), and b is the innermost place that it reaches. The lattice has the
 * height a(x), with speckles that last until it is lost, and g(t) follows bleaching. What lies
 * inside b never changes, and is background; so a seed may be bright or dark, and the ends' steps
 * simply add up.
 */
final class Step {
  /** The log-likelihood that a move by one pixel costs: the odds of about 1 in 7 for each. */
  private static final double MOVE = 2;

  /** The same for a first path, in rows of full evidence. It can follow up to 3 pixels a row. */
  private static final double FIRST_MOVE = 0.15;

  /** The prior deviation of a(x) and of g(t), as a share of their means. */
  private static final double UNEVEN = 0.3;

  /** Neither falls below this share, so that an end cannot wander where there is no lattice. */
  private static final double DIMMEST = 0.4;

  /** The rows on either side in which g(t) is measured: less than a usual phase of growth. */
  private static final int STEADY = 24;

  /** The limits of an estimated σ, in pixels. */
  private static final double SHARPEST = 0.5;

  private static final double WIDEST = 8;

  /** 1 if the end points towards higher x, or else -1. */
  final int outward;

  /** In each row: the end as measured there alone, and its inverse variance, or 0 if unseen. */
  final double[] measured;

  final double[] information;

  double sigma;

  /** The usual height of the lattice. */
  double height;

  private final int width;
  private final double noise;
  private final double[] places;
  private final double[] gains;

  /** a(x) in each row. */
  private final float[] lattice;

  private double base;
  private int moves;

  /** A first guess, along the clearest moving step in an image without its background. */
  Step(float[] flat, int width, int outward, double sigma, double noise) {
    this.width = width;
    this.outward = outward;
    this.sigma = sigma;
    this.noise = noise;
    places = new double[flat.length / width];
    measured = new double[places.length];
    information = new double[places.length];
    gains = new double[places.length];
    lattice = new float[flat.length];
    float[] drops = drops(flat);
    double[] highest = new double[places.length];
    for (int i = 0; i < drops.length; i++) {
      highest[i / width] = Math.max(highest[i / width], drops[i]);
    }
    float full = (float) Math.max(1e-6, Stats.quantile(highest, 0.75));
    int[] path =
        Viterbi.path(
            Filters.map(drops.length, i -> Math.min(1, drops[i] / full)), width, FIRST_MOVE);
    follow(path);
    double[] along = new double[path.length];
    Arrays.setAll(along, y -> drops[y * width + path[y]]);
    height = Math.max(1e-6, Stats.quantile(along, 0.75));
  }

  /** By how much the light falls outwards, between each pixel and the one before it. */
  private float[] drops(float[] flat) {
    int reach = reach();
    return Filters.map(
        flat.length,
        i -> {
          int pairs = Math.min(reach, Math.min(i % width, width - i % width));
          float sum = 0;
          for (int k = 0; k < pairs; k++) {
            float drop = flat[i - 1 - k] - flat[i + k];
            sum += Float.isNaN(drop) ? 0 : drop;
          }
          return outward * sum / reach;
        });
  }

  /** The pixels on either side that show both the step and the levels beside it. */
  private int reach() {
    return (int) Math.ceil(4 * Math.max(1.5, sigma));
  }

  /** Puts the end just before a column in each row. */
  private void follow(int[] path) {
    moves = 0;
    base = path[0] - 0.5;
    for (int y = 0; y < path.length; y++) {
      places[y] = path[y] - 0.5;
      base = outward * Math.min(outward * base, outward * places[y]);
      moves += y == 0 ? 0 : Math.abs(path[y] - path[y - 1]);
    }
  }

  /** The χ² that its path has to pay for. */
  double penalty() {
    return 2 * MOVE * moves;
  }

  private double filled(double end, int x) {
    double u = outward * (end - x) / sigma;
    return u > 5 ? 1 : u < -5 ? 0 : Normal.cumulative(u);
  }

  private double shape(int x, int y) {
    return filled(places[y], x) - filled(base, x);
  }

  /** Its image. */
  float[] light() {
    float[] light = new float[width * places.length];
    for (int y = 0; y < places.length; y++) {
      for (int x = 0; x < width; x++) {
        light[y * width + x] = (float) (gains[y] * lattice[y * width + x] * shape(x, y));
      }
    }
    return light;
  }

  /**
   * One round of the fit to an image that holds no other known end.
   *
   * @param uneven whether the lattice may vary, which would hold a wrong first path in place
   * @param fitsSigma whether σ is to be estimated
   */
  void improve(float[] image, boolean uneven, boolean fitsSigma) {
    if (!uneven) {
      Arrays.fill(gains, 1);
      Arrays.fill(lattice, (float) height);
    }
    float[] light = light();
    float[] rest = Stripes.removed(Vectors.difference(image, light), width);
    if (uneven) {
      Vectors.addTo(rest, 1, light, 0, rest.length);
      fitLattice(rest);
      light = light();
      rest = Stripes.removed(Vectors.difference(image, light), width);
      fitGains(rest);
      sigma = fitsSigma ? fittedSigma(rest) : sigma;
    }
    // The share of each pixel that is filled.
    float[] shares = new float[rest.length];
    for (int y = 0, i = 0; y < places.length; y++) {
      for (int x = 0; x < width; x++, i++) {
        shares[i] =
            (float) ((rest[i] + light[i]) / (gains[y] * lattice[y * width + x]) + filled(base, x));
      }
    }
    follow(Viterbi.path(logLikelihoods(shares), width + 1, MOVE));
    for (int round = 0; round < (uneven ? 3 : 1); round++) {
      for (int y = 0; y < places.length; y++) {
        measure(shares, y);
      }
      straighten();
    }
  }

  /** Puts the end on straight runs, so that it does not follow the noise of single rows. */
  private void straighten() {
    Trajectory line = Trajectory.withCorners(0, measured, information);
    for (int y = 0; y < places.length; y++) {
      if (information[y] > 0) {
        double limit = 3 / Math.sqrt(information[y]);
        places[y] = Stats.clamp(line.position(y), measured[y] - limit, measured[y] + limit);
      }
    }
  }

  /** Of an end before each column, and after the last. */
  private float[] logLikelihoods(float[] shares) {
    float[] sums = new float[(width + 1) * places.length];
    for (int y = 0; y < places.length; y++) {
      for (int x = 0, at = y * (width + 1); x < width; x++, at++) {
        double contrast = gains[y] * lattice[y * width + x] / noise;
        // A speck counts for no more than a pixel that is two deviations too bright.
        double limit = 0.5 + 2 / contrast;
        double excess = shares[y * width + x] - 0.5;
        double ratio =
            Double.isNaN(excess) ? 0 : contrast * contrast * Stats.clamp(excess, -limit, limit);
        sums[at + 1] = sums[at] + (float) (outward * ratio);
      }
    }
    return sums;
  }

  private int from(int y) {
    return Math.max(0, (int) Math.ceil(places[y] - reach()));
  }

  private int to(int y) {
    return Math.min(width, (int) Math.floor(places[y] + reach()) + 1);
  }

  /** One Gauss-Newton step from the path, which is linear within about σ. */
  private void measure(float[] shares, int y) {
    double pull = 0;
    double weight = 0;
    for (int x = from(y); x < to(y); x++) {
      double misfit = shares[y * width + x] - filled(places[y], x);
      if (!Double.isNaN(misfit)) {
        double contrast = gains[y] * lattice[y * width + x] / noise;
        double slope = outward * Normal.density((places[y] - x) / sigma) / sigma;
        pull += contrast * contrast * slope * misfit;
        weight += contrast * contrast * slope * slope;
      }
    }
    boolean seen = weight > 1e-6 && Math.min(places[y], width - 1 - places[y]) > sigma;
    double limit = sigma + 2 / Math.sqrt(weight);
    double offset = seen ? Stats.clamp(pull / weight, -limit, limit) : 0;
    measured[y] = places[y] + offset;
    information[y] = seen ? weight : 0;
  }

  /** Compares each column's filled rows with its empty ones. */
  private void fitLattice(float[] flat) {
    Slope[] columns = new Slope[width];
    for (int x = 0; x < width; x++) {
      columns[x] = new Slope();
      for (int y = 0; y < places.length; y++) {
        columns[x].add(gains[y] * shape(x, y), flat[y * width + x]);
      }
    }
    double[] heights = Vectors.map(Arrays.asList(columns), Slope::value);
    double[] weights = Vectors.map(Arrays.asList(columns), Slope::spread);
    height = Math.max(1e-6, Smoothing.mean(heights, weights));
    double prior = Math.pow(noise / (UNEVEN * height), 2);
    for (int x = 0; x < width; x++) {
      double usual = (weights[x] * heights[x] + prior * height) / (weights[x] + prior);
      double empty = columns[x].at(0, usual);
      for (int from = 0; from < places.length; ) {
        int to = renewal(x, from);
        double sum = prior * usual;
        double weight = prior;
        for (int y = from; y < to; y++) {
          if (!Float.isNaN(flat[y * width + x])) {
            double share = gains[y] * shape(x, y);
            sum += share * (flat[y * width + x] - empty);
            weight += share * share;
          }
        }
        for (; from < to; from++) {
          lattice[from * width + x] = (float) Math.max(DIMMEST * height, sum / weight);
        }
      }
    }
  }

  /** The next row by which a column was filled and emptied. Its next lattice has new speckles. */
  private int renewal(int x, int from) {
    boolean wasFilled = false;
    for (int y = from; y < places.length; y++) {
      double depth = outward * (places[y] - x);
      if (wasFilled && depth < -2 * sigma) {
        return y;
      }
      wasFilled |= depth > 0;
    }
    return places.length;
  }

  /** Compares each row's filled columns with its empty ones. */
  private void fitGains(float[] rest) {
    double[] sums = new double[places.length];
    double[] weights = new double[places.length];
    for (int y = 0; y < places.length; y++) {
      Slope slope = new Slope();
      for (int x = 0; x < width; x++) {
        slope.add(lattice[y * width + x] * shape(x, y), rest[y * width + x]);
      }
      weights[y] = slope.spread();
      sums[y] = weights[y] * (gains[y] + slope.value());
    }
    double[] pooledSums = pooled(sums);
    double[] pooledWeights = pooled(weights);
    double prior = Math.pow(noise / UNEVEN, 2);
    Arrays.setAll(
        gains, y -> Math.max(DIMMEST, (pooledSums[y] + prior) / (pooledWeights[y] + prior)));
  }

  /** The sums under a triangular window. */
  private static double[] pooled(double[] values) {
    double[] sums = new double[values.length];
    for (int y = 0; y < sums.length; y++) {
      for (int k = Math.max(0, y - STEADY); k < Math.min(sums.length, y + STEADY); k++) {
        sums[y] += values[k] * (1 - Math.abs(k - y) / (double) STEADY);
      }
    }
    return sums;
  }

  /** After one Gauss-Newton step in its logarithm. */
  private double fittedSigma(float[] rest) {
    Slope slope = new Slope();
    for (int y = 0; y < places.length; y++) {
      // Close to the base the step is hidden by the base's own.
      for (int x = from(y); x < to(y) && Math.abs(places[y] - base) > 3 * sigma; x++) {
        double u = outward * (places[y] - x) / sigma;
        slope.add(-gains[y] * lattice[y * width + x] * u * Normal.density(u), rest[y * width + x]);
      }
    }
    return Stats.clamp(sigma * Math.exp(Stats.clamp(slope.value(), -0.5, 0.5)), SHARPEST, WIDEST);
  }

  /**
   * The share of its height by which an image differs between the end's two sides, both just clear
   * of the blur and twice as far. It is about 1 for a real edge, and far less where a slope or a
   * line was fitted.
   */
  double presence(float[] flat) {
    float[] even = Filters.map(flat.length, i -> (float) (height * shape(i % width, i / width)));
    float[] own = Stripes.removed(even, width);
    return Math.min(presence(flat, own, reach()), presence(flat, own, 2 * reach()));
  }

  /** The same at about a distance from the end. It is 1 if the step has no light there. */
  private double presence(float[] flat, float[] own, int distance) {
    double shown = Math.pow(noise / UNEVEN, 2);
    double expected = shown;
    for (int y = 0; y < places.length; y++) {
      Slope slope = new Slope();
      for (int x = 0; x < width; x++) {
        if (Math.abs(Math.abs(x - places[y]) - distance) <= reach() / 2.0) {
          slope.add(own[y * width + x], flat[y * width + x]);
        }
      }
      shown += slope.spread() * slope.value();
      expected += slope.spread();
    }
    return shown / expected;
  }

  /** The χ² of a residual beyond that of noise, in the columns that the end sweeps. */
  double excess(float[] residual) {
    DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
    double sum = 0;
    for (int i = 0; i < residual.length; i++) {
      if (i % width > range.getMin() && i % width < range.getMax() && !Float.isNaN(residual[i])) {
        sum += residual[i] * residual[i] / (noise * noise) - 1;
      }
    }
    return Math.max(0, sum);
  }
}

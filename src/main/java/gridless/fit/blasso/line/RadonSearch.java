package gridless.fit.blasso.line;

import gridless.fit.blasso.Fit;
import gridless.image.Bins;
import gridless.image.Blur;
import gridless.image.Filters;
import gridless.model.Width;
import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import gridless.seed.Radon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The coarse search by Radon transform: the residual, blurred by the profile and summed along a
 * line, is its correlation with that line's atom. The same transform of the weights gives the
 * atom's norm.
 */
final class RadonSearch {
  private static final int MOST_PEAKS = 3000;
  private static final int SECTORS = 60;

  /** Added to a line's summed weight, as a share of one typical pixel's, so that it is not zero. */
  private static final double FAINTEST = 1e-6;

  private final Fit<LineAtom> fit;
  private final LineAtom.Field field;
  private final double shortest;
  private final List<Half> halves = new ArrayList<>();
  private Bins bins;
  private double sigma;
  private List<double[]> samples = new ArrayList<>();

  /** Searches among lines that are at least {@code shortest} pixels long. */
  RadonSearch(Fit<LineAtom> fit, LineAtom.Field field, double shortest) {
    this.fit = fit;
    this.field = field;
    this.shortest = shortest;
    bins = new Bins(field.width, field.height, 1);
  }

  /** Transforms the present residual, for lines of this σ1, as z-scores or as correlations. */
  void scan(double width, boolean unitNorm) {
    fit.checkpoint();
    sigma = width;
    float[] weights = fit.weights();
    Bins suited = Radon.binsFor(field.width, field.height, sigma * Math.min(1, field.aspect));
    int factor = suited.factor;
    if (halves.isEmpty() || factor != bins.factor) {
      bins = suited;
      halves.clear();
      halves.add(new Half(false));
      halves.add(new Half(true));
    }
    float[] weighted = blurred(bins.weighted(fit.residual, weights, 1.0 / factor), sigma);
    halves.forEach(half -> half.scan(weighted));
    if (unitNorm) {
      fit.checkpoint();
      // The square of a Gaussian is a narrower one.
      float[] squares = blurred(bins.sum(weights, 1.0 / factor), sigma / Math.sqrt(2));
      double typical =
          Stats.median(Stats.sample(weights.length, i -> weights[i] > 0 ? weights[i] : Double.NaN));
      halves.forEach(half -> half.normalise(squares, (float) (FAINTEST * typical + 1e-30)));
      sample();
    }
  }

  private float[] blurred(float[] image, double width) {
    return Blur.gaussian(
        image,
        bins.width,
        Radon.blurFor(width, bins.factor),
        Radon.blurFor(width * field.aspect, bins.factor));
  }

  /** The robust deviation of the last scan: 1 for z-scores of white noise. */
  double spread() {
    return spread(samples.stream());
  }

  /**
   * By what factor the spread near each θ clearly exceeds {@code usual}, or else 1. Among aligned
   * fibres, a line of about their direction picks up far more than one across them.
   *
   * @param freedom the degrees of freedom of the whole scan
   */
  DoubleUnaryOperator spreadByDirection(double usual, double freedom) {
    double doubt = 1 + 2 / Math.sqrt(2 * freedom * 3 / SECTORS);
    double[] factors = new double[SECTORS];
    for (int k = 0; k < SECTORS; k++) {
      Stream<double[]> near =
          IntStream.of(k + SECTORS - 1, k, k + 1).mapToObj(l -> samples.get(l % SECTORS));
      factors[k] = Math.max(1, spread(near) / doubt / usual);
    }
    return theta -> factors[sector(theta)];
  }

  private static double spread(Stream<double[]> parts) {
    return Stats.MAD_TO_SD * Stats.median(parts.flatMapToDouble(Arrays::stream).toArray());
  }

  private static int sector(double theta) {
    return Math.floorMod(Math.round((float) (theta / Math.PI * SECTORS)), SECTORS);
  }

  private void sample() {
    List<DoubleStream.Builder> sectors = new ArrayList<>();
    IntStream.range(0, SECTORS).forEach(k -> sectors.add(DoubleStream.builder()));
    halves.forEach(half -> half.sample(sectors));
    samples = sectors.stream().map(sector -> sector.build().toArray()).collect(Collectors.toList());
  }

  /** The last scan's maxima above {@code floor}, best first; and its few best in any case. */
  List<LineAtom> peaks(int sign, double floor, int atLeast) {
    double highest = halves.stream().mapToDouble(half -> half.highest(sign)).max().orElse(0);
    List<Peak> peaks = new ArrayList<>();
    for (Half half : halves) {
      half.collect(sign, Math.min(floor, 0.6 * highest), peaks);
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.value));
    long above = peaks.stream().filter(peak -> peak.value > floor).count();
    return peaks.stream()
        .limit(Math.min(MOST_PEAKS, Math.max(atLeast, above)))
        .map(peak -> peak.half.atom(peak.slope, peak.offset))
        .collect(Collectors.toList());
  }

  private static float signed(int sign, float value) {
    return sign == 0 ? Math.abs(value) : sign * value;
  }

  private static final class Peak {
    final Half half;
    final int slope;
    final int offset;
    final double value;

    Peak(Half half, int slope, int offset, double value) {
      this.half = half;
      this.slope = slope;
      this.offset = offset;
      this.value = value;
    }
  }

  /** The steep lines, or the level ones as steep lines of the transposed image. */
  private final class Half {
    private final boolean transposed;
    private final Radon radon;

    /** Zero for lines that are too short. */
    private final float[][] map;

    private final float[][] norms;

    Half(boolean transposed) {
      this.transposed = transposed;
      radon = transposed ? new Radon(bins.height, bins.width) : new Radon(bins.width, bins.height);
      map = radon.newSums();
      norms = radon.newSums();
    }

    void scan(float[] image) {
      radon.transform(oriented(image), 0, map);
    }

    void normalise(float[] weights, float floor) {
      radon.transform(oriented(weights), 0, norms);
      Parallel.rows(
          map.length,
          map[0].length,
          (from, to) -> {
            for (int j = from; j < to; j++) {
              double width = sigma * field.stretch(Math.cos(theta(j)), Math.sin(theta(j)));
              divide(map[j], norms[j], floor, (float) (1 / (2 * Math.sqrt(Math.PI) * width)));
              int margin = radon.shorterThan(j, shortest / bins.factor);
              Arrays.fill(map[j], 0, margin, 0);
              Arrays.fill(map[j], map[j].length - margin, map[j].length, 0);
            }
          });
    }

    private void divide(float[] row, float[] norms, float floor, float factor) {
      for (int i = 0; i < row.length; i++) {
        row[i] /= (float) Math.sqrt((norms[i] + floor) * factor);
      }
    }

    /** Sorts absolute values from all over the map by their direction. */
    void sample(List<DoubleStream.Builder> sectors) {
      int longest = map[0].length;
      int[] sectorOf = IntStream.range(0, map.length).map(j -> sector(theta(j))).toArray();
      for (int k : Stats.spread(map.length * longest)) {
        int j = k / longest;
        int i = k % longest;
        if (i < map[j].length && map[j][i] != 0) {
          sectors.get(sectorOf[j]).add(Math.abs(map[j][i]));
        }
      }
    }

    double highest(int sign) {
      float highest = 0;
      for (float[] row : map) {
        for (float value : row) {
          if (signed(sign, value) > highest) {
            highest = signed(sign, value);
          }
        }
      }
      return highest;
    }

    void collect(int sign, double floor, List<Peak> peaks) {
      radon.findPeaks(
          map, sign, j -> floor, (j, i) -> peaks.add(new Peak(this, j, i, Math.abs(map[j][i]))));
    }

    LineAtom atom(int j, int i) {
      double offset = bins.toPixels(i + radon.firstOffset(j));
      double middle = bins.toPixels(radon.middle());
      return LineAtom.through(
          field,
          transposed ? middle : offset,
          transposed ? offset : middle,
          theta(j),
          Width.fixed(sigma));
    }

    private double theta(int j) {
      double tilt = Math.atan(radon.slope(j));
      return transposed ? Math.PI / 2 + tilt : -tilt;
    }

    private float[] oriented(float[] image) {
      return transposed ? Filters.transpose(image, bins.width) : image;
    }
  }
}

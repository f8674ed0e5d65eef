package gridless.seed;

import gridless.image.Bins;
import gridless.image.Blur;
import gridless.image.Filters;
import gridless.numeric.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * The coarse search: Radon transforms of the whitened residual in overlapping bands of rows, and of
 * columns, at a few band heights. A maximum is a piece of line that a segment may be grown from.
 */
public final class RadonSeeds {
  /** In blocks of about σ. Any length is within a factor of 1.7 of one of these. */
  private static final int[] HEIGHTS = {6, 16, 44, 120};

  private final Bins bins;
  private final double sigma;
  private final float[] image;
  private final float[] transposed;

  /** A piece of line, in pixels, with its z-score. */
  public static final class Seed {
    public final double x1;
    public final double y1;
    public final double x2;
    public final double y2;
    public final double score;

    /** Between z-score and brightness, so that short objects come before a line through them. */
    private final double rank;

    Seed(double x1, double y1, double x2, double y2, double score) {
      this.x1 = x1;
      this.y1 = y1;
      this.x2 = x2;
      this.y2 = y2;
      this.score = score;
      rank = Math.abs(score) / Math.sqrt(Math.sqrt(Math.abs(x2 - x1) + Math.abs(y2 - y1)));
    }
  }

  /**
   * Takes a snapshot of an image whose noise has unit variance, and which is 0 where it is missing.
   */
  public RadonSeeds(int width, int height, Bins.Row white, double sigma) {
    this.sigma = sigma;
    bins = Radon.binsFor(width, height, sigma);
    double blur = Radon.blurFor(sigma, bins.factor);
    image = bins.reduce(1.0 / bins.factor, white);
    BitSet empty = new BitSet();
    for (int i = 0; i < image.length; i++) {
      if (image[i] == 0) {
        empty.set(i);
      }
    }
    Blur.gaussian(image, bins.width, blur, blur);
    empty.stream().forEach(i -> image[i] = 0);
    transposed = Filters.transpose(image, bins.width);
  }

  /** What a function makes of each band's sums. Bands of one shape share their room for them. */
  private <T> List<T> transformed(List<Band> bands, BiFunction<Band, float[][], T> use) {
    List<T> results = new ArrayList<>(Collections.nCopies(bands.size(), null));
    Parallel.rows(
        bands.size(),
        100L * bins.width,
        (from, to) -> {
          float[][] sums = new float[0][];
          for (int k = from; k < to; k++) {
            Band band = bands.get(k);
            sums = k > from && band.radon == bands.get(k - 1).radon ? sums : band.radon.newSums();
            band.radon.transform(band.turned ? transposed : image, band.top, sums);
            results.set(k, use.apply(band, sums));
          }
        });
    return results;
  }

  /** The maxima of the given sign, or of both for 0, above {@code floor}; best first. */
  public List<Seed> seeds(int sign, double floor, int levels) {
    return Arrays.stream(HEIGHTS, 0, levels)
        .boxed()
        .flatMap(
            height ->
                transformed(bands(height), (band, sums) -> band.seeds(sums, sign, floor)).stream())
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(seed -> -seed.rank))
        .collect(Collectors.toList());
  }

  private List<Band> bands(int height) {
    List<Band> bands = new ArrayList<>();
    for (boolean turned : new boolean[] {false, true}) {
      int rows = turned ? bins.width : bins.height;
      int tall = Math.min(height, rows);
      Radon radon = new Radon(turned ? bins.height : bins.width, tall);
      int count = (int) Math.ceil(2.0 * (rows - tall) / tall);
      for (int k = 0; k <= count; k++) {
        int top = (int) ((long) (rows - tall) * k / Math.max(1, count));
        bands.add(new Band(turned, radon, top, tall));
      }
    }
    return bands;
  }

  /** Some rows of the image or of its transpose. */
  private final class Band {
    private final boolean turned;
    private final Radon radon;
    private final int top;
    private final int height;

    Band(boolean turned, Radon radon, int top, int height) {
      this.turned = turned;
      this.radon = radon;
      this.top = top;
      this.height = height;
    }

    /** What turns a sum at slope {@code j} into a z-score. */
    private double scale(int j) {
      double length = height * Math.sqrt(1 + radon.slope(j) * radon.slope(j));
      double blocks = sigma / bins.factor;
      // The blur along the line lowers the variance of a short sum.
      return Math.sqrt(2 * Math.sqrt(Math.PI) * blocks / Math.max(length / 2, length - blocks));
    }

    List<Seed> seeds(float[][] sums, int sign, double floor) {
      List<Seed> seeds = new ArrayList<>();
      radon.findPeaks(
          sums,
          sign,
          j -> floor / scale(j),
          (j, i) -> seeds.add(seed(j, i, sums[j][i] * scale(j))));
      return seeds;
    }

    private Seed seed(int j, int i, double score) {
      double offset = i + radon.firstOffset(j);
      double a1 = bins.toPixels(offset - radon.slope(j) * height / 2);
      double a2 = bins.toPixels(offset + radon.slope(j) * height / 2);
      double b1 = bins.toPixels(top - 0.5);
      double b2 = bins.toPixels(top + height - 0.5);
      return turned ? new Seed(b1, a1, b2, a2, score) : new Seed(a1, b1, a2, b2, score);
    }
  }
}

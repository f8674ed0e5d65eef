package gridless.seed;

import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.model.Fibre;
import gridless.model.Sample;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/** Links the crests of a {@link RidgeFilter} into chains, by hysteresis, from the clearest down. */
final class RidgeLinker {
  /** A chain goes on down to this share of the z-score that starts one. */
  private static final double CONTINUED = 0.55;

  /** The greatest angle between a chain and the filter's direction: two and a half of its steps. */
  private static final double TURN = 2.5 * Math.PI / RidgeFilter.ANGLES;

  /** The filter draws a bright spot out to about this many σ. */
  private static final double SPOT = 10;

  /** A chain of noise has up to this multiple of the z-score that starts one. */
  private static final double CLEAR = 2;

  /** Evidence is this power of the z-score, summed along a chain. */
  static final double POWER = 1.5;

  /** A higher z-score adds no evidence, or one bright body would outvote many thin objects. */
  private static final double CERTAIN = 15;

  /**
   * A chain is lopsided below this {@link #symmetry}, whose falls are summed over so many points.
   */
  private static final double LOPSIDED = 0.65;

  private static final int SYMMETRY_WINDOW = 8;

  private final RidgeFilter filter;
  private final Bins bins;
  private final CoarseImage noise;
  private final float[] known;
  final int sign;

  /** The filter's σ, in pixels of the image. */
  final double scale;

  /** The contrast of the noise of unit deviation. */
  private final double gain;

  private final double threshold;
  private final float[] contrast;
  private final double step;
  private final BitSet visited = new BitSet();

  /** The pixels of the chains that are not {@link Ridge#lopsided}. */
  private final BitSet lines = new BitSet();

  /**
   * For a filter of the plane {@code known}, which is the image in these bins.
   *
   * @param noise its deviation
   * @param threshold the z-score that starts a chain
   */
  RidgeLinker(
      RidgeFilter filter, Bins bins, float[] known, CoarseImage noise, int sign, double threshold) {
    this.filter = filter;
    this.bins = bins;
    this.known = known;
    this.noise = noise;
    this.sign = sign;
    this.threshold = threshold;
    contrast = filter.contrast(sign);
    step = 1.5 * filter.sigma;
    scale = filter.sigma * bins.factor;
    gain = filter.noiseGain() / bins.factor;
  }

  /** The pixels that may start a chain, the clearest first. */
  private int[] peaks() {
    LongStream.Builder peaks = LongStream.builder();
    for (int y = 0; y < filter.height; y++) {
      addPeaks(y, peaks);
    }
    return peaks.build().sorted().mapToInt(key -> (int) key).toArray();
  }

  private void addPeaks(int y, LongStream.Builder peaks) {
    // The nearest block's noise rules most pixels out, and is much cheaper than the interpolated.
    float least = (float) (0.8 * threshold * gain);
    int blocks = y / RidgeFilter.BLOCK * noise.bins.width;
    for (int x = 0, i = y * filter.width; x < filter.width; x++, i++) {
      if (contrast[i] > least * noise.values[blocks + x / RidgeFilter.BLOCK]
          && isCrest(i)
          && score(x, y) > threshold) {
        // The bits of positive floats are in their order, so one sort of numbers ranks the pixels.
        peaks.add(((long) -Float.floatToIntBits(contrast[i]) << 32) | i);
      }
    }
  }

  List<Ridge> link() {
    List<Ridge> ridges = new ArrayList<>();
    for (int peak : peaks()) {
      if (visited.get(peak)) {
        continue;
      }
      double heading = filter.direction(sign, peak);
      double[] first = crest(peak % filter.width, row(peak), heading);
      if (isOpen(first, heading)) {
        List<double[]> points = follow(first, heading + Math.PI);
        Collections.reverse(points);
        points.add(first);
        points.addAll(follow(first, heading));
        points.forEach(point -> mark(visited, point, 1.5 * filter.sigma));
        if (points.size() >= 3) {
          Ridge ridge = ridge(points);
          ridges.add(ridge);
          if (!ridge.lopsided) {
            points.forEach(point -> mark(lines, point, 1.5 * filter.sigma));
          }
        }
      }
    }
    return ridges;
  }

  private int row(int pixel) {
    return pixel / filter.width;
  }

  private boolean isCrest(int pixel) {
    int angle = filter.angle(sign, pixel);
    double x = pixel % filter.width;
    double y = row(pixel);
    double cos = RidgeFilter.COSINES[angle];
    double sin = RidgeFilter.SINES[angle];
    return contrast[pixel] >= Math.max(contrast(x - sin, y + cos), contrast(x + sin, y - cos));
  }

  private double contrast(double x, double y) {
    return Filters.interpolate(contrast, filter.width, x, y);
  }

  private double score(double x, double y) {
    return contrast(x, y) / (gain * noise.at(bins.toPixels(x), bins.toPixels(y)));
  }

  /** The point of greatest contrast across a heading, within a pixel. */
  private double[] crest(double x, double y, double heading) {
    double cos = Math.cos(heading);
    double sin = Math.sin(heading);
    double left = contrast(x + sin, y - cos);
    double right = contrast(x - sin, y + cos);
    double bend = 2 * contrast(x, y) - left - right;
    double shift =
        bend > 0 ? Stats.clamp((right - left) / (2 * bend), -1, 1) : Math.signum(right - left);
    return new double[] {x - shift * sin, y + shift * cos};
  }

  /** The nearest pixel, or -1 outside the plane. */
  private int pixel(double x, double y) {
    long column = Math.round(x);
    long row = Math.round(y);
    return column < 0 || row < 0 || column >= filter.width || row >= filter.height
        ? -1
        : (int) (row * filter.width + column);
  }

  private double turn(int pixel, double heading) {
    double turn = filter.direction(sign, pixel) - heading;
    return turn - Math.PI * Math.rint(turn / Math.PI);
  }

  private boolean isOpen(double[] point, double heading) {
    int pixel = pixel(point[0], point[1]);
    return pixel >= 0
        && !visited.get(pixel)
        && !Float.isNaN(known[pixel])
        && Math.abs(turn(pixel, heading)) < TURN
        && score(point[0], point[1]) > CONTINUED * threshold;
  }

  private List<double[]> follow(double[] first, double firstHeading) {
    List<double[]> points = new ArrayList<>();
    double[] point = first;
    double heading = firstHeading;
    while (true) {
      point =
          crest(point[0] + step * Math.cos(heading), point[1] + step * Math.sin(heading), heading);
      if (!isOpen(point, heading) || points.size() > contrast.length) {
        return points;
      }
      heading += turn(pixel(point[0], point[1]), heading);
      points.add(point);
      // A ring must not be followed round twice.
      if (points.size() > 3) {
        mark(visited, points.get(points.size() - 4), filter.sigma);
      }
    }
  }

  private void mark(BitSet pixels, double[] point, double radius) {
    int left = (int) Math.max(0, Math.ceil(point[0] - radius));
    int end = (int) Math.min(filter.width, Math.floor(point[0] + radius) + 1);
    for (int y = (int) Math.max(0, Math.ceil(point[1] - radius));
        y <= point[1] + radius && y < filter.height && left < end;
        y++) {
      pixels.set(y * filter.width + left, y * filter.width + end);
    }
  }

  private Ridge ridge(List<double[]> points) {
    double sigma = 1.1 * scale;
    double[] contrasts = Vectors.map(points, p -> contrast(p[0], p[1]));
    double[] scores = points.stream().mapToDouble(p -> score(p[0], p[1])).sorted().toArray();
    double typical = Stats.median(contrasts);
    double strength =
        typical / RidgeFilter.lineGain(sigma / scale) * Fibre.strengthPerHeight(sigma);
    List<Sample> path = new ArrayList<>();
    for (int k = 0; k < points.size(); k++) {
      int reach = k == 0 || k == points.size() - 1 ? 0 : 1;
      double[] before = points.get(k - reach);
      double[] after = points.get(k + reach);
      path.add(
          new Sample(
              bins.toPixels((before[0] + points.get(k)[0] + after[0]) / 3),
              bins.toPixels((before[1] + points.get(k)[1] + after[1]) / 3),
              strength,
              sigma));
    }
    // The filter's responses are correlated over this many steps.
    double steps = 2 * Math.sqrt(Math.PI) * RidgeFilter.ALONG * filter.sigma / step;
    double score = Vectors.sum(scores) / Math.sqrt(scores.length * Math.min(scores.length, steps));
    double half = Stats.quantile(contrasts, 0.75) / 2;
    int lasting =
        (int)
            Math.max(
                0,
                Arrays.stream(contrasts).filter(c -> c > half).count()
                    - Math.round(SPOT * filter.sigma / step));
    lasting = score > CLEAR * threshold ? lasting : 0;
    double symmetry = symmetry(points);
    double evidence =
        Arrays.stream(scores, 0, lasting).map(z -> Math.pow(Math.min(z, CERTAIN), POWER)).sum()
            * step
            * bins.factor
            * Math.pow(symmetry, 3);
    return new Ridge(path, sign, scale, score, typical, evidence, lasting > 0, symmetry < LOPSIDED);
  }

  /**
   * The lesser fall to a flank over the greater, as the median along a chain. It is near 1 for a
   * line, and near 0 for the rim of something wider.
   */
  private double symmetry(List<double[]> points) {
    int count = points.size();
    double[][] falls = new double[2][count + 1];
    for (int k = 0; k < count; k++) {
      double[] point = points.get(k);
      double[] before = points.get(Math.max(0, k - 1));
      double[] after = points.get(Math.min(count - 1, k + 1));
      double[] normal = Vectors.unit(before[1] - after[1], after[0] - before[0]);
      double centre = Filters.interpolate(known, filter.width, point[0], point[1]);
      for (int side = 0; side < 2; side++) {
        double across = (2 * side - 1) * RidgeFilter.FLANK * filter.sigma;
        double fall =
            centre
                - Filters.interpolate(
                    known,
                    filter.width,
                    point[0] + across * normal[0],
                    point[1] + across * normal[1]);
        falls[side][k + 1] = falls[side][k] + (Double.isNaN(fall) ? 0 : sign * fall);
      }
    }
    int window = Math.min(count, SYMMETRY_WINDOW);
    double[] ratios = new double[count - window + 1];
    for (int k = 0; k < ratios.length; k++) {
      double left = falls[0][k + window] - falls[0][k];
      double right = falls[1][k + window] - falls[1][k];
      ratios[k] = Math.min(left, right) > 0 ? Math.min(left, right) / Math.max(left, right) : 0;
    }
    return Stats.median(ratios);
  }

  /**
   * The greatest contrast that stands clear of the noise within a distance of a point of the image.
   */
  double clearestNear(Sample point, double distance) {
    double x0 = bins.toBlocks(point.x);
    double y0 = bins.toBlocks(point.y);
    double radius = Math.max(0.5, distance / bins.factor);
    double best = 0;
    int left = (int) Math.max(0, Math.ceil(x0 - radius));
    int right = (int) Math.min(filter.width - 1, Math.floor(x0 + radius));
    for (int y = (int) Math.max(0, Math.ceil(y0 - radius));
        y <= y0 + radius && y < filter.height;
        y++) {
      for (int i = y * filter.width + left; i <= y * filter.width + right; i++) {
        best = lines.get(i) && contrast[i] > best ? contrast[i] : best;
      }
    }
    return best;
  }
}

package gridless.image;

import gridless.numeric.Stats;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** An image around a line, averaged in cells: pieces along it, and lanes across. */
public final class StraightenedImage {
  /** Lanes per σ. */
  private static final int FINENESS = 2;

  /** The strip reaches this many σ to each side. */
  private static final int REACH = 6;

  private static final int MIDDLE = FINENESS * REACH;

  /** A Gaussian of unit height, by the distance in lanes. */
  private static final double[] BELL =
      IntStream.rangeClosed(0, MIDDLE)
          .mapToDouble(k -> Math.exp(-0.5 * k * k / (FINENESS * FINENESS)))
          .toArray();

  private final double sigma;
  private final double[][] sums;
  private final double[][] weights;

  private StraightenedImage(double sigma, int pieces) {
    this.sigma = sigma;
    sums = new double[pieces][2 * MIDDLE + 1];
    weights = new double[pieces][2 * MIDDLE + 1];
  }

  /** Averages an image under its weights. */
  public static StraightenedImage of(
      Chord chord, int pieces, double[] image, float[] weights, int width) {
    StraightenedImage strip = new StraightenedImage(chord.sigma(), pieces);
    double start = chord.start();
    double perPiece = pieces / Math.max(1e-9, chord.end() - start);
    double perLane = FINENESS / strip.sigma;
    Frame frame = chord.frame();
    frame.scan(
        start,
        chord.end(),
        REACH * strip.sigma,
        width,
        image.length / width,
        (y, first, end) -> {
          double along = frame.along(first, y);
          double across = frame.across(first, y);
          for (int i = y * width + first; i < y * width + end; i++) {
            int piece = Math.max(0, Math.min(pieces - 1, (int) ((along - start) * perPiece)));
            int lane = (int) (across * perLane + MIDDLE + 0.5);
            strip.sums[piece][lane] += weights[i] * image[i];
            strip.weights[piece][lane] += weights[i];
            along -= frame.sin;
            across += frame.cos;
          }
        });
    return strip;
  }

  /**
   * The z-score of a line that counts only what most pieces agree on. For an even line it is 0.8
   * times the usual one; for a few bright spots in a row it is about 0.
   *
   * @param sign the sign of the line
   * @param removed the amplitude that was already taken out of each piece
   */
  public double support(double sign, IntToDoubleFunction removed) {
    double[] scores =
        IntStream.range(0, sums.length)
            .filter(k -> information(k) > 0)
            .mapToDouble(
                k -> sign * (amplitude(k) + removed.applyAsDouble(k)) * Math.sqrt(information(k)))
            .toArray();
    return Stats.median(scores) * Math.sqrt(scores.length * 2 / Math.PI);
  }

  /** The amplitude of the line that fits a piece best, or 0 without data. */
  public double amplitude(int piece) {
    double information = information(piece);
    return information > 0 ? product(sums[piece], this::profile) / information : 0;
  }

  /** The inverse variance of {@link #amplitude}. */
  public double information(int piece) {
    return product(weights[piece], lane -> profile(lane) * profile(lane));
  }

  private double profile(int lane) {
    return bell(lane) / (Math.sqrt(2 * Math.PI) * sigma);
  }

  private static double product(double[] lanes, IntToDoubleFunction shape) {
    double sum = 0;
    for (int lane = 0; lane < lanes.length; lane++) {
      sum += lanes[lane] * shape.applyAsDouble(lane);
    }
    return sum;
  }

  /** The χ², summed over the pieces, that a wider or narrower profile would explain. */
  public double widening() {
    // The derivative by the width, less what the amplitude can do.
    IntToDoubleFunction shape =
        lane -> (Math.pow((lane - MIDDLE) / (double) FINENESS, 2) - 0.5) * bell(lane);
    double total = 0;
    for (int piece = 0; piece < sums.length; piece++) {
      double information = product(weights[piece], lane -> Math.pow(shape.applyAsDouble(lane), 2));
      total += information > 0 ? Math.pow(product(sums[piece], shape), 2) / information : 0;
    }
    return total;
  }

  /** The χ² that another profile, the same all along, would explain. */
  public double distortion() {
    double total = 0;
    for (int lane = 0; lane <= 2 * MIDDLE; lane++) {
      double sum = 0;
      double weight = 0;
      for (int piece = 0; piece < sums.length; piece++) {
        sum += sums[piece][lane];
        weight += weights[piece][lane];
      }
      total += weight > 0 ? sum * sum / weight : 0;
    }
    return total;
  }

  /** By how much a residual's χ² around a line clearly exceeds that of noise of this deviation. */
  public static double misfit(
      Chord chord, double[] residual, float[] weights, int width, double inflation) {
    int pieces = (int) Math.max(1, (chord.end() - chord.start()) / (4 * chord.sigma()));
    // In cells this small, much more than the pixel noise is the model's error.
    return of(chord, pieces, residual, weights, width).misfit(Math.min(inflation, 1.5));
  }

  private double misfit(double inflation) {
    double chiSquared = 0;
    int cells = 0;
    for (int piece = 0; piece < sums.length; piece++) {
      for (int lane = 0; lane < 2 * MIDDLE; lane += 2) {
        double sum = sums[piece][lane] + sums[piece][lane + 1];
        double weight = weights[piece][lane] + weights[piece][lane + 1];
        if (weight > 0) {
          chiSquared += sum * sum / weight;
          cells++;
        }
      }
    }
    return Math.max(0, chiSquared - inflation * inflation * (cells + 3 * Math.sqrt(2.0 * cells)));
  }

  private static double bell(int lane) {
    return BELL[Math.abs(lane - MIDDLE)];
  }
}

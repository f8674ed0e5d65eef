package gridless.image;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An image around a straight line, averaged in cells: pieces along it, and lanes across. */
public final class Strip {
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

  private Strip(double sigma, int pieces) {
    this.sigma = sigma;
    sums = new double[pieces][2 * MIDDLE + 1];
    weights = new double[pieces][2 * MIDDLE + 1];
  }

  /** Where a strip lies. */
  public interface Course {
    Frame frame();

    /** The first value of {@link Frame#along}. */
    double start();

    /** The last value of {@link Frame#along}. */
    double end();

    /** The deviation of the line's Gaussian profile. */
    double sigma();
  }

  /** Averages an image under its weights. */
  public static Strip of(Course course, int pieces, double[] image, float[] weights, int width) {
    Strip strip = new Strip(course.sigma(), pieces);
    Frame frame = course.frame();
    double start = course.start();
    Spans spans = frame.box(start, course.end(), REACH * strip.sigma, width, image.length / width);
    double perPiece = pieces / Math.max(1e-9, course.end() - start);
    double perLane = FINENESS / strip.sigma;
    for (int y = spans.top; y < spans.bottom; y++) {
      for (int x = spans.from(y), to = spans.to(y); x < to; x++) {
        int piece =
            Math.max(0, Math.min(pieces - 1, (int) ((frame.along(x, y) - start) * perPiece)));
        int lane = (int) (frame.across(x, y) * perLane + MIDDLE + 0.5);
        int i = y * width + x;
        strip.sums[piece][lane] += weights[i] * image[i];
        strip.weights[piece][lane] += weights[i];
      }
    }
    return strip;
  }

  /**
   * The z-score of a line that counts only what most pieces agree on. For an even line it is 0.8
   * times the usual one; for a few bright spots in a row it is about 0.
   *
   * @param sign the sign of the line
   * @param removed the amplitude that was already taken out of the image
   */
  public double support(double sign, double removed) {
    double[] scores = new double[sums.length];
    int count = 0;
    for (int piece = 0; piece < sums.length; piece++) {
      double correlation = 0;
      double information = 0;
      for (int lane = 0; lane <= 2 * MIDDLE; lane++) {
        double profile = bell(lane) / (Math.sqrt(2 * Math.PI) * sigma);
        correlation += profile * sums[piece][lane];
        information += profile * profile * weights[piece][lane];
      }
      if (information > 0) {
        scores[count++] = sign * (correlation + removed * information) / Math.sqrt(information);
      }
    }
    return Stats.median(Arrays.copyOf(scores, count)) * Math.sqrt(count * 2 / Math.PI);
  }

  /** The χ², summed over the pieces, that a wider or narrower profile would explain. */
  public double widening() {
    double total = 0;
    for (int piece = 0; piece < sums.length; piece++) {
      double correlation = 0;
      double information = 0;
      for (int lane = 0; lane <= 2 * MIDDLE; lane++) {
        double u = (lane - MIDDLE) / (double) FINENESS;
        // The derivative by the width, less what the amplitude can do.
        double profile = (u * u - 0.5) * bell(lane);
        correlation += profile * sums[piece][lane];
        information += profile * profile * weights[piece][lane];
      }
      total += information > 0 ? correlation * correlation / information : 0;
    }
    return total;
  }

  /** By how much the χ² of the cells clearly exceeds that of noise with the given deviation. */
  public double misfit(double inflation) {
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

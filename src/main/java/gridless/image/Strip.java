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

  /** The difference of the means around 0 and 3σ, for a Gaussian of unit height. */
  private static final double GAUSSIAN_CREST = (1 - Math.exp(-9.0 / 4)) / Math.sqrt(2);

  /** A Gaussian of unit height, by the distance in lanes. */
  private static final double[] BELL =
      IntStream.rangeClosed(0, 2 * MIDDLE)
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
        double profile = bell(lane, 0) / (Math.sqrt(2 * Math.PI) * sigma);
        correlation += profile * sums[piece][lane];
        information += profile * profile * weights[piece][lane];
      }
      if (information > 0) {
        scores[count++] = sign * (correlation + removed * information) / Math.sqrt(information);
      }
    }
    return Stats.median(Arrays.copyOf(scores, count)) * Math.sqrt(count * 2 / Math.PI);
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

  /**
   * Whether a line is only the shoulder of a step: in most pieces, the ground on one side is much
   * higher than on the other, and as high as the line's top.
   *
   * @param peak the line's height, with its sign
   * @param removed the height that was already taken out of the image
   */
  public boolean isEdge(double peak, double removed) {
    double[] relief = relief(peak, removed);
    return Math.abs(relief[0]) > 1 && relief[1] < 0.15;
  }

  /** How far a line rises above its higher side: 1 for a Gaussian on even ground, 0 for an edge. */
  public double crest(double peak, double removed) {
    return relief(peak, removed)[1] / GAUSSIAN_CREST;
  }

  /** The step between the sides and the crest above them, as shares of the peak. */
  private double[] relief(double peak, double removed) {
    double[] steps = new double[sums.length];
    double[] crests = new double[sums.length];
    int count = 0;
    for (int piece = 0; piece < sums.length; piece++) {
      double left = level(piece, -3) / peak;
      double right = level(piece, 3) / peak;
      // A slope that goes on to both sides is the background's, not a step.
      double leftSlope = (left - level(piece, -5) / peak) / 2;
      double rightSlope = (level(piece, 5) / peak - right) / 2;
      double top = (level(piece, 0) + removed / Math.sqrt(2)) / peak;
      if (Double.isFinite(leftSlope + rightSlope + top)) {
        double slope = Stats.median(new double[] {leftSlope, 0, rightSlope});
        steps[count] = right - left - 6 * slope;
        crests[count++] = top - Math.max(left + 3 * slope, right - 3 * slope);
      }
    }
    return new double[] {
      Stats.median(Arrays.copyOf(steps, count)), Stats.median(Arrays.copyOf(crests, count))
    };
  }

  /** The mean of a piece around {@code offset} σ, or NaN outside the image. */
  private double level(int piece, int offset) {
    double sum = 0;
    double total = 0;
    for (int lane = 0; lane <= 2 * MIDDLE; lane++) {
      // Lanes count alike whatever their weights, which differ most where the image is steep.
      if (weights[piece][lane] > 0) {
        sum += bell(lane, offset) * sums[piece][lane] / weights[piece][lane];
        total += bell(lane, offset);
      }
    }
    return total > 0.3 ? sum / total : Double.NaN;
  }

  private static double bell(int lane, int offset) {
    return BELL[Math.abs(lane - MIDDLE - FINENESS * offset)];
  }
}

package gridless.seed;

import gridless.image.Bins;
import gridless.numeric.Parallel;
import gridless.numeric.ShiftedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Half of a Radon transform: sums along the lines {@code x = offset + slope (y - middle)} with
 * slopes from -1 to 1. The transposed image gives the other half.
 *
 * <p>Rows are first summed in strips at a few slopes, and the strips are then summed at all, which
 * takes N^2.5 additions instead of N³. Both steps shift by whole pixels, which blurs a little. Any
 * line is within half a pixel of a sampled one at both its ends.
 */
public final class Radon {
  /** The variance, in square pixels, that rounding adds across a line. */
  private static final double BLUR_VARIANCE = 1.0 / 6;

  private final int width;
  private final int height;
  private final int strip;
  private final double[] slopes;

  public Radon(int width, int height) {
    this.width = width;
    this.height = height;
    strip = (int) Math.max(2, Math.sqrt(Math.min(width, height) / 2.0));
    List<Double> steps = new ArrayList<>();
    // Slanted lines leave a narrow image early, so they need fewer slopes.
    for (double slope = 0; slope < 1; slope += 2 * Math.max(1.0 / height, slope / width)) {
      steps.add(slope);
    }
    steps.add(1.0);
    int half = steps.size() - 1;
    slopes = new double[2 * half + 1];
    Arrays.setAll(slopes, j -> Math.signum((double) j - half) * steps.get(Math.abs(j - half)));
  }

  /** The blur, in blocks, that completes a profile after binning and this transform's rounding. */
  public static double blurFor(double sigma, int factor) {
    double blocks = factor * (double) factor;
    return Math.sqrt(
        Math.max(0.1, (sigma * sigma - (blocks - 1) / 12) / blocks - BLUR_VARIANCE / 2));
  }

  /** The blocks in which lines of this σ are sought. */
  public static Bins binsFor(int width, int height, double sigma) {
    return new Bins(width, height, (int) Math.max(1, sigma / 1.1));
  }

  /** Hears of a peak by the indices of its slope and its offset. */
  public interface Peaks {
    void add(int slope, int offset);
  }

  /** Finds the extremes of a sign, or of both for 0, that lie beyond the floor of their slope. */
  public void findPeaks(float[][] sums, int sign, IntToDoubleFunction floors, Peaks peaks) {
    for (int j = 0; j < sums.length; j++) {
      float least = (float) floors.applyAsDouble(j);
      float[] row = sums[j];
      for (int i = next(row, 0, least); i < row.length; i = next(row, i + 1, least)) {
        if (row[i] * sign >= 0 && isExtreme(sums, j, i)) {
          peaks.add(j, i);
        }
      }
    }
  }

  /** The first place from {@code from} on that is further from zero than {@code least}. */
  private static int next(float[] row, int from, float least) {
    int i = from;
    while (i < row.length && !(Math.abs(row[i]) > least)) {
      i++;
    }
    return i;
  }

  /** Whether a sum is at least as far from zero, on its side, as those of the next lines. */
  private boolean isExtreme(float[][] sums, int j, int i) {
    float sign = Math.signum(sums[j][i]);
    // Most fail beside their own offset, which is cheap to see.
    if (i > 0
        && i + 1 < sums[j].length
        && (sign * (sums[j][i - 1] - sums[j][i]) > 0 || sign * (sums[j][i + 1] - sums[j][i]) > 0)) {
      return false;
    }
    for (int l = Math.max(0, j - 1); l < Math.min(sums.length, j + 2); l++) {
      int same = i + firstOffset(j) - firstOffset(l);
      for (int k = Math.max(0, same - 1); k < Math.min(sums[l].length, same + 2); k++) {
        if (sign * sums[l][k] > sign * sums[j][i]) {
          return false;
        }
      }
    }
    return true;
  }

  public double slope(int j) {
    return slopes[j];
  }

  /** The x, on the middle row, of the first sum at slope {@code j}. */
  public int firstOffset(int j) {
    return -(int) Math.ceil(Math.abs(slopes[j]) * height / 2) - 1;
  }

  /** How many sums at each end of slope {@code j} are along less than {@code length}. */
  public int shorterThan(int j, double length) {
    double slope = Math.abs(slopes[j]);
    double empty = -firstOffset(j) - slope * height / 2 - 0.5;
    int count = (int) Math.ceil(empty + length * slope / Math.sqrt(1 + slope * slope));
    return Math.min(count, (width - 1) / 2 - firstOffset(j));
  }

  public double middle() {
    return (height - 1) / 2.0;
  }

  /** Room for the sums, by slope and then by offset. */
  public float[][] newSums() {
    float[][] sums = new float[slopes.length][];
    Arrays.setAll(sums, j -> new float[width - 2 * firstOffset(j)]);
    return sums;
  }

  /** Sets the line integrals of the rows of a row-major image from {@code top} on. */
  public void transform(float[] image, int top, float[][] sums) {
    Parallel.rows(
        2 * strip + 1,
        (long) width * height,
        (from, to) -> {
          float[][] strips = new float[(height + strip - 1) / strip][width + strip + 2];
          ShiftedSum sum = new ShiftedSum(width + height + 4 + strip);
          for (int coarse = from - strip; coarse < to - strip; coarse++) {
            sumStrips(image, top, coarse / (double) strip, strips, sum);
            for (int j = 0; j < slopes.length; j++) {
              if (Math.rint(slopes[j] * strip) == coarse) {
                joinStrips(strips, j, sums[j], sum);
              }
            }
          }
        });
  }

  private double centre(int s) {
    return (s * strip + Math.min(height, (s + 1) * strip) - 1) / 2.0;
  }

  private void sumStrips(float[] image, int top, double slope, float[][] strips, ShiftedSum sum) {
    for (int s = 0; s < strips.length; s++) {
      sum.begin(strips[s], 1);
      for (int y = s * strip; y < Math.min(height, (s + 1) * strip); y++) {
        int shift = strip / 2 + 1 - (int) Math.rint(slope * (y - centre(s)));
        sum.add(image, (top + y) * width, width, shift);
      }
      sum.flush();
    }
  }

  private void joinStrips(float[][] strips, int j, float[] result, ShiftedSum sum) {
    sum.begin(result, (float) Math.sqrt(1 + slopes[j] * slopes[j]));
    for (int s = 0; s < strips.length; s++) {
      int drift = (int) Math.rint(slopes[j] * (centre(s) - middle()));
      sum.add(strips[s], 0, strips[s].length, -firstOffset(j) - drift - (strip / 2 + 1));
    }
    sum.flush();
  }
}

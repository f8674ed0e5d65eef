package gridless.numeric;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * Discrete Fourier transforms of many short series at once. The series lie side by side, so that
 * each butterfly is a vectorised loop; that is two to five times as quick as Commons Math's
 * transform of one after another.
 */
public final class FftBatch {
  /** So many values of all series together stay in the processor's cache. */
  private static final int CACHED = 1 << 14;

  /** Shorter loops are not worth vectorising. */
  private static final int FEWEST = 32;

  /** By time or frequency, and then by series. The transform exchanges whole rows. */
  public final double[][] re;

  public final double[][] im;

  private final double[] cosines;
  private final double[] sines;

  /** Of zeros, for series whose size is a power of two: that many, or fewer at a time. */
  public FftBatch(int size, int series) {
    int count = Math.min(series, Math.max(FEWEST, CACHED / size));
    re = new double[size][count];
    im = new double[size][count];

    cosines = new double[size / 2];
    sines = new double[size / 2];
    Arrays.setAll(cosines, k -> FastMath.cos(2 * Math.PI * k / size));
    Arrays.setAll(sines, k -> -FastMath.sin(2 * Math.PI * k / size));
  }

  /** How many series it holds. */
  public int count() {
    return re[0].length;
  }

  public void clear() {
    for (int k = 0; k < re.length; k++) {
      Arrays.fill(re[k], 0);
      Arrays.fill(im[k], 0);
    }
  }

  /** Replaces each x(n) by X(k) = Σ x(n) exp(−2πi k n / size), by Cooley and Tukey's method. */
  public void transform() {
    int size = re.length;
    for (int k = 1; k < size; k++) {
      int reversed = Integer.reverse(k) >>> Integer.numberOfLeadingZeros(size - 1);
      if (reversed > k) {
        exchange(re, k, reversed);
        exchange(im, k, reversed);
      }
    }

    for (int half = 1; half < size; half *= 2) {
      for (int first = 0; first < size; first += 2 * half) {
        for (int j = 0, k = first; j < half; j++, k++) {
          double cos = cosines[j * (size / 2 / half)];
          double sin = sines[j * (size / 2 / half)];
          butterfly(re[k], im[k], re[k + half], im[k + half], cos, sin);
        }
      }
    }
  }

  private static void exchange(double[][] rows, int one, int other) {
    double[] row = rows[one];
    rows[one] = rows[other];
    rows[other] = row;
  }

  private static void butterfly(
      double[] lowRe, double[] lowIm, double[] highRe, double[] highIm, double cos, double sin) {
    for (int i = 0; i < lowRe.length; i++) {
      double turnedRe = cos * highRe[i] - sin * highIm[i];
      double turnedIm = sin * highRe[i] + cos * highIm[i];
      double re = lowRe[i];
      double im = lowIm[i];
      lowRe[i] = re + turnedRe;
      lowIm[i] = im + turnedIm;
      highRe[i] = re - turnedRe;
      highIm[i] = im - turnedIm;
    }
  }
}

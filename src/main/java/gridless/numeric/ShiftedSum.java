package gridless.numeric;

import java.util.Arrays;

/** Sums shifted rows, four at a time, in the form that {@link Vectors} needs. */
public final class ShiftedSum {
  /** The rows that wait, each 0 outside its own range. */
  private final float[][] copies;

  private final int[] starts = new int[4];
  private final int[] ends = new int[4];
  private int waiting;

  private float[] sum = new float[0];
  private float factor;

  /** For sums of up to this length. */
  public ShiftedSum(int longest) {
    copies = new float[4][longest];
  }

  /** Clears an array, to which the following rows are added times a factor. */
  public void begin(float[] result, float scale) {
    sum = result;
    factor = scale;
    Arrays.fill(sum, 0);
  }

  /** Adds {@code source[start + i]} to the sum at {@code shift + i}, for so many i. */
  public void add(float[] source, int start, int count, int shift) {
    int from = Math.max(0, shift);
    int to = Math.min(sum.length, shift + count);
    if (from < to) {
      float[] copy = copies[waiting];
      Arrays.fill(copy, starts[waiting], Math.max(starts[waiting], from), 0);
      Arrays.fill(copy, Math.min(to, ends[waiting]), ends[waiting], 0);
      System.arraycopy(source, start + from - shift, copy, from, to - from);
      starts[waiting] = from;
      ends[waiting] = to;
      if (++waiting == copies.length) {
        flush();
      }
    }
  }

  /** Completes the sum. */
  public void flush() {
    int from = sum.length;
    int to = 0;
    for (int k = 0; k < waiting; k++) {
      from = Math.min(from, starts[k]);
      to = Math.max(to, ends[k]);
    }

    float[] total = sum;
    float[] a = copies[0];
    float[] b = copies[1];
    float[] c = copies[2];
    float[] d = copies[3];
    float fa = factor;
    float fb = waiting > 1 ? fa : 0;
    float fc = waiting > 2 ? fa : 0;
    float fd = waiting > 3 ? fa : 0;
    for (int i = from; i < to; i++) {
      total[i] += fa * a[i] + fb * b[i] + fc * c[i] + fd * d[i];
    }
    waiting = 0;
  }
}

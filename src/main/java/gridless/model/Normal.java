package gridless.model;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** The normal density and distribution, from tables: Commons Math's erf is too slow per pixel. */
public final class Normal {
  private static final int STEPS = 256;
  private static final int REACH = 6;
  private static final float PEAK = (float) (1 / Math.sqrt(2 * Math.PI));
  private static final float[] DENSITY = table(u -> Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI));
  private static final float[] CUMULATIVE = table(u -> Erf.erfc(-u / Math.sqrt(2)) / 2);

  private Normal() {}

  public static double density(double u) {
    return Math.abs(u) < REACH ? lookUp(DENSITY, u) : 0;
  }

  public static double cumulative(double u) {
    if (Math.abs(u) < REACH) {
      return lookUp(CUMULATIVE, u);
    }
    return u > 0 ? 1 : 0;
  }

  /**
   * Sets the densities {@code from <= i < to}, to within 1e-6, in a loop that is vectorised. With x
   * = u² / 32, exp(−u² / 2) is one over the sixteenth power of exp(x), whose series converges fast.
   */
  static void densities(float[] us, float[] result, int from, int to) {
    for (int i = from; i < to; i++) {
      float x = us[i] * us[i] * (1f / 32);
      result[i] = 1 + x * (1 + x * (0.5f + x * (1f / 6 + x * (1f / 24))));
    }
    for (int i = from; i < to; i++) {
      float square = result[i] * result[i];
      float fourth = square * square;
      float eighth = fourth * fourth;
      result[i] = PEAK / (eighth * eighth);
    }
  }

  /**
   * The place of u in the tables, for the two functions below. They are quicker, and less precise.
   */
  static float place(float u) {
    return (Math.abs(u) < REACH ? u + REACH : u > 0 ? 2 * REACH : 0) * STEPS;
  }

  static float densityAt(float place) {
    int i = (int) place;
    return DENSITY[i] + (place - i) * (DENSITY[i + 1] - DENSITY[i]);
  }

  static float cumulativeAt(float place) {
    int i = (int) place;
    return CUMULATIVE[i] + (place - i) * (CUMULATIVE[i + 1] - CUMULATIVE[i]);
  }

  private static double lookUp(float[] table, double u) {
    double at = (u + REACH) * STEPS;
    int i = (int) at;
    return table[i] + (at - i) * (table[i + 1] - table[i]);
  }

  private static float[] table(DoubleUnaryOperator function) {
    float[] table = new float[2 * REACH * STEPS + 2];
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) function.applyAsDouble(i / (double) STEPS - REACH);
    }
    return table;
  }
}

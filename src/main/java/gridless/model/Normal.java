package gridless.model;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** The normal density and distribution, from tables: Commons Math's erf is too slow per pixel. */
public final class Normal {
  private static final int STEPS = 256;
  private static final int REACH = 6;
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
   * Sets both at once, in single precision: the distribution at an index, and the density at the
   * next.
   */
  static void both(float u, float[] result, int index) {
    float at = (Math.abs(u) < REACH ? u + REACH : u > 0 ? 2 * REACH : 0) * STEPS;
    int i = (int) at;
    float share = at - i;
    result[index] = CUMULATIVE[i] + share * (CUMULATIVE[i + 1] - CUMULATIVE[i]);
    result[index + 1] = DENSITY[i] + share * (DENSITY[i + 1] - DENSITY[i]);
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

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

package gridless.model;

import gridless.numeric.Stats;
import java.util.Arrays;

/** A quantity along a fibre, linear between its nodes and level beyond them, with its prior. */
public final class Series {
  /** At the nodes. Never changed. */
  public final double[] values;

  public final Variation variation;
  public final double mean;

  public Series(double[] values, Variation variation) {
    this.values = values;
    this.variation = variation;
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    mean = sum / values.length;
  }

  /** Under a prior that allows whatever the values are. */
  public static Series unfitted(double[] values) {
    boolean constant = true;
    for (double value : values) {
      constant &= Math.abs(value - values[0]) <= 1e-9 * Math.abs(value);
    }
    return new Series(values, constant ? Variation.CONSTANT : Variation.UNEVEN);
  }

  public static Series constant(double value, int nodes) {
    double[] values = new double[nodes];
    Arrays.fill(values, value);
    return new Series(values, Variation.CONSTANT);
  }

  public double at(double along) {
    return Centreline.extrapolated(values, Stats.clamp(along, 0, values.length - 1));
  }

  Series slice(int from, int to) {
    double[] slice = new double[to - from];
    for (int k = 0; k < slice.length; k++) {
      slice[k] = values[Math.max(0, Math.min(values.length - 1, from + k))];
    }
    return new Series(slice, variation);
  }
}

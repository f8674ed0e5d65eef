package gridless.model;

import java.util.Arrays;
import java.util.List;

/**
 * The cross-sections of segments and filaments: a box blurred by a Gaussian. Each is scaled so that
 * the Gaussian that fits it best is the standard normal density. A change of profile thus leaves a
 * fibre's σ and strength near their optimum.
 */
public enum Profile implements CrossSection {
  GAUSSIAN(0),
  ROUNDED(1.8),
  FLAT(3.5),
  SQUARE(9);

  /** Entries of the table for each σ. */
  private static final int STEPS = 128;

  /** The deviation of the blur, and half the width of the box, in σ. */
  final double blur;

  private final double half;
  private final double area;

  /** The three results of {@link #evaluate} at each step from the centre. */
  @SuppressWarnings("ImmutableEnumChecker") // It is filled once, and private.
  private final float[] table;

  /** {@code ratio} is half the box's width over the blur. */
  Profile(double ratio) {
    double fitted = ratio == 0 ? 1 : bestGaussian(ratio);
    blur = 1 / fitted;
    half = ratio / fitted;
    area = ratio == 0 ? 1 : 1 / Math.sqrt(4 * Math.PI) / overlap(ratio, fitted) / fitted;
    table = new float[3 * ((int) (reach() * STEPS) + 2)];
    for (int k = 0; 3 * k < table.length; k++) {
      double u = k / (double) STEPS;
      double value = area * BlurredBox.value(u / blur, ratio) / blur;
      double slope = area * BlurredBox.byCentre(u / blur, ratio) / (blur * blur);
      table[3 * k] = (float) value;
      table[3 * k + 1] = (float) slope;
      table[3 * k + 2] = (float) (u * slope - value / 2);
    }
  }

  /** The product of a blurred box with a normal density of this deviation. */
  private static double overlap(double ratio, double deviation) {
    double both = Math.hypot(1, deviation);
    return BlurredBox.value(0, ratio / both) / both;
  }

  private static double bestGaussian(double ratio) {
    double best = 1;
    for (double deviation = 1; deviation < 1 + ratio; deviation *= 1.002) {
      if (overlap(ratio, deviation) * Math.sqrt(deviation)
          > overlap(ratio, best) * Math.sqrt(best)) {
        best = deviation;
      }
    }
    return best;
  }

  @Override
  public double reach() {
    return half + TAIL * blur;
  }

  @Override
  public void evaluate(double u, double[] result) {
    double at = Math.abs(u) * STEPS;
    int i = 3 * (int) at;
    if (i + 5 >= table.length) {
      result[0] = 0;
      result[1] = 0;
      result[2] = 0;
      return;
    }
    double share = at - (int) at;
    double slope = table[i + 1] + share * (table[i + 4] - table[i + 1]);
    result[0] = table[i] + share * (table[i + 3] - table[i]);
    result[1] = u < 0 ? -slope : slope;
    result[2] = table[i + 2] + share * (table[i + 5] - table[i + 2]);
  }

  @Override
  public double spread() {
    return 1;
  }

  /** Whether it is the next flatter one after another. */
  public boolean follows(Profile other) {
    List<Profile> all = Arrays.asList(values());
    return all.indexOf(this) == all.indexOf(other) + 1;
  }

  /** Its full width at half maximum, in σ. */
  public double fullWidth() {
    int k = 0;
    while (table[3 * k + 3] > table[0] / 2) {
      k++;
    }
    return 2 * (k + (table[3 * k] - table[0] / 2.0) / (table[3 * k] - table[3 * k + 3])) / STEPS;
  }

  /** The integral across it. */
  double area() {
    return area;
  }
}

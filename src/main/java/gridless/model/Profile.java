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

  /** The first step at which it counts as zero. */
  private final int last;

  /** The three results of {@link #evaluate} at each step from the centre; the second over u. */
  @SuppressWarnings("ImmutableEnumChecker") // It is filled once, and private.
  private final float[] table;

  /** {@code ratio} is half the box's width over the blur. */
  Profile(double ratio) {
    double fitted = ratio == 0 ? 1 : bestGaussian(ratio);
    blur = 1 / fitted;
    half = ratio / fitted;
    area = ratio == 0 ? 1 : 1 / Math.sqrt(4 * Math.PI) / overlap(ratio, fitted) / fitted;
    last = (int) (reach() * STEPS) + 1;
    table = new float[3 * (last + 2)];
    for (int k = 0; k < last; k++) {
      double u = Math.max(k, 0.5) / STEPS;
      double value = area * BlurredBox.value(k / (STEPS * blur), ratio) / blur;
      double slope = area * BlurredBox.byCentre(u / blur, ratio) / (blur * blur);
      table[3 * k] = (float) value;
      table[3 * k + 1] = (float) (slope / u);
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
  public void evaluate(float u, float[] result) {
    float at = Math.abs(u) * STEPS;
    int whole = (int) at;
    int i = 3 * Math.min(whole, last);
    float share = at - whole;
    result[0] = table[i] + share * (table[i + 3] - table[i]);
    result[1] = u * (table[i + 1] + share * (table[i + 4] - table[i + 1]));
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

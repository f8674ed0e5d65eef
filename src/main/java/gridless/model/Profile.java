package gridless.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The cross-sections of segments and filaments: a box blurred by a Gaussian. Each is scaled so that
 * the Gaussian that fits it best is the standard normal density. A change of profile thus leaves a
 * fibre's σ and strength near their optimum.
 */
public enum Profile implements CrossSection {
  GAUSSIAN(0, 0),
  ROUNDED(1.8, 0),
  FLAT(3.5, 0),
  SQUARE(9, 0),

  /** An opaque cylinder in a scanning electron microscope, which is brighter where it is tilted. */
  RIMMED(9, 0.8);

  /** Entries of the table for each σ. */
  private static final int STEPS = 128;

  /** A box with rims is the sum of this many even ones. */
  private static final int BOXES = 24;

  /** The deviation of the blur, and half the width of the box, in σ. */
  final double blur;

  private final double half;
  private final double area;
  private final double tilt;

  /** The first step at which it counts as zero. */
  private final int last;

  /** At each step u from the centre: g, and its derivative by a shift over u. */
  @SuppressWarnings("ImmutableEnumChecker") // It is filled once, and private.
  private final float[] table;

  /**
   * {@code ratio} is half the box's width over the blur. Its brightness is the secant of an angle
   * whose sine rises from 0 at the centre to {@code tilt} at the rim.
   */
  Profile(double ratio, double tilt) {
    this.tilt = tilt;
    double fitted = ratio == 0 ? 1 : bestGaussian(ratio);
    blur = 1 / fitted;
    half = ratio / fitted;
    area = ratio == 0 ? 1 : 1 / Math.sqrt(4 * Math.PI) / overlap(ratio, fitted) / fitted;
    last = (int) (reach() * STEPS) + 1;
    table = new float[2 * (last + 2)];
    for (int k = 0; k < last; k++) {
      double centred = k / (STEPS * blur);
      double u = Math.max(k, 0.5) / STEPS;
      double value = area * mixed(box -> BlurredBox.value(centred, box * ratio)) / blur;
      double slope =
          area * mixed(box -> BlurredBox.byCentre(u / blur, box * ratio)) / (blur * blur);
      table[2 * k] = (float) value;
      table[2 * k + 1] = (float) (slope / u);
    }
  }

  /**
   * What is linear in the profile, from its value for an even box of unit area and a share of the
   * full width. Rims are a box of the rim's brightness, less ever narrower ones.
   */
  private double mixed(DoubleUnaryOperator ofBox) {
    double areas = secant(1);
    double sum = areas * ofBox.applyAsDouble(1);
    for (int k = 0; k < BOXES && tilt > 0; k++) {
      double box = (k + 0.5) / BOXES;
      double removed = box * (secant((k + 1.0) / BOXES) - secant(k / (double) BOXES));
      sum -= removed * ofBox.applyAsDouble(box);
      areas -= removed;
    }
    return sum / areas;
  }

  private double secant(double share) {
    return 1 / Math.sqrt(1 - tilt * tilt * share * share);
  }

  /** Its product with a normal density of this deviation. */
  private double overlap(double ratio, double deviation) {
    double both = Math.hypot(1, deviation);
    return mixed(box -> BlurredBox.value(0, box * ratio / both)) / both;
  }

  private double bestGaussian(double ratio) {
    double best = 1;
    double most = 0;
    for (double deviation = 1; deviation < 1 + ratio; deviation *= 1.002) {
      double match = overlap(ratio, deviation) * Math.sqrt(deviation);
      best = match > most ? deviation : best;
      most = Math.max(most, match);
    }
    return best;
  }

  @Override
  public double reach() {
    return half + TAIL * blur;
  }

  @Override
  public void evaluate(Raster raster, int from, int to) {
    float[] us = raster.across;
    float[] values = raster.unit;
    float[] slopes = raster.byOffset;
    float[] byWidth = raster.byWidth;
    if (this == GAUSSIAN) {
      Normal.densities(us, values, from, to);
      for (int i = from; i < to; i++) {
        slopes[i] = us[i] * values[i];
      }
    } else {
      lookUp(us, values, slopes, from, to);
    }
    for (int i = from; i < to; i++) {
      byWidth[i] = us[i] * slopes[i] - 0.5f * values[i];
    }
  }

  private void lookUp(float[] us, float[] values, float[] slopes, int from, int to) {
    for (int i = from; i < to; i++) {
      float at = Math.abs(us[i]) * STEPS;
      int whole = (int) at;
      int k = 2 * Math.min(whole, last);
      float share = at - whole;
      values[i] = table[k] + share * (table[k + 2] - table[k]);
      slopes[i] = us[i] * (table[k + 1] + share * (table[k + 3] - table[k + 1]));
    }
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
    while (table[2 * k + 2] > table[0] / 2) {
      k++;
    }
    return 2 * (k + (table[2 * k] - table[0] / 2.0) / (table[2 * k] - table[2 * k + 2])) / STEPS;
  }

  /** The integral across it. */
  double area() {
    return area;
  }
}

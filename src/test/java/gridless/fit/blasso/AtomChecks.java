package gridless.fit.blasso;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.model.BrightnessProfile;

/** What every kind of atom must satisfy. */
public final class AtomChecks {
  private AtomChecks() {}

  /** One column of an atom's patch, as a whole image. */
  public static double[] dense(Atom<?> atom, int column, int width, int height) {
    Patch patch = atom.render();
    float[] values = patch.columns[column];
    double[] image = new double[width * height];
    for (int run = 0; run < patch.spans.runs(); run++) {
      int y = patch.spans.y(run);
      for (int x = patch.spans.from(run), i = patch.spans.index(run);
          x < patch.spans.to(run);
          x++) {
        image[y * width + x] = values[i++];
      }
    }
    return image;
  }

  /** Compares each derivative with central differences, to a share of its largest value. */
  public static void assertDerivatives(Atom<?> atom, int width, int height, double share) {
    int count = atom.render().parameters();
    double[] values = dense(atom, 0, width, height);
    double peak = largest(values);
    for (int p = 0; p < count; p++) {
      double[] derivative = dense(atom, p + 1, width, height);
      double scale = Math.max(largest(derivative), 0.01 * peak);
      double step = Math.min(0.01, 0.005 * peak / scale);
      double[] change = new double[count];
      change[p] = step;
      double[] above = dense(atom.moved(change), 0, width, height);
      change[p] = -step;
      double[] below = dense(atom.moved(change), 0, width, height);
      for (int i = 0; i < values.length; i++) {
        // A pixel that enters or leaves the band has no derivative.
        if (above[i] != 0 && below[i] != 0 && values[i] != 0) {
          double difference = (above[i] - below[i]) / (2 * step);
          assertEquals(difference, derivative[i], share * scale, "parameter " + p);
        }
      }
    }
  }

  /** A brightness that rises steadily, with no kink within 40 pixels of the middle. */
  public static BrightnessProfile ramp() {
    double[] weights = {1e6, 1e6, 1e6, 1e6, 1e6, 1e6};
    return BrightnessProfile.fitted(-200, 80, new double[] {1, 1, 1, 4, 4, 4}, weights);
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}

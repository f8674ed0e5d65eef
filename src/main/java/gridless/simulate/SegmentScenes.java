package gridless.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Scenes of straight pieces, drawn as rows of blurred points and not by the detector's formula. */
public final class SegmentScenes {
  /** Lengths, in σ. */
  private static final double SHORTEST = 12;

  private static final double LONGEST = 70;

  /** The deviation of the logarithm of patchy label, and the length of a patch in σ. */
  private static final double PATCHINESS = 0.3;

  private static final double PATCH = 4;

  private SegmentScenes() {}

  /** Random segments as a camera sees them; if {@code rough}, patchy and among dirt. */
  public static Scene random(Recipe recipe, boolean rough, long seed) {
    RandomGenerator random = new Well19937c(seed);
    double[] photons = new double[recipe.width * recipe.height];
    List<Stroke> truth = new ArrayList<>();
    for (int k = 0; k < recipe.count; k++) {
      Stroke stroke = place(recipe, random);
      truth.add(stroke);
      draw(stroke, rough ? patches(stroke, random) : share -> 1, photons, recipe.width);
    }
    int specks = rough ? photons.length / 4000 : 0;
    for (int k = 0; k < specks; k++) {
      double x = recipe.width * random.nextDouble();
      double y = recipe.height * random.nextDouble();
      double mass = recipe.amplitude(1 + 3 * random.nextDouble()) * 2.5 * recipe.sigma;
      point(x, y, mass, recipe.sigma, photons, recipe.width);
    }
    float[] counts = Camera.expose(photons, recipe.width, random);
    for (int k = 0; k < specks / 2; k++) {
      counts[random.nextInt(counts.length)] = 4095;
    }
    return new Scene(recipe.width, recipe.height, counts, truth);
  }

  /**
   * Adds an object to an image; {@code label} gives its relative brightness from 0 to 1 along it.
   */
  public static void draw(Stroke stroke, DoubleUnaryOperator label, double[] image, int width) {
    int points = (int) Math.ceil(4 * stroke.length() / stroke.sigma);
    for (int k = 0; k < points; k++) {
      double share = (k + 0.5) / points;
      double[] at = stroke.at(share);
      point(
          at[0],
          at[1],
          stroke.amplitude * stroke.length() / points * label.applyAsDouble(share),
          stroke.sigma,
          image,
          width);
    }
  }

  private static Stroke place(Recipe recipe, RandomGenerator random) {
    double length = recipe.sigma * (SHORTEST + (LONGEST - SHORTEST) * random.nextDouble());
    length = Math.min(length, 0.7 * Math.min(recipe.width, recipe.height));
    double angle = Math.PI * random.nextDouble();
    double dx = length * StrictMath.cos(angle) / 2;
    double dy = length * StrictMath.sin(angle) / 2;
    double x = within(recipe.width, Math.abs(dx) + 2, random);
    double y = within(recipe.height, dy + 2, random);
    double amplitude = recipe.amplitude(0.5 + random.nextDouble());
    return new Stroke(x - dx, y - dy, x + dx, y + dy, amplitude, recipe.sigma);
  }

  private static double within(int size, double margin, RandomGenerator random) {
    return margin + (size - 1 - 2 * margin) * random.nextDouble();
  }

  /** A smooth random brightness whose mean is about 1. */
  static DoubleUnaryOperator patches(Stroke stroke, RandomGenerator random) {
    double[] knots = new double[(int) (stroke.length() / (PATCH * stroke.sigma)) + 2];
    double mean = 0;
    for (int k = 0; k < knots.length; k++) {
      knots[k] = StrictMath.exp(PATCHINESS * random.nextGaussian());
      mean += knots[k] * (k == 0 || k == knots.length - 1 ? 0.5 : 1) / (knots.length - 1);
    }
    double scale = 1 / mean;
    return share -> {
      double at = share * (knots.length - 1);
      int k = (int) at;
      return scale * (knots[k] + (at - k) * (knots[k + 1] - knots[k]));
    };
  }

  static void point(double x, double y, double mass, double sigma, double[] image, int width) {
    int left = (int) Math.max(0, x - 5 * sigma);
    double[] row = new double[(int) Math.max(0, Math.min(width, x + 5 * sigma + 1) - left)];
    for (int i = 0; i < row.length; i++) {
      row[i] = bell((left + i - x) / sigma) / sigma;
    }
    int height = image.length / width;
    for (int j = (int) Math.max(0, y - 5 * sigma); j < Math.min(height, y + 5 * sigma); j++) {
      double factor = mass * bell((j - y) / sigma) / sigma;
      for (int i = 0; i < row.length; i++) {
        image[j * width + left + i] += factor * row[i];
      }
    }
  }

  static double bell(double u) {
    return StrictMath.exp(-u * u / 2) / Math.sqrt(2 * Math.PI);
  }
}

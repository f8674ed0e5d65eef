package gridless.simulate;

import gridless.model.Normal;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** The kymograph of a microtubule that is labelled along its length, and grows from a seed. */
public final class WedgeScene {
  /** The plus end's rates in pixels a row, for an image 256 pixels wide. */
  public static final double GROWTH = 0.8;

  public static final double SHRINKAGE = 6;

  /** The minus end grows at this share of that rate. */
  public static final double MINUS = 0.35;

  /** The share of the shrinkages that a rescue ends halfway. */
  private static final double RESCUED = 0.3;

  /** The seed, as shares of the width. */
  private static final double LEFT = 0.3;

  private static final double RIGHT = 0.42;

  private WedgeScene() {}

  /** The truth has each phase. The plus end points to the right; the recipe's count is not used. */
  public static Scene of(Recipe recipe, long seed) {
    RandomGenerator random = new Well19937c(seed);
    List<Stroke> truth = new ArrayList<>();
    double[] minus = end(recipe, LEFT, -MINUS * GROWTH, random, truth);
    double[] plus = end(recipe, RIGHT, GROWTH, random, truth);
    float[] lattice = new float[recipe.width];
    for (int x = 0; x < lattice.length; x++) {
      boolean inSeed = x > LEFT * recipe.width && x < RIGHT * recipe.width;
      lattice[x] = (float) ((inSeed ? 2 : 1) * StrictMath.exp(0.3 * random.nextGaussian()));
    }
    double[] photons = new double[recipe.width * recipe.height];
    int reach = (int) Math.ceil(4 * recipe.sigma);
    for (int y = 0; y < recipe.height; y++) {
      for (int source = 0; source < recipe.width; source++) {
        double filled = Math.min(plus[y], source + 0.5) - Math.max(minus[y], source - 0.5);
        double light = filled * lattice[source] * recipe.snr * Camera.NOISE / recipe.sigma;
        for (int x = Math.max(0, source - reach);
            filled > 0 && x <= Math.min(recipe.width - 1, source + reach);
            x++) {
          photons[y * recipe.width + x] += light * Normal.density((x - source) / recipe.sigma);
        }
      }
    }
    return new Scene(
        recipe.width, recipe.height, Camera.expose(photons, recipe.width, random), truth);
  }

  /** An end's x in each row. It adds its phases to the truth. */
  private static double[] end(
      Recipe recipe, double share, double growth, RandomGenerator random, List<Stroke> truth) {
    double scale = recipe.width / 256.0;
    double base = share * recipe.width;
    double[] places = new double[recipe.height];
    double x = base;
    boolean growing = true;
    for (double row = 0; row < recipe.height - 1; growing = !growing) {
      double velocity = scale * (growing ? growth : -Math.signum(growth) * SHRINKAGE);
      double target =
          growing
              ? base + velocity * (80 + 50 * random.nextDouble())
              : random.nextDouble() < RESCUED ? (base + x) / 2 : base;
      double next = Math.min(recipe.height - 1, row + (target - x) / velocity);
      for (int y = (int) Math.ceil(row); y <= next; y++) {
        places[y] = x + velocity * (y - row);
      }
      double reached = x + velocity * (next - row);
      truth.add(new Stroke(x, row, reached, next, recipe.snr * Camera.NOISE, recipe.sigma));
      x = reached;
      row = next;
    }
    return places;
  }
}

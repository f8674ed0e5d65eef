package gridless.simulate;

import gridless.image.Frame;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Scenes of lines that cross the whole image, drawn by the paper's formula on every pixel. */
public final class LineScenes {
  private static final int SIDE = 65;
  private static final double[] NOISE = {0.31, 0.031, 0.031};

  /** The α, η and θ of each line of the paper's experiments. */
  private static final double[][][] EXPERIMENTS = {
    {{1, 0, -Math.PI / 5}, {1, -15, Math.PI / 16}, {1, 10, Math.PI / 6}},
    {{1, -1, -0.73}, {1, 1, -0.75}},
    {
      {0.23, 15, -0.75},
      {0.31, 25, -0.5},
      {1, 2, -0.25},
      {0.39, 7, 0.001},
      {0.7, -20, 0.3},
      {0.47, -5, 0.55},
      {0.94, -10, 0.75}
    }
  };

  private LineScenes() {}

  /** The paper's experiment 1, 2 or 3. */
  public static Scene paper(int experiment, long seed) {
    List<Stroke> truth = new ArrayList<>();
    for (double[] line : EXPERIMENTS[experiment - 1]) {
      truth.add(line(SIDE, SIDE, line[1] * Math.cos(line[2]), line[2], line[0], 1));
    }
    RandomGenerator random = new Well19937c(seed);
    double[] clean = draw(truth, SIDE, SIDE);
    float[] pixels = new float[clean.length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (float) (clean[i] + NOISE[experiment - 1] * random.nextGaussian());
    }
    return new Scene(SIDE, SIDE, pixels, truth);
  }

  /** Lines at random angles, as a camera sees them. */
  public static Scene random(Recipe recipe, long seed) {
    RandomGenerator random = new Well19937c(seed);
    double reach = 0.8 * Math.min(recipe.width, recipe.height);
    List<Stroke> truth = new ArrayList<>();
    for (int k = 0; k < recipe.count; k++) {
      double rho = reach * ((k + 0.25 + random.nextDouble() / 2) / recipe.count - 0.5);
      double theta = Math.PI * (random.nextDouble() - 0.5);
      double amplitude = recipe.amplitude(0.5 + random.nextDouble());
      truth.add(line(recipe.width, recipe.height, rho, theta, amplitude, recipe.sigma));
    }
    double[] photons = draw(truth, recipe.width, recipe.height);
    return new Scene(
        recipe.width, recipe.height, Camera.expose(photons, recipe.width, random), truth);
  }

  /** The line whose normal has the angle {@code theta}, at {@code rho} from the image's centre. */
  public static Stroke line(
      int width, int height, double rho, double theta, double amplitude, double sigma) {
    Frame frame =
        new Frame(
            (width - 1) / 2.0 + rho * Math.cos(theta),
            (height - 1) / 2.0 + rho * Math.sin(theta),
            theta);
    double[] chord = frame.chord(width, height);
    return new Stroke(
        frame.x(chord[0], 0),
        frame.y(chord[0], 0),
        frame.x(chord[1], 0),
        frame.y(chord[1], 0),
        amplitude,
        sigma);
  }

  /** The noise-free image of endless lines. */
  public static double[] draw(List<Stroke> lines, int width, int height) {
    double[] image = new double[width * height];
    for (Stroke line : lines) {
      double peak = line.amplitude / (Math.sqrt(2 * Math.PI) * line.sigma);
      double perX = (line.across(1, 0) - line.across(0, 0)) / line.sigma;
      for (int y = 0; y < height; y++) {
        double first = line.across(0, y) / line.sigma;
        for (int x = 0; x < width; x++) {
          double u = first + x * perX;
          image[y * width + x] += Math.abs(u) < 10 ? peak * StrictMath.exp(-u * u / 2) : 0;
        }
      }
    }
    return image;
  }
}

package gridless.simulate;

import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** A simulated time-lapse of filaments, and what they do. */
public final class Movie {
  /** The lengths of gliding filaments and their speeds, in σ and σ a frame. */
  private static final double[] LENGTHS = {12, 40};

  private static final double[] SPEEDS = {1, 3};

  /** Every so many of them is stuck. */
  private static final int STUCK = 5;

  /** A microtubule's seed and its greatest length, in σ, and its two rates in σ a frame. */
  private static final double SEED = 14;

  private static final double[] LONGEST = {26, 40};
  private static final double[] GROWTH = {0.4, 0.9};
  private static final double[] SHRINKAGE = {2, 3.5};

  /** The share of the light that is bleached by the last frame. */
  private static final double BLEACHED = 0.25;

  /** The stage drifts by this many pixels a frame along x, and half as many along y. */
  private static final double DRIFT = 0.06;

  /** The truth of each lists the filaments in the same order. */
  public final List<Scene> frames = new ArrayList<>();

  /** By frame and filament: by how many pixels its leading end has just moved along it. */
  public final double[][] steps;

  /** For each filament: its path, and for each frame the arcs of its two ends along that. */
  private Movie(
      Recipe recipe, List<Stroke> paths, double[][][] ends, double drift, RandomGenerator random) {
    int count = ends.length;
    steps = new double[count][paths.size()];
    long light = random.nextLong();
    for (int frame = 0; frame < count; frame++) {
      double[] photons = new double[recipe.width * recipe.height];
      List<Stroke> truth = new ArrayList<>();
      for (int k = 0; k < paths.size(); k++) {
        truth.add(part(paths.get(k), ends[frame][k], drift * frame, 1 - BLEACHED * frame / count));
        SegmentScenes.draw(truth.get(k), share -> 1, photons, recipe.width);
        steps[frame][k] = frame == 0 ? Double.NaN : ends[frame][k][1] - ends[frame - 1][k][1];
      }
      frames.add(
          new Scene(
              recipe.width,
              recipe.height,
              Camera.expose(photons, recipe.width, new Well19937c(light), random),
              truth));
    }
  }

  private static Stroke part(Stroke path, double[] ends, double shift, double brightness) {
    double[][] points = new double[(int) Math.ceil((ends[1] - ends[0]) / path.sigma) + 1][];
    for (int j = 0; j < points.length; j++) {
      double[] point =
          path.at((ends[0] + (ends[1] - ends[0]) * j / (points.length - 1)) / path.length());
      points[j] = new double[] {point[0] + shift, point[1] + shift / 2};
    }
    return new Stroke(points, brightness * path.amplitude, path.sigma);
  }

  private static double between(double[] range, Recipe recipe, RandomGenerator random) {
    return recipe.sigma * (range[0] + (range[1] - range[0]) * random.nextDouble());
  }

  /** One whose middle is in the field. It may lead out of it. */
  private static Stroke path(Recipe recipe, double length, RandomGenerator random) {
    double[][] points = CurveScenes.wander(recipe, length, 1, random);
    double[] middle = points[points.length / 2].clone();
    double x = recipe.width * (0.2 + 0.6 * random.nextDouble());
    double y = recipe.height * (0.2 + 0.6 * random.nextDouble());
    Arrays.setAll(
        points, j -> new double[] {points[j][0] - middle[0] + x, points[j][1] - middle[1] + y});
    return new Stroke(points, recipe.amplitude(0.5 + random.nextDouble()), recipe.sigma);
  }

  /** Filaments that follow their own tips, as in a motility assay. */
  public static Movie gliding(Recipe recipe, int frames, long seed) {
    RandomGenerator random = new Well19937c(seed);
    List<Stroke> paths = new ArrayList<>();
    double[][][] ends = new double[frames][recipe.count][];
    for (int k = 0; k < recipe.count; k++) {
      double length = between(LENGTHS, recipe, random);
      double speed = k % STUCK == STUCK - 1 ? 0 : between(SPEEDS, recipe, random);
      paths.add(path(recipe, length + speed * frames, random));
      boolean backwards = random.nextBoolean();
      for (int frame = 0; frame < frames; frame++) {
        double tail = speed * (backwards ? frames - 1 - frame : frame);
        ends[frame][k] = new double[] {tail, tail + length};
      }
    }
    Movie movie = new Movie(recipe, paths, ends, 0, random);
    Arrays.setAll(movie.steps, frame -> Vectors.map(movie.steps[frame], Math::abs));
    return movie;
  }

  /** Microtubules that grow from their seeds and collapse back to them, while the stage drifts. */
  public static Movie dynamic(Recipe recipe, int frames, long seed) {
    RandomGenerator random = new Well19937c(seed);
    List<Stroke> paths = new ArrayList<>();
    double[][][] ends = new double[frames][recipe.count][];
    for (int k = 0; k < recipe.count; k++) {
      paths.add(path(recipe, (LONGEST[1] + GROWTH[1]) * recipe.sigma, random));
      double growth = between(GROWTH, recipe, random);
      double shrinkage = between(SHRINKAGE, recipe, random);
      double longest = between(LONGEST, recipe, random);
      double length = SEED * recipe.sigma;
      double rate = growth;
      for (int frame = 0; frame < frames; frame++) {
        ends[frame][k] = new double[] {0, length};
        rate =
            length > longest
                ? -shrinkage
                : length - shrinkage < SEED * recipe.sigma ? growth : rate;
        length += rate;
      }
    }
    return new Movie(recipe, paths, ends, DRIFT, random);
  }
}

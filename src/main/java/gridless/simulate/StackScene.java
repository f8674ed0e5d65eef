package gridless.simulate;

import gridless.model.Normal;
import gridless.numeric.Space;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/** A simulated z-stack of filaments that run in all directions. */
public final class StackScene {
  /** From slice to slice, in pixel widths. */
  public static final double DEPTH = 3;

  /** The blur along z over that within a slice, as a confocal microscope has it. */
  public static final double ELONGATION = 2.8;

  /** Lengths, the distance between points, and that over which curvature and label change, in σ. */
  private static final double SHORTEST = 30;

  private static final double LONGEST = 85;
  private static final double STEP = 0.5;
  private static final double PERSISTENCE = 20;
  private static final double PATCH = 4;

  /** The deviation of each part of the curvature, times σ. */
  private static final double BEND = 0.02;

  /** Light is drawn within this many deviations. */
  private static final double REACH = 4;

  public final int width;
  public final int height;
  public final double sigma;

  /** Each row by row. */
  public final List<float[]> slices = new ArrayList<>();

  public final List<SpaceCurve> truth = new ArrayList<>();

  /**
   * Draws the filaments of a recipe in so many slices.
   *
   * @param patchiness the deviation of the logarithm of the label along a filament
   * @param widefield whether light from out of focus is spread, and not lost
   */
  public StackScene(Recipe recipe, int count, double patchiness, boolean widefield, long seed) {
    width = recipe.width;
    height = recipe.height;
    sigma = recipe.sigma;
    RandomGenerator random = new Well19937c(seed);
    double[] box = {width - 1.0, height - 1.0, (count - 1) * DEPTH};
    double[][] photons = new double[count][width * height];
    while (truth.size() < recipe.count) {
      List<double[]> points = wander(box, random);
      if (points.stream().allMatch(point -> isInside(point, box))) {
        double inFocus = recipe.amplitude(0.5 + random.nextDouble());
        truth.add(
            new SpaceCurve(points, inFocus * Math.sqrt(2 * Math.PI) * ELONGATION * sigma / DEPTH));
        double[] patches = correlated(points.size(), PATCH, random);
        double light = inFocus * MathArrays.distance(points.get(0), points.get(1));
        for (int k = 1; k < points.size(); k++) {
          draw(
              Space.between(points.get(k - 1), points.get(k), 0.5),
              light * StrictMath.exp(patchiness * (patches[k] - patchiness / 2)),
              widefield,
              photons);
        }
      }
    }
    for (double[] slice : photons) {
      slices.add(Camera.expose(slice, width, new Well19937c(seed), random));
    }
  }

  /** Two deviations from the border, if there is room for that. */
  private boolean isInside(double[] point, double[] box) {
    return IntStream.range(0, 3)
        .allMatch(
            d ->
                Math.min(point[d], box[d] - point[d])
                    > Math.min(box[d] / 5, 2 * sigma * (d < 2 ? 1 : ELONGATION)));
  }

  private List<double[]> wander(double[] box, RandomGenerator random) {
    double share = (SHORTEST + (LONGEST - SHORTEST) * random.nextDouble()) / LONGEST;
    double length = share * Math.min(LONGEST * sigma, 0.8 * Math.max(box[0], box[1]));
    int steps = (int) Math.ceil(length / STEP / sigma);
    double[][] turns = new double[3][];
    Arrays.setAll(turns, d -> correlated(steps, PERSISTENCE, random));
    double[] heading = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
    List<double[]> points = new ArrayList<>();
    points.add(Vectors.map(box, side -> side * random.nextDouble()));
    for (int k = 0; k < steps; k++) {
      heading =
          Space.unit(
              Space.moved(
                  Space.unit(heading),
                  BEND * STEP,
                  new double[] {turns[0][k], turns[1][k], turns[2][k]}));
      points.add(Space.moved(points.get(k), length / steps, heading));
    }
    return points;
  }

  /** Standard normal values, one for each point, that are correlated over so many σ. */
  private static double[] correlated(int count, double range, RandomGenerator random) {
    double kept = StrictMath.exp(-STEP / range);
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] =
          k == 0
              ? random.nextGaussian()
              : kept * values[k - 1] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
    }
    return values;
  }

  /** A wide-field microscope's point spread is that of a Gaussian beam. */
  private void draw(double[] point, double light, boolean widefield, double[][] photons) {
    for (int z = 0; z < photons.length; z++) {
      double away = (z * DEPTH - point[2]) / (ELONGATION * sigma);
      if (widefield || Math.abs(away) < REACH) {
        double blur = widefield ? sigma * Math.sqrt(1 + away * away) : sigma;
        double kept = widefield ? light : light * StrictMath.exp(-away * away / 2);
        int[] first = {
          (int) Math.max(0, point[0] - REACH * blur), (int) Math.max(0, point[1] - REACH * blur)
        };
        double[] columns = profile(first[0], width, point[0], blur);
        double[] rows = profile(first[1], height, point[1], blur);
        for (int y = 0; y < rows.length; y++) {
          for (int x = 0; x < columns.length; x++) {
            photons[z][(first[1] + y) * width + first[0] + x] += kept * rows[y] * columns[x];
          }
        }
      }
    }
  }

  private static double[] profile(int first, int size, double centre, double blur) {
    return IntStream.range(first, (int) Math.min(size, centre + REACH * blur + 2))
        .mapToDouble(k -> Normal.density((k - centre) / blur) / blur)
        .toArray();
  }

  public RandomAccessibleInterval<FloatType> voxels() {
    return Views.stack(
        slices.stream()
            .map(slice -> ArrayImgs.floats(slice, width, height))
            .collect(Collectors.toList()));
  }

  /**
   * The true filament that a found one is, whole as {@link Score} has it where the blur is round.
   */
  public Optional<SpaceCurve> match(List<double[]> found) {
    return truth.stream()
        .filter(curve -> covers(curve.points, found) && covers(found, curve.points))
        .findFirst();
  }

  private boolean covers(List<double[]> line, List<double[]> points) {
    return points.stream()
            .filter(
                point ->
                    SpaceCurve.distance(line, point, ELONGATION) <= Math.max(Score.NEAR, sigma))
            .count()
        >= Score.WHOLE * points.size();
  }
}

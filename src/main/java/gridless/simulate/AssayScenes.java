package gridless.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Small specimens of the assays on still images, as a camera sees them. */
public final class AssayScenes {
  /** The side of each image, in pixels. */
  public static final int SIDE = 256;

  private static final double SIGMA = 1.4;
  private static final Recipe STAIN = new Recipe(SIDE, SIDE, 0, SIGMA, 10);

  /** Each cell's square, as x, y and side, with the number of its filaments. */
  private static final int[][] CELLS = {{4, 6, 120, 5}, {132, 16, 120, 9}, {60, 138, 114, 13}};

  private static final double SOMA_RADIUS = 12;
  private static final int STEMS = 4;
  private static final int FIBRES = 6;

  /** The share of a label's light that its antibody gives on the other label's tract. */
  private static final double CROSS_REACTION = 0.1;

  private AssayScenes() {}

  /** The squares, as x, y and side, that the round outlines of {@link #cells} fill. */
  public static List<int[]> cellBounds() {
    List<int[]> bounds = new ArrayList<>();
    Arrays.stream(CELLS).forEach(cell -> bounds.add(Arrays.copyOf(cell, 3)));
    return bounds;
  }

  /** Three round cells, each with more filaments than the one before. None form a bundle. */
  public static Scene cells(long seed) {
    RandomGenerator random = new Well19937c(seed);
    List<Stroke> truth = new ArrayList<>();
    double[] photons = new double[SIDE * SIDE];
    for (int[] cell : CELLS) {
      double radius = cell[2] / 2.0;
      double[] centre = {cell[0] + radius, cell[1] + radius};
      addDisc(centre, radius - 4, 4, 15, photons);
      for (int drawn = 0; drawn < cell[3]; ) {
        double[][] points =
            CurveScenes.wander(STAIN, radius * (0.8 + 0.6 * random.nextDouble()), 0.7, random);
        if (Arrays.stream(points)
                .allMatch(p -> Math.hypot(p[0] - centre[0], p[1] - centre[1]) < radius - 6)
            && truth.stream().noneMatch(other -> isBundled(points, other))) {
          truth.add(new Stroke(points, STAIN.amplitude(0.7 + 0.6 * random.nextDouble()), SIGMA));
          drawn++;
        }
      }
    }
    return exposed(truth, photons, random);
  }

  /** Whether a course with a point every σ stays unresolved from another for over 10 σ. */
  private static boolean isBundled(double[][] points, Stroke other) {
    return Arrays.stream(points).filter(point -> other.distance(point) < 2.5 * SIGMA).count() > 10;
  }

  /** A soma with four stems that each fork once, and last an axon that crosses the image. */
  public static Scene neuron(long seed) {
    RandomGenerator random = new Well19937c(seed);
    double[] centre = {SIDE / 2.0, SIDE / 2.0};
    List<Stroke> truth = new ArrayList<>();
    for (int stem = 0; stem < STEMS; stem++) {
      double heading = 2 * Math.PI * (stem + 0.1 + 0.2 * random.nextDouble()) / STEMS;
      double[] root = {
        centre[0] + SOMA_RADIUS * StrictMath.cos(heading),
        centre[1] + SOMA_RADIUS * StrictMath.sin(heading)
      };
      double[][] trunk = arc(root, heading, -0.3, 95 + random.nextInt(15));
      truth.add(new Stroke(trunk, STAIN.amplitude(1.3), SIGMA));
      double[][] branch = arc(trunk[35 + random.nextInt(20)], heading + 0.7, 0.2, 50);
      truth.add(new Stroke(branch, STAIN.amplitude(0.9), SIGMA));
    }
    truth.add(
        new Stroke(arc(new double[] {170, -6}, 1.66, -0.15, 270), STAIN.amplitude(0.8), SIGMA));
    double[] photons = new double[SIDE * SIDE];
    addDisc(centre, SOMA_RADIUS, 1, 250, photons);
    return exposed(truth, photons, random);
  }

  /**
   * The channels of two labels on DNA fibres that are each one fork. A channel's truth is its
   * tracts, fibre by fibre.
   */
  public static List<Scene> dna(long seed) {
    RandomGenerator random = new Well19937c(seed);
    List<List<Stroke>> tracts = Arrays.asList(new ArrayList<>(), new ArrayList<>());
    double[][] photons = new double[2][SIDE * SIDE];
    for (int fibre = 0; fibre < FIBRES; fibre++) {
      int first = 55 + random.nextInt(25);
      int length = first + 85 + random.nextInt(35);
      double[] start = {10 + random.nextInt(SIDE - 20 - length), (fibre + 0.5) * SIDE / FIBRES};
      double[][] course = arc(start, 0.05 * random.nextGaussian(), 0.08, length);
      for (int label = 0; label < 2; label++) {
        Stroke tract =
            new Stroke(
                label == 0
                    ? Arrays.copyOfRange(course, 0, first + 1)
                    : Arrays.copyOfRange(course, first, course.length),
                STAIN.amplitude(1),
                SIGMA);
        tracts.get(label).add(tract);
        SegmentScenes.draw(tract, share -> CROSS_REACTION, photons[1 - label], SIDE);
      }
    }
    return Arrays.asList(
        exposed(tracts.get(0), photons[0], random), exposed(tracts.get(1), photons[1], random));
  }

  /** Points a pixel apart, along which the heading changes evenly by {@code turn} radians. */
  private static double[][] arc(double[] start, double heading, double turn, int length) {
    double[][] points = new double[length + 1][];
    points[0] = start;
    for (int k = 1; k <= length; k++) {
      double angle = heading + turn * k / length;
      points[k] =
          new double[] {
            points[k - 1][0] + StrictMath.cos(angle), points[k - 1][1] + StrictMath.sin(angle)
          };
    }
    return points;
  }

  private static void addDisc(
      double[] centre, double radius, double blur, double height, double[] photons) {
    for (int i = 0; i < photons.length; i++) {
      int y = i / SIDE;
      double outside = StrictMath.hypot(i % SIDE - centre[0], y - centre[1]) - radius;
      photons[i] += height / (1 + StrictMath.exp(outside / blur));
    }
  }

  private static Scene exposed(List<Stroke> truth, double[] photons, RandomGenerator random) {
    truth.forEach(stroke -> SegmentScenes.draw(stroke, share -> 1, photons, SIDE));
    return new Scene(SIDE, SIDE, Camera.expose(photons, SIDE, random), truth);
  }
}

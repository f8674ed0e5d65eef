package gridless.simulate;

import gridless.model.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Scenes of filaments that depart from the plain model as specimens do. */
public final class SpecimenScenes {
  /** Light from out of focus is blurred by this many σ, and is this many times that in focus. */
  private static final double DEFOCUS = 6;

  private static final double HAZE = 2;

  /** Beads are from the one to the other of these many σ apart. */
  private static final double CLOSEST = 2;

  private static final double FURTHEST = 6;

  /** The deviation of the logarithm of a bead's brightness. */
  private static final double BEAD_SCATTER = 0.4;

  /** The deviation, in pixels, by which the optics blur the edge of an opaque fibre. */
  private static final double EDGE = 0.8;

  /** Neurites bend so many times as much as other filaments, and one in so many is no branch. */
  private static final double WINDING = 2;

  private static final int BRANCHES = 5;

  /** The deviation of the logarithm of their width. */
  private static final double WIDTH_SCATTER = 0.25;

  private SpecimenScenes() {}

  private interface Painter {
    void paint(Stroke stroke, double[] photons, RandomGenerator random);
  }

  private static Scene scene(Recipe recipe, long seed, Painter painter) {
    RandomGenerator random = new Well19937c(seed);
    double[] photons = new double[recipe.width * recipe.height];
    List<Stroke> truth = new ArrayList<>();
    for (int k = 0; k < recipe.count; k++) {
      truth.add(CurveScenes.filament(recipe, random));
      painter.paint(truth.get(k), photons, random);
    }
    return new Scene(
        recipe.width, recipe.height, Camera.expose(photons, recipe.width, random), truth);
  }

  /** Filaments that cross each other in their own haze, as a cell's do. */
  public static Scene mesh(Recipe recipe, long seed) {
    return scene(
        recipe,
        seed,
        (stroke, photons, random) -> {
          SegmentScenes.draw(stroke, share -> 1, photons, recipe.width);
          addHaze(stroke, HAZE, photons, recipe.width);
        });
  }

  /**
   * Filaments with patchy label.
   *
   * @param haze the light from out of focus over that in focus
   * @param bending their curvature over that of other scenes
   */
  public static Scene patchy(Recipe recipe, double haze, double bending, long seed) {
    RandomGenerator random = new Well19937c(seed);
    double[] photons = new double[recipe.width * recipe.height];
    List<Stroke> truth = new ArrayList<>();
    while (truth.size() < recipe.count) {
      Stroke stroke = CurveScenes.filament(recipe, bending, random);
      truth.add(stroke);
      SegmentScenes.draw(stroke, SegmentScenes.patches(stroke, random), photons, recipe.width);
      addHaze(stroke, haze, photons, recipe.width);
    }
    return new Scene(
        recipe.width, recipe.height, Camera.expose(photons, recipe.width, random), truth);
  }

  private static void addHaze(Stroke stroke, double haze, double[] photons, int width) {
    Stroke blurred = new Stroke(stroke.points, haze * stroke.amplitude, DEFOCUS * stroke.sigma);
    SegmentScenes.draw(blurred, share -> 1, photons, width);
  }

  /** Winding, patchy filaments of unequal width, most of which start on another, as neurites do. */
  public static Scene branched(Recipe recipe, long seed) {
    RandomGenerator random = new Well19937c(seed);
    double[] photons = new double[recipe.width * recipe.height];
    List<Stroke> truth = new ArrayList<>();
    while (truth.size() < recipe.count) {
      Stroke free = CurveScenes.filament(recipe, WINDING, random);
      double[] root =
          truth.size() % BRANCHES == 0
              ? free.points[0]
              : truth.get(random.nextInt(truth.size())).at(random.nextDouble());
      double[] end = free.points[random.nextBoolean() ? 0 : free.points.length - 1];
      Stroke stroke =
          new Stroke(
              Arrays.stream(free.points)
                  .map(p -> new double[] {p[0] + root[0] - end[0], p[1] + root[1] - end[1]})
                  .toArray(double[][]::new),
              free.amplitude,
              free.sigma * StrictMath.exp(WIDTH_SCATTER * random.nextGaussian()));
      if (CurveScenes.isInside(stroke, recipe)) {
        truth.add(stroke);
        SegmentScenes.draw(stroke, SegmentScenes.patches(stroke, random), photons, recipe.width);
      }
    }
    return new Scene(
        recipe.width, recipe.height, Camera.expose(photons, recipe.width, random), truth);
  }

  /** Filaments that are only rows of uneven beads, as antibodies label them. */
  public static Scene beaded(Recipe recipe, long seed) {
    return scene(
        recipe,
        seed,
        (stroke, photons, random) -> {
          double mass = stroke.amplitude * stroke.sigma * (CLOSEST + FURTHEST) / 2;
          for (double along = 0;
              along < stroke.length();
              along += stroke.sigma * (CLOSEST + (FURTHEST - CLOSEST) * random.nextDouble())) {
            double[] at = stroke.at(along / stroke.length());
            double brightness = StrictMath.exp(BEAD_SCATTER * random.nextGaussian());
            SegmentScenes.point(
                at[0], at[1], mass * brightness, stroke.sigma, photons, recipe.width);
          }
        });
  }

  /** Opaque fibres with flat tops and round ends, three times as wide as the recipe's σ. */
  public static Scene flatTopped(Recipe recipe, long seed) {
    double half = 1.5 * recipe.sigma;
    return scene(
        recipe,
        seed,
        (stroke, photons, random) -> {
          for (int y = 0, i = 0; y < recipe.height; y++) {
            for (int x = 0; x < recipe.width; x++, i++) {
              double inside =
                  Normal.cumulative((half - stroke.distance(new double[] {x, y})) / EDGE);
              photons[i] = Math.max(photons[i], inside * stroke.amplitude / (2 * half));
            }
          }
        });
  }
}

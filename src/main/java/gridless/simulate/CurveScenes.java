package gridless.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Scenes of curved filaments and of kymographs, drawn point by point. */
public final class CurveScenes {
  /** Lengths, in σ. */
  private static final double SHORTEST = 40;

  private static final double LONGEST = 140;

  /** The deviation of the curvature times σ, and the distance in σ over which it changes. */
  private static final double BEND = 0.028;

  private static final double PERSISTENCE = 20;

  /** The moments in a row at which a moving particle is drawn. */
  private static final int MOMENTS = 21;

  private CurveScenes() {}

  /** Random filaments as a camera sees them. */
  public static Scene filaments(Recipe recipe, long seed) {
    RandomGenerator random = new Well19937c(seed);
    double[] photons = new double[recipe.width * recipe.height];
    List<Stroke> truth = new ArrayList<>();
    while (truth.size() < recipe.count) {
      truth.add(filament(recipe, random));
      SegmentScenes.draw(truth.get(truth.size() - 1), share -> 1, photons, recipe.width);
    }
    return new Scene(
        recipe.width, recipe.height, Camera.expose(photons, recipe.width, random), truth);
  }

  /** One that lies inside the image. */
  static Stroke filament(Recipe recipe, RandomGenerator random) {
    return filament(recipe, 1, random);
  }

  /** One that bends so many times as much as the usual. */
  static Stroke filament(Recipe recipe, double bending, RandomGenerator random) {
    double longest = Math.min(LONGEST * recipe.sigma, 0.8 * Math.min(recipe.width, recipe.height));
    while (true) {
      double length = longest * (SHORTEST + (LONGEST - SHORTEST) * random.nextDouble()) / LONGEST;
      Stroke stroke =
          new Stroke(
              wander(recipe, length, bending, random),
              recipe.amplitude(0.5 + random.nextDouble()),
              recipe.sigma);
      if (isInside(stroke, recipe)) {
        return stroke;
      }
    }
  }

  static double[][] wander(Recipe recipe, double length, double bending, RandomGenerator random) {
    double[][] points = new double[(int) Math.ceil(length / recipe.sigma) + 1][];
    double step = length / (points.length - 1);
    double[] knots = new double[(int) (points.length / PERSISTENCE) + 2];
    Arrays.setAll(knots, k -> 1.2 * bending * BEND * random.nextGaussian());
    double heading = 2 * Math.PI * random.nextDouble();
    points[0] =
        new double[] {recipe.width * random.nextDouble(), recipe.height * random.nextDouble()};
    for (int k = 1; k < points.length; k++) {
      int knot = (int) (k / PERSISTENCE);
      heading += knots[knot] + (k / PERSISTENCE - knot) * (knots[knot + 1] - knots[knot]);
      points[k] =
          new double[] {
            points[k - 1][0] + step * StrictMath.cos(heading),
            points[k - 1][1] + step * StrictMath.sin(heading)
          };
    }
    return points;
  }

  static boolean isInside(Stroke stroke, Recipe recipe) {
    return Arrays.stream(stroke.points)
        .allMatch(p -> p[0] > 2 && p[0] < recipe.width - 3 && p[1] > 0 && p[1] < recipe.height - 2);
  }

  /**
   * Particles that each make one to three runs or pauses, with time down. The truth is the runs.
   */
  public static Scene kymograph(Recipe recipe, long seed) {
    RandomGenerator random = new Well19937c(seed);
    double[] photons = new double[recipe.width * recipe.height];
    List<Stroke> truth = new ArrayList<>();
    double longest = Math.min(70, recipe.height / 3.5);
    for (int particles = 0; particles < recipe.count; ) {
      double[][] corners = new double[2 + random.nextInt(3)][];
      corners[0] =
          new double[] {recipe.width * random.nextDouble(), random.nextInt(recipe.height) + 0.5};
      int way = random.nextInt(3);
      for (int k = 1; k < corners.length; k++) {
        way = (way + 1 + random.nextInt(2)) % 3;
        double rows = Math.ceil(longest * (0.4 + 0.6 * random.nextDouble()));
        corners[k] =
            new double[] {
              corners[k - 1][0] + (way - 1) * (0.4 + 1.4 * random.nextDouble()) * rows,
              corners[k - 1][1] + rows
            };
      }
      double amplitude = recipe.amplitude(0.5 + random.nextDouble());
      if (isInside(new Stroke(corners, amplitude, recipe.sigma), recipe)) {
        particles++;
        for (int k = 1; k < corners.length; k++) {
          truth.add(
              new Stroke(new double[][] {corners[k - 1], corners[k]}, amplitude, recipe.sigma));
          drawRun(truth.get(truth.size() - 1), photons, recipe.width);
        }
      }
    }
    return new Scene(
        recipe.width, recipe.height, Camera.expose(photons, recipe.width, random), truth);
  }

  /** Adds a particle that is blurred along x, and smeared by its motion during each row. */
  public static void drawRun(Stroke run, double[] image, int width) {
    double first = Math.min(run.y1, run.y2);
    double last = Math.max(run.y1, run.y2);
    int height = image.length / width;
    for (int y = (int) Math.max(0, first); y < Math.min(height, last + 1); y++) {
      for (int moment = 0; moment < MOMENTS; moment++) {
        double time = y + (moment + 0.5) / MOMENTS - 0.5;
        double place = run.x1 + (run.x2 - run.x1) * (time - run.y1) / (run.y2 - run.y1);
        for (int x = (int) Math.max(0, place - 5 * run.sigma);
            time > first && time < last && x < Math.min(width, place + 5 * run.sigma);
            x++) {
          image[y * width + x] +=
              run.amplitude * SegmentScenes.bell((x - place) / run.sigma) / (run.sigma * MOMENTS);
        }
      }
    }
  }
}

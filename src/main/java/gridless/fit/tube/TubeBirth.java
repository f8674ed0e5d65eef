package gridless.fit.tube;

import gridless.fit.search.LocalSearch;
import gridless.fit.search.Outcome;
import gridless.fit.search.Schedule;
import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeModel;
import gridless.fit.tube.objective.TubeObjective;
import gridless.fit.tube.objective.TubeTrial;
import gridless.fit.tube.objective.Widths;
import gridless.image.Volume;
import gridless.numeric.Parallel;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds where the response stands out, and adds the tube that runs through such a seed. */
final class TubeBirth {
  /** The z-score of a seed. It is low, since a line through the seed is tested next. */
  private static final double SEED = 3;

  /** The best voxel of each cell of this many deviations may be a seed. */
  private static final double CELL = 2;

  /** That line has so many steps to each side, in the best of this many directions. */
  private static final int ARM = 3;

  private static final double[][] DIRECTIONS = hemisphere(48);

  /** The z-score that the line or the seed must reach, as a share of a whole tube's. */
  private static final double PROMISING = 0.8;

  /**
   * At this many deviations to both sides, in any direction, a ridge is below that share of its
   * height.
   */
  private static final double FLANK = 3.5;

  private static final double FALLEN = 0.7;
  private static final int FLANKS = 4;

  /**
   * Seeds within blocks of this many deviations wait for each other, since they may be of one tube.
   */
  private static final double BLOCK = 60;

  private static final int STEPS = 8;

  private TubeBirth() {}

  /** Evenly spread, on a Fibonacci spiral. */
  private static double[][] hemisphere(int count) {
    double[][] directions = new double[count][];
    for (int k = 0; k < count; k++) {
      double z = (k + 0.5) / count;
      double angle = k * Math.PI * (3 - Math.sqrt(5));
      directions[k] =
          new double[] {
            Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z
          };
    }
    return directions;
  }

  /** The seeds in batches, the highest first. */
  static List<List<double[]>> seeds(TubeModel model) {
    Work.begin("seeds");
    Volume response = model.stack.response;
    Widths widths = model.stack.widths;
    int[] cell = new int[3];
    Arrays.setAll(
        cell, d -> (int) Math.max(1, Math.round(CELL * widths.along(d) / response.pitch[d])));
    double least = SEED * model.objective().noise.leastDeviation();
    List<double[]> seeds = new ArrayList<>();
    Parallel.map(
            IntStream.range(0, response.size[2]).boxed().collect(Collectors.toList()),
            Parallel.threads(),
            z -> inSlice(model, z, cell, least))
        .forEach(seeds::addAll);
    seeds.sort(Comparator.comparingDouble(seed -> -seed[3]));
    Volume blocks = response.blocks(BLOCK * widths.lateral, BLOCK * widths.axial);
    return Schedule.batches(
        seeds,
        seed ->
            new int[] {
              (blocks.nearest(2, seed[2]) * blocks.size[1] + blocks.nearest(1, seed[1]))
                      * blocks.size[0]
                  + blocks.nearest(0, seed[0])
            });
  }

  /** Each is x, y, z and the response. It is a maximum along two axes, as a ridge is. */
  private static List<double[]> inSlice(TubeModel model, int z, int[] cell, double least) {
    Volume response = model.stack.response;
    Map<Integer, double[]> best = new TreeMap<>();
    float[] slice = response.slices[z];
    for (int i = 0; i < slice.length; i++) {
      float value = slice[i];
      if (value > least) {
        int x = i % response.size[0];
        int y = i / response.size[0];
        int maxima =
            (value >= Math.max(response.get(x - 1, y, z), response.get(x + 1, y, z)) ? 1 : 0)
                + (value >= Math.max(response.get(x, y - 1, z), response.get(x, y + 1, z)) ? 1 : 0)
                + (value >= Math.max(response.get(x, y, z - 1), response.get(x, y, z + 1)) ? 1 : 0);
        if (maxima > 1 && standsOut(model, response.place(x, y, z))) {
          double[] seed = Arrays.copyOf(response.place(x, y, z), 4);
          seed[3] = value;
          best.merge(
              y / cell[1] * response.size[0] + x / cell[0],
              seed,
              (one, other) -> other[3] > one[3] ? other : one);
        }
      }
    }
    return new ArrayList<>(best.values());
  }

  private static boolean standsOut(TubeModel model, double[] place) {
    TubeObjective objective = model.objective();
    double height = model.stack.response.at(place);
    return height > 0
        && height * height
            > Math.max(
                SEED * SEED * objective.noise.totalVariance(place),
                objective.clutterScale * objective.noise.squaredClutter(place));
  }

  /** Follows the ridge through a seed, if there still is one, and fits it. */
  static Outcome<Member> attempt(TubeTrial trial, double[] seed) {
    TubeModel model = trial.model;
    if (!standsOut(model, seed)) {
      return trial.finish();
    }
    double[] place = Arrays.copyOf(seed, 3);
    double[] direction = DIRECTIONS[0];
    double most = Double.NEGATIVE_INFINITY;
    for (double[] round : DIRECTIONS) {
      double[] way = model.stack.widths.inSpace(round);
      double sum = 0;
      for (int k = -ARM; k <= ARM; k++) {
        double[] point = Space.moved(place, k * TubeTracer.STEP, way);
        sum += model.stack.response.contains(point) ? model.stack.response.at(point) : 0;
      }
      direction = sum > most ? Space.unit(way) : direction;
      most = Math.max(most, sum);
    }
    double height = model.stack.response.at(place);
    double squares =
        Math.max(
            height * height,
            most * most / (2 * ARM + 1) * TubeTracer.STEP / Math.sqrt(4 * Math.PI));
    if (squares
        > PROMISING
            * PROMISING
            * 2
            * model.objectCost()
            * model.objective().noise.variance(place)) {
      Work.TRIALS.add(1);
      Tube tube = traced(model, place, direction, height);
      if (isRidge(model, tube)) {
        trial.add(Member.NEW, tube, STEPS, LocalSearch.TOLERANCE, 0);
      }
    }
    return trial.finish();
  }

  private static Tube traced(TubeModel model, double[] place, double[] direction, double height) {
    TubeTracer tracer = new TubeTracer(model);
    List<double[]> samples =
        tracer.from(place, Space.scaled(direction, -1), height, Collections.emptyList());
    // The path so far knows the direction better than the seed did.
    double[] onwards = samples.size() < 2 ? direction : Tube.direction(samples.get(1), place);
    List<double[]> ahead = tracer.from(place, onwards, height, samples);
    Collections.reverse(samples);
    samples.add(tracer.sample(place, direction, height));
    samples.addAll(ahead);
    if (samples.size() == 1) {
      samples.add(Space.moved(samples.get(0), 1 / model.stack.widths.norm(direction), direction));
    }
    Widths usual = model.objective().widths.usual;
    return Tube.through(samples, usual.axial / usual.lateral);
  }

  /** The rim of a cell, or any other sheet, is not. */
  private static boolean isRidge(TubeModel model, Tube tube) {
    Volume response = model.stack.response;
    double height = 0;
    double[] flanks = new double[FLANKS];
    for (int k = 0; k < tube.size(); k++) {
      height += response.at(tube.nodes[k]);
      for (int side = 0; side < FLANKS; side++) {
        double[] across = tube.widths.across(tube.tangent(k), Math.PI * side / FLANKS);
        flanks[side] +=
            (response.at(Space.moved(tube.nodes[k], FLANK, across))
                    + response.at(Space.moved(tube.nodes[k], -FLANK, across)))
                / 2;
      }
    }
    return Stats.quantile(flanks, 1) < FALLEN * height;
  }
}

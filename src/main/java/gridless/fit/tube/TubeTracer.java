package gridless.fit.tube;

import gridless.fit.tube.objective.FilteredStack;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeModel;
import gridless.fit.tube.objective.TubeObjective;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a ridge of the matched filter's response, by a beam search. A path scores the logarithm
 * of its likelihood ratio, for a tube about as high as the stretch behind it, less what its turns
 * cost.
 */
final class TubeTracer {
  /** In deviations. */
  static final double STEP = 1.5;

  /**
   * The response is correlated over 2 √π deviations, so each step holds this share of a
   * measurement.
   */
  private static final double SHARE = STEP / Math.sqrt(4 * Math.PI);

  private static final int BEAM = 10;
  private static final int MOST_STEPS = 200;

  /**
   * The search ends once its best path has lost this much, or has gained nothing for so many steps.
   */
  private static final double LOST = 10;

  private static final int PATIENCE = 10;

  /** The turns that are tried, in radians and to so many sides, and what each costs. */
  private static final double[] TURNS = {0, 0.2, 0.55};

  private static final double[] TURN_COSTS = {0, 0.5, 2.5};
  private static final int SIDES = 6;

  /** A step is expected at this share of the height before it, give or take that share. */
  private static final double EXPECTED = 0.7;

  private static final double PATCHY = 0.25;

  /** The weight of each step in that height. */
  private static final double RECENT = 0.3;

  private final FilteredStack stack;
  private final TubeObjective objective;

  /** The end of a path. */
  private static final class Step {
    final @Nullable Step before;
    final double[] place;
    final double[] direction;
    final double height;
    final double score;

    Step(@Nullable Step before, double[] place, double[] direction, double height, double score) {
      this.before = before;
      this.place = place;
      this.direction = direction;
      this.height = height;
      this.score = score;
    }
  }

  TubeTracer(TubeModel model) {
    stack = model.stack;
    objective = model.objective();
  }

  /**
   * The samples that lead on from a place in a direction, at a height, and keep away from some
   * others.
   */
  List<double[]> from(double[] start, double[] direction, double height, List<double[]> avoided) {
    Step best = new Step(null, Arrays.copyOf(start, 3), direction, height, 0);
    List<Step> beam = Collections.singletonList(best);
    for (int count = 0, idle = 0; count < MOST_STEPS && idle < PATIENCE; count++, idle++) {
      beam = next(beam, avoided);
      if (beam.isEmpty() || beam.get(0).score < best.score - LOST) {
        break;
      }
      if (beam.get(0).score > best.score) {
        best = beam.get(0);
        idle = -1;
      }
    }
    List<double[]> samples = new ArrayList<>();
    for (Step step = best; step.before != null; step = step.before) {
      samples.add(sample(step.place, step.direction, step.height));
    }
    Collections.reverse(samples);
    return samples;
  }

  /** That of a tube of the usual width, which has this response. */
  double[] sample(double[] place, double[] direction, double height) {
    return new double[] {
      place[0],
      place[1],
      place[2],
      height / stack.lineResponse(direction),
      Math.log(objective.widths.usual.lateral)
    };
  }

  private List<Step> next(List<Step> beam, List<double[]> avoided) {
    double variance = objective.noise.variance(beam.get(0).place);
    double clutter =
        Math.sqrt(objective.clutterScale * objective.noise.squaredClutter(beam.get(0).place));
    List<Step> steps = new ArrayList<>();
    for (Step step : beam) {
      double expected = Math.max(EXPECTED * step.height, 2 * clutter);
      double precision = SHARE / (variance + Math.pow(PATCHY * expected / EXPECTED, 2));
      double[] first = Space.lateral(step.direction);
      double[] second = Space.cross(step.direction, first);
      for (int turn = 0; turn < TURNS.length; turn++) {
        for (int side = 0; side < (turn == 0 ? 1 : SIDES); side++) {
          double[] aside = ASIDE[side];
          double[] direction =
              Space.unit(
                  Space.moved(
                      Space.moved(step.direction, TURNS[turn] * aside[0], first),
                      TURNS[turn] * aside[1],
                      second));
          double[] place = Space.moved(step.place, STEP / stack.widths.norm(direction), direction);
          if (stack.response.contains(place)) {
            // Something far brighter is no better a way on.
            double height = Stats.clamp(stack.response.at(place), 0, 2 * expected);
            steps.add(
                new Step(
                    step,
                    place,
                    direction,
                    step.height + RECENT * (height - step.height),
                    step.score
                        + precision * expected * (height - expected / 2)
                        - TURN_COSTS[turn]));
          }
        }
      }
    }
    steps.sort(Comparator.comparingDouble(step -> -step.score));
    List<Step> kept = new ArrayList<>();
    for (int k = 0; k < steps.size() && kept.size() < BEAM; k++) {
      if (isNew(steps.get(k), kept) && !returns(steps.get(k), avoided)) {
        kept.add(steps.get(k));
      }
    }
    return kept;
  }

  /** The cosine and the sine of each side. */
  private static final double[][] ASIDE =
      IntStream.range(0, SIDES)
          .mapToObj(
              k ->
                  new double[] {
                    Math.cos(2 * Math.PI * k / SIDES), Math.sin(2 * Math.PI * k / SIDES)
                  })
          .toArray(double[][]::new);

  /**
   * Whether it differs from the better ones by half the least turn, in its direction or its place.
   */
  private boolean isNew(Step step, List<Step> better) {
    for (Step other : better) {
      if (Tube.distance(step.direction, other.direction) < TURNS[1] / 2
          && stack.widths.distance(step.place, other.place) < STEP * TURNS[1]) {
        return false;
      }
    }
    return true;
  }

  /** Whether it meets its own path, whose light is still in the response. */
  private boolean returns(Step step, List<double[]> avoided) {
    int back = 0;
    for (Step old = step; old != null; old = old.before) {
      if (back++ > 3 && stack.widths.distance(step.place, old.place) < STEP) {
        return true;
      }
    }
    for (int k = 0; k < avoided.size() && back > 3; k++) {
      if (stack.widths.distance(step.place, avoided.get(k)) < STEP) {
        return true;
      }
    }
    return false;
  }
}

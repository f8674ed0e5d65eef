package gridless.dynamics;

import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** A time in which one end of a filament grows, shrinks or pauses. */
public final class EndPhase {
  /** In a pause the end moves by less than this many σ, or this many standard errors. */
  private static final double STILL = 2;

  private static final double CLEAR = 3;

  /** In fewer frames, one misplaced end would pass for a phase. */
  private static final int FEWEST = 4;

  /** 0 or 1. */
  public final int end;

  /** 1 for growth, -1 for shrinkage, and 0 for a pause. */
  public final int sign;

  /** A phase starts in the last frame of the one before. */
  public final int first;

  public final int last;

  /** Outwards, in pixels a frame. */
  public final double rate;

  public final double error;

  /** Those of its first and last frames, in frame intervals. */
  public final double startTime;

  public final double endTime;

  /** Between its corners, which need not be at frames. */
  private final double duration;

  /** How a phase ends. */
  public enum Outcome {
    /** Growth turns into shrinkage, with or without a pause between. */
    CATASTROPHE,
    /** Shrinkage turns into growth before it reaches the seed. */
    RESCUE,
    /** Shrinkage stops at the seed. */
    SEED,
    NONE
  }

  private EndPhase(
      EndPath path, int end, int sign, int first, int last, double[] rate, double duration) {
    this.end = end;
    this.sign = sign;
    this.first = first;
    this.last = last;
    this.rate = rate[0];
    error = rate[1];
    this.duration = duration;
    startTime = path.time(first);
    endTime = path.time(last);
  }

  /** Those of one end's phases. */
  static List<Outcome> outcomes(List<EndPhase> phases, double sigma) {
    return outcomes(
        phases.stream().mapToInt(phase -> phase.sign).toArray(),
        Vectors.map(phases, phase -> phase.rate),
        Vectors.map(phases, phase -> phase.duration),
        sigma);
  }

  /**
   * The same from each phase's sign, rate and duration, with time in frames. The seed is the lowest
   * place at which the end ever is, to within what one frame of shrinkage can skip.
   */
  public static List<Outcome> outcomes(
      int[] signs, double[] rates, double[] durations, double sigma) {
    double[] places = new double[signs.length + 1];
    for (int k = 0; k < signs.length; k++) {
      places[k + 1] = places[k] + rates[k] * durations[k];
    }
    double seed = Arrays.stream(places).min().orElse(0);
    List<Outcome> outcomes = new ArrayList<>();
    for (int k = 0; k < signs.length; k++) {
      int next =
          Arrays.stream(signs, k + 1, signs.length).filter(sign -> sign != 0).findFirst().orElse(0);
      if (signs[k] * next >= 0) {
        outcomes.add(Outcome.NONE);
      } else if (signs[k] > 0) {
        outcomes.add(Outcome.CATASTROPHE);
      } else {
        boolean atSeed = places[k + 1] - seed < Math.max(STILL * sigma, -rates[k]);
        outcomes.add(atSeed ? Outcome.SEED : Outcome.RESCUE);
      }
    }
    return outcomes;
  }

  /** The mean over the time that some phases spend growing; 0 if none does. */
  static double growthRate(List<EndPhase> phases) {
    double time = Vectors.sum(Vectors.map(phases, p -> p.sign > 0 ? p.duration : 0));
    return time > 0
        ? Vectors.sum(Vectors.map(phases, p -> p.sign > 0 ? p.rate * p.duration : 0)) / time
        : 0;
  }

  /** The runs that a kymograph's track of this end would have, with those of one kind merged. */
  static List<EndPhase> of(EndPath path, int end, double sigma) {
    int first = path.frames[0];
    double[] positions = new double[path.frames[path.frames.length - 1] - first + 1];
    double[] information = new double[positions.length];
    Arrays.fill(positions, Double.NaN);
    for (int k = 0; k < path.frames.length; k++) {
      positions[path.frames[k] - first] = (2 * end - 1) * path.positions[k];
      information[path.frames[k] - first] = path.information[k];
    }
    List<EndPhase> phases = new ArrayList<>();
    for (Track.Stretch run :
        path.isSeen() && path.frames.length >= FEWEST
            ? Track.runsOf(first, positions, withoutOutliers(positions, information, sigma), sigma)
            : Collections.<Track.Stretch>emptyList()) {
      double rows = run.y2 - run.y1;
      double duration = path.time(run.y2) - path.time(run.y1);
      double way = run.x2 - run.x1;
      int sign =
          Math.abs(way) < Math.max(STILL * sigma, CLEAR * run.velocityError * rows)
              ? 0
              : way > 0 ? 1 : -1;
      EndPhase phase =
          new EndPhase(
              path,
              end,
              sign,
              (int) Math.round(run.y1),
              (int) Math.round(run.y2),
              new double[] {way / duration, run.velocityError * (rows / duration)},
              duration);
      boolean goesOn =
          !phases.isEmpty()
              && (phases.get(phases.size() - 1).sign == sign || phase.first == phase.last);
      phases.add(goesOn ? phases.remove(phases.size() - 1).followedBy(phase, path) : phase);
    }
    phases.removeIf(phase -> phase.first == phase.last);
    return phases;
  }

  /** An end that is off the line of the two frames before, and of the two after, was misplaced. */
  private static double[] withoutOutliers(double[] positions, double[] information, double sigma) {
    double[] kept = information.clone();
    for (int k = 1; k + 1 < positions.length; k++) {
      double early = k < 2 ? Double.NaN : 2 * positions[k - 1] - positions[k - 2];
      double late =
          k + 2 >= positions.length ? Double.NaN : 2 * positions[k + 1] - positions[k + 2];
      double here = positions[k];
      double off =
          DoubleStream.of(early, late, (positions[k - 1] + positions[k + 1]) / 2)
              .filter(Double::isFinite)
              .map(expected -> Math.abs(here - expected))
              .min()
              .orElse(0);
      kept[k] = off > STILL * sigma ? 0 : kept[k];
    }
    return kept;
  }

  private EndPhase followedBy(EndPhase next, EndPath path) {
    double both = duration + next.duration;
    return new EndPhase(
        path,
        end,
        sign,
        first,
        next.last,
        new double[] {
          (rate * duration + next.rate * next.duration) / both,
          Math.hypot(error * duration, next.error * next.duration) / both
        },
        both);
  }
}

package gridless.dynamics.edge;

import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where one end was measured, in pixels and rows. Places count outwards. */
public final class Course {
  /** Rounding in a table must not move a boundary off its row; in rows. */
  private static final double ROUNDING = 1e-6;

  /** A shrinkage that ends within so many σ of the innermost place has reached the seed. */
  private static final double AT_SEED = 3;

  /** The rows on either side in a running median, which two stray positions cannot move. */
  private static final int AROUND = 2;

  /** The rising rows in which it was seen, its place in each, and the standard error of that. */
  public final double[] times;

  public final double[] places;
  public final double[] errors;

  public Course(double[] times, double[] places, double[] errors) {
    this.times = times;
    this.places = places;
    this.errors = errors;
  }

  /** The line through the rows with the indices {@code first} to {@code last}. */
  Slope line(int first, int last) {
    Slope line = new Slope();
    for (int k = first; k <= last; k++) {
      line.add(times[k], places[k], 1 / (errors[k] * errors[k]));
    }
    return line;
  }

  /** The number of rows before a time. */
  private int before(double time) {
    int found = Arrays.binarySearch(times, time);
    return found < 0 ? -found - 1 : found;
  }

  /** The phase that the rows between two times show; with the rows around them, if under two. */
  public Phase phase(int sign, double start, double end) {
    int first = before(start - ROUNDING);
    int last = before(end + ROUNDING) - 1;
    if (last <= first) {
      first = Math.max(0, before(start + ROUNDING) - 1);
      last = Math.min(times.length - 1, before(end - ROUNDING));
    }
    Slope line = line(first, last);
    double error = Math.sqrt(inflation(line, first, last) / line.spread());
    return new Phase(sign, start, end, line.at(start), line.at(end), error);
  }

  /**
   * The factor by which a slope's variance exceeds what the errors say. An end wanders about its
   * line, so the residuals are larger, and count as fewer: by (1 + ρ) / (1 − ρ) for an
   * autocorrelation ρ.
   */
  private double inflation(Slope line, int first, int last) {
    int freedom = last - first - 1;
    if (freedom < 1 || line.misfit() == 0) {
      return 1;
    }
    double products = 0;
    for (int k = first; k < last; k++) {
      products += residual(line, k) * residual(line, k + 1);
    }
    double correlation = Stats.clamp(products / line.misfit(), 0, 1);
    return Math.max(1, line.misfit() / freedom)
        * Math.min(freedom, (1 + correlation) / (1 - correlation));
  }

  private double residual(Slope line, int k) {
    return (places[k] - line.at(times[k])) / errors[k];
  }

  /** The place of the seed's end, which is taken to be the innermost one that the end reaches. */
  public double seed() {
    return innermost(0, times.length);
  }

  /** What each of the end's phases leads to, with or without a pause between. */
  public List<Phase.Outcome> outcomes(List<Phase> phases, double sigma) {
    double seed = seed();
    List<Phase.Outcome> outcomes = new ArrayList<>();
    for (int k = 0; k < phases.size(); k++) {
      Phase phase = phases.get(k);
      int next = nextSign(phases, k);
      int turn = before(phase.end);
      boolean stops = phase.sign < 0 && isFollowed(phases, k);
      // The running median cuts the corner by what the end grows meanwhile.
      double reach = AT_SEED * sigma + (stops ? AROUND * Math.abs(phases.get(k + 1).rate()) : 0);
      if (stops && innermost(turn - AROUND, turn + AROUND + 1) < seed + reach) {
        outcomes.add(Phase.Outcome.SEED);
      } else if (phase.sign * next < 0) {
        outcomes.add(next < 0 ? Phase.Outcome.CATASTROPHE : Phase.Outcome.RESCUE);
      } else {
        outcomes.add(Phase.Outcome.NONE);
      }
    }
    return outcomes;
  }

  /** The lowest running median of the places with the indices {@code from <= k < to}. */
  private double innermost(int from, int to) {
    return IntStream.range(Math.max(0, from), Math.min(places.length, to))
        .mapToDouble(
            k ->
                Stats.finiteMedian(
                    places, Math.max(0, k - AROUND), Math.min(places.length, k + AROUND + 1)))
        .min()
        .orElse(Double.NaN);
  }

  /** Whether the end stays in view after a phase. */
  private static boolean isFollowed(List<Phase> phases, int k) {
    return k + 1 < phases.size() && phases.get(k + 1).start == phases.get(k).end;
  }

  /** That of the next phase that is no pause, or 0 if the end is lost before. */
  private static int nextSign(List<Phase> phases, int k) {
    for (int j = k; isFollowed(phases, j); j++) {
      if (phases.get(j + 1).sign != 0) {
        return phases.get(j + 1).sign;
      }
    }
    return 0;
  }
}

package gridless.simulate;

import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well found objects match a scene's truth. One counts as whole if it and a true one each lie,
 * for most of their length, close to the other; each object is matched at most once.
 */
public final class Score {
  /** In pixels, or in the true σ if that is more. */
  static final double NEAR = 1.5;

  static final double WHOLE = 0.85;
  private static final int SAMPLES = 200;

  public final int found;
  public final int truth;

  /** The matches, each the index of a found object and that of its true one. */
  public final List<int[]> pairs = new ArrayList<>();

  /** The median over the matches of the mean distance from the true line, in pixels. */
  public final double offset;

  /** The median distance of a matched end from the true one, in pixels. */
  public final double ends;

  public Score(List<Stroke> found, List<Stroke> truth) {
    this.found = found.size();
    this.truth = truth.size();
    match(found, truth);
    double[] offsets = new double[pairs.size()];
    double[] misses = new double[2 * pairs.size()];
    for (int k = 0; k < offsets.length; k++) {
      Stroke a = found.get(pairs.get(k)[0]);
      Stroke b = truth.get(pairs.get(k)[1]);
      offsets[k] =
          IntStream.range(0, SAMPLES).mapToDouble(j -> off(b, a.at((j + 0.5) / SAMPLES))).sum()
              / SAMPLES;
      boolean turned = (a.x2 - a.x1) * (b.x2 - b.x1) + (a.y2 - a.y1) * (b.y2 - b.y1) < 0;
      misses[2 * k] = Math.hypot((turned ? a.x2 : a.x1) - b.x1, (turned ? a.y2 : a.y1) - b.y1);
      misses[2 * k + 1] = Math.hypot((turned ? a.x1 : a.x2) - b.x2, (turned ? a.y1 : a.y2) - b.y2);
    }
    offset = pairs.isEmpty() ? Double.NaN : Stats.median(offsets);
    ends = pairs.isEmpty() ? Double.NaN : Stats.median(misses);
  }

  /** The harmonic mean of the shares of found and of true objects that are whole; 1 if none. */
  public double f1() {
    return found + truth == 0 ? 1 : 2.0 * pairs.size() / (found + truth);
  }

  /**
   * The same for length: the shares of the found and of the true centrelines that lie close to any
   * of the other kind, in however many pieces.
   */
  public static double traced(List<Stroke> found, List<Stroke> truth) {
    double near = truth.stream().mapToDouble(stroke -> stroke.sigma).reduce(NEAR, Math::max);
    double precision = shareNear(found, truth, near);
    double recall = shareNear(truth, found, near);
    return precision + recall == 0 ? 0 : 2 * precision * recall / (precision + recall);
  }

  private static double shareNear(List<Stroke> strokes, List<Stroke> others, double near) {
    return strokes.stream()
        .flatMap(
            stroke ->
                IntStream.range(0, (int) stroke.length())
                    .mapToObj(k -> stroke.at((k + 0.5) / stroke.length())))
        .mapToDouble(
            point -> others.stream().anyMatch(other -> other.distance(point) <= near) ? 1 : 0)
        .average()
        .orElse(0);
  }

  private void match(List<Stroke> found, List<Stroke> truth) {
    List<double[]> offers = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      for (int j = 0; j < truth.size(); j++) {
        Stroke a = found.get(i);
        Stroke b = truth.get(j);
        double near = Math.max(NEAR, b.sigma);
        if (Math.min(b.distance(a.at(0.4)), b.distance(a.at(0.6))) <= near) {
          offers.add(new double[] {i, j, Math.min(covered(a, b, near), covered(b, a, near))});
        }
      }
    }
    offers.sort(Comparator.comparingDouble(offer -> -offer[2]));
    boolean[] foundTaken = new boolean[found.size()];
    boolean[] truthTaken = new boolean[truth.size()];
    for (double[] offer : offers) {
      int i = (int) offer[0];
      int j = (int) offer[1];
      if (offer[2] >= WHOLE && !foundTaken[i] && !truthTaken[j]) {
        foundTaken[i] = true;
        truthTaken[j] = true;
        pairs.add(new int[] {i, j});
      }
    }
  }

  /** The share of {@code a} that is near {@code b}. */
  private static double covered(Stroke a, Stroke b, double near) {
    int count = 0;
    for (int k = 0; k < SAMPLES; k++) {
      double share = (k + 0.5) / SAMPLES;
      count += b.distance(a.at(share)) <= near ? 1 : 0;
    }
    return count / (double) SAMPLES;
  }

  /** A straight object's line goes on beyond its ends, which are scored apart. */
  private static double off(Stroke stroke, double[] point) {
    return stroke.points.length == 2
        ? Math.abs(stroke.across(point[0], point[1]))
        : stroke.distance(point);
  }
}

package gridless.dynamics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where a filament that moves along its own path changes direction. */
final class Reversals {
  final int count;

  /** For each step, 1 if it is part of a run towards the second end, and else -1. */
  final int[] directions;

  /**
   * It has turned once both ends have gone back from their furthest place by more than their
   * resolution, in two frames in a row. One end alone may have been misplaced.
   */
  Reversals(EndPath first, EndPath second) {
    int[] seen =
        IntStream.range(0, first.frames.length)
            .filter(k -> first.information[k] * second.information[k] > 0)
            .toArray();
    double least = seen.length == 0 ? 0 : Math.max(first.resolution(), second.resolution());
    directions = new int[first.frames.length - 1];
    Arrays.fill(directions, 1);
    int direction = 0;
    int turns = 0;
    for (int j = 1, furthest = 0; j + 1 < seen.length; j++) {
      double now = shared(first, second, seen[furthest], seen[j]);
      double next = shared(first, second, seen[furthest], seen[j + 1]);
      if (now * next > 0
          && Math.min(Math.abs(now), Math.abs(next)) > least
          && now * direction <= 0) {
        Arrays.fill(
            directions, direction == 0 ? 0 : seen[furthest], directions.length, now > 0 ? 1 : -1);
        turns += direction == 0 ? 0 : 1;
        direction = now > 0 ? 1 : -1;
      }
      furthest = now * direction > 0 ? j : furthest;
    }
    count = turns;
  }

  /** The way that both ends have gone between two sightings. */
  private static double shared(EndPath first, EndPath second, int from, int to) {
    double one = first.positions[to] - first.positions[from];
    double other = second.positions[to] - second.positions[from];
    return one * other <= 0 ? 0 : Math.abs(one) < Math.abs(other) ? one : other;
  }
}

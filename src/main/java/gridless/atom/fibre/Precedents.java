package gridless.atom.fibre;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The changes that were tried and clearly refused, so that later rounds can pass them over. Atoms
 * are replaced all the time, so a change is known by a place and by lengths that describe it.
 */
public final class Precedents {
  /** Places are looked up in squares of this many pixels. */
  private static final int CELL = 64;

  private final Map<List<Integer>, List<double[]>> known = new HashMap<>();
  private final List<double[]> fresh = Collections.synchronizedList(new ArrayList<>());

  /** Notes x, y and the lengths. Any thread may; it counts from the next {@link #publish} on. */
  public void add(double[] change) {
    fresh.add(change);
  }

  /** Whether one is known whose numbers are all within {@code tolerance} of these. */
  public boolean has(double[] change, double tolerance) {
    return known.getOrDefault(cell(change), Collections.emptyList()).stream()
        .anyMatch(
            old ->
                old.length == change.length
                    && IntStream.range(0, old.length)
                        .allMatch(k -> Math.abs(old[k] - change[k]) < tolerance));
  }

  void publish() {
    fresh.forEach(
        change -> known.computeIfAbsent(cell(change), key -> new ArrayList<>()).add(change));
    fresh.clear();
  }

  private static List<Integer> cell(double[] change) {
    return Arrays.asList((int) change[0] / CELL, (int) change[1] / CELL);
  }
}

package gridless.fit.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Sorts local tasks into batches whose members lie apart, so that threads can share a batch. Tasks
 * that lie close together keep their order. The batches do not depend on the number of threads.
 */
public final class Schedule {
  private Schedule() {}

  /** {@code place} gives the cells of a grid in which a task works. */
  public static <T> List<List<T>> batches(List<T> tasks, Function<T, int[]> place) {
    int[] next = new int[0];
    List<List<T>> batches = new ArrayList<>();
    for (T task : tasks) {
      int[] cells = place.apply(task);
      int batch = 0;
      for (int cell : cells) {
        next = cell < next.length ? next : Arrays.copyOf(next, 2 * cell + 1);
        batch = Math.max(batch, next[cell]);
      }
      for (int cell : cells) {
        next[cell] = batch + 1;
      }
      if (batch == batches.size()) {
        batches.add(new ArrayList<>());
      }
      batches.get(batch).add(task);
    }
    return batches;
  }
}

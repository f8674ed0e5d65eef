package gridless.fit.fibre.move;

import gridless.image.Plane;
import gridless.model.Centreline;
import gridless.model.Fibre;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Sorts local tasks into batches whose members lie apart, so that threads can share a batch. Tasks
 * that lie close together keep their order. The batches do not depend on the number of threads.
 */
final class Schedule {
  /** In pixels. Nearer tasks may share pixels; that wastes work, but does no harm. */
  private static final int CELL = 12;

  private Schedule() {}

  /** {@code place} gives the fibre along which a task works. */
  static <T> List<List<T>> batches(List<T> tasks, Function<T, Fibre> place, Plane plane) {
    int columns = plane.width / CELL + 1;
    int[] next = new int[columns * (plane.height / CELL + 1)];
    List<List<T>> batches = new ArrayList<>();
    for (T task : tasks) {
      Centreline line = place.apply(task).centreline;
      int[] cells = new int[line.nodes()];
      int batch = 0;
      for (int k = 0; k < cells.length; k++) {
        int pixel = plane.nearest(line.x(k), line.y(k));
        cells[k] = pixel / plane.width / CELL * columns + pixel % plane.width / CELL;
        batch = Math.max(batch, next[cells[k]]);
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

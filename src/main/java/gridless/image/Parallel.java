package gridless.image;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;

/** Splits loops over the threads that the caller chose with ImgLib2's {@link Parallelization}. */
public final class Parallel {
  /** Below this many elements, handing work over costs more than it saves. */
  private static final long WORTHWHILE = 100_000;

  private Parallel() {}

  /** Work on a half-open range of rows. Its result must not depend on how the rows are divided. */
  public interface Rows {
    void run(int from, int to);
  }

  /** Runs {@code work} over ranges of {@code count} single elements. */
  public static void pixels(int count, Rows work) {
    rows(count, 1, work);
  }

  /** Runs {@code work} over {@code count} rows that each touch about {@code size} elements. */
  public static void rows(int count, long size, Rows work) {
    TaskExecutor executor = Parallelization.getTaskExecutor();
    int parts = Math.min(count, executor.suggestNumberOfTasks());
    if (parts < 2 || count * size < WORTHWHILE) {
      work.run(0, count);
      return;
    }
    List<Runnable> tasks = new ArrayList<>();
    for (long part = 0; part < parts; part++) {
      int from = (int) (count * part / parts);
      int to = (int) (count * (part + 1) / parts);
      tasks.add(() -> work.run(from, to));
    }
    executor.runAll(tasks);
  }
}

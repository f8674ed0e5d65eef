package gridless.numeric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;

/** Spreads work over the threads that the caller chose with ImgLib2's {@link Parallelization}. */
public final class Parallel {
  /** Below this many elements, handing work over costs more than it saves. */
  private static final int WORTHWHILE = 30_000;

  private Parallel() {}

  /** Work on a half-open range of rows. Its result must not depend on how the rows are divided. */
  public interface Rows {
    void run(int from, int to);
  }

  /** Work on one item. Workers are numbered from 0, and each does one item at a time. */
  public interface Task {
    void run(int worker, int item);
  }

  public static int threads() {
    return Parallelization.getTaskExecutor().getParallelism();
  }

  /** The same, or 1 for work on few elements. */
  public static int threadsFor(long elements) {
    return elements < WORTHWHILE ? 1 : threads();
  }

  /** Runs {@code work} over ranges of {@code count} single elements. */
  public static void pixels(int count, Rows work) {
    rows(count, 1, work);
  }

  /** Runs {@code work} over {@code count} rows that each touch about {@code size} elements. */
  public static void rows(int count, long size, Rows work) {
    int parts = Math.min(count, 4 * threads());
    if (parts < 2 || threadsFor(count * size) < 2) {
      work.run(0, count);
      return;
    }
    each(
        parts,
        threads(),
        (worker, part) ->
            work.run((int) ((long) count * part / parts), (int) (count * (part + 1L) / parts)));
  }

  /** The results for some items, in their order. */
  public static <S, T> List<T> map(List<S> items, int workers, Function<S, T> function) {
    List<T> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    each(
        items.size(),
        workers,
        (worker, item) -> results.set(item, function.apply(items.get(item))));
    return results;
  }

  /** The items that pass a test, in their order. */
  public static <T> List<T> filter(List<T> items, Predicate<T> test) {
    List<Boolean> passed = map(items, threads(), test::test);
    return IntStream.range(0, items.size())
        .filter(passed::get)
        .mapToObj(items::get)
        .collect(Collectors.toList());
  }

  /** Deals out the items as workers come free. The calling thread is worker 0. */
  public static void each(int count, int workers, Task task) {
    if (Math.min(count, workers) < 2) {
      IntStream.range(0, count).forEach(item -> task.run(0, item));
      return;
    }
    AtomicInteger next = new AtomicInteger();
    List<FutureTask<Boolean>> shares = new ArrayList<>();
    for (int k = 0; k < Math.min(count, workers); k++) {
      int worker = k;
      Runnable share =
          () -> {
            try {
              for (int item = next.getAndIncrement(); item < count; item = next.getAndIncrement()) {
                task.run(worker, item);
              }
            } finally {
              // A failure stops the others.
              next.set(count);
            }
          };
      shares.add(new FutureTask<>(() -> Parallelization.runSingleThreaded(share), true));
    }
    shares.subList(1, shares.size()).forEach(Parallelization.getExecutorService()::execute);
    // A share runs only once, so none that the pool has yet to start is waited for.
    shares.forEach(FutureTask::run);
    awaitAll(shares);
  }

  /** Throws a failure only once all have ended. */
  private static void awaitAll(List<FutureTask<Boolean>> shares) {
    try {
      await(shares.get(0));
    } finally {
      if (shares.size() > 1) {
        awaitAll(shares.subList(1, shares.size()));
      }
    }
  }

  /** The result of some work, or what it threw. */
  public static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException wrapped) {
      Throwable cause = wrapped.getCause();
      if (cause instanceof Error) {
        throw (Error) cause;
      }
      throw cause instanceof RuntimeException
          ? (RuntimeException) cause
          : new IllegalStateException(wrapped);
    }
  }
}

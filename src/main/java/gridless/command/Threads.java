package gridless.command;

import gridless.Monitor;
import ij.Prefs;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/** Spends ImageJ's number of threads: all on one plane, or one on each plane of many. */
final class Threads {
  private Threads() {}

  /** Runs work that may split its loops over the threads. */
  static <T> T all(Supplier<T> work) {
    try (TaskExecutor threads = TaskExecutors.numThreads(Prefs.getThreads())) {
      List<T> result = new ArrayList<>();
      Parallelization.runWithExecutor(
          threads,
          () -> {
            result.add(work.get());
          });
      return result.get(0);
    }
  }

  /** The results in the order of the items. The first failure stops the rest. */
  static <S, T> List<T> each(List<S> items, BiFunction<S, Monitor, T> work, Monitor monitor) {
    List<T> results = new ArrayList<>();
    if (items.size() == 1) {
      results.add(all(() -> work.apply(items.get(0), monitor)));
      return results;
    }
    AtomicBoolean ended = new AtomicBoolean();
    Monitor part =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return ended.get() || monitor.cancelled();
          }
        };
    ExecutorService pool = Executors.newFixedThreadPool(Prefs.getThreads());
    try {
      List<Future<T>> futures = new ArrayList<>();
      for (S item : items) {
        futures.add(
            pool.submit(() -> Parallelization.runSingleThreaded(() -> work.apply(item, part))));
      }
      for (Future<T> future : futures) {
        results.add(await(future));
        monitor.progress(results.size() / (double) items.size());
      }
      return results;
    } finally {
      ended.set(true);
      pool.shutdownNow();
    }
  }

  private static <T> T await(Future<T> future) {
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

package gridless.batch;

import gridless.Monitor;
import gridless.numeric.Parallel;
import ij.Prefs;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;

/**
 * Works on items side by side, a few ahead, and hands out the results in order. A single item is
 * worked on by the caller itself, and reports its own progress.
 *
 * @param <S> the items
 * @param <T> the results
 */
final class Team<S, T> implements AutoCloseable {
  private static final ThreadLocal<Boolean> SHARING = ThreadLocal.withInitial(() -> false);

  private final List<S> items;
  private final int ahead;
  private final BiFunction<S, Monitor, T> work;
  private final Monitor monitor;
  private final ExecutorService pool;
  private final Deque<Future<T>> started = new ArrayDeque<>();
  private volatile boolean closed;
  private int done;

  Team(List<S> items, int workers, BiFunction<S, Monitor, T> work, Monitor monitor) {
    this.items = items;
    this.work = work;
    this.monitor = monitor;
    ahead = 4 * workers;
    pool = Executors.newFixedThreadPool(workers);
  }

  /** The threads that the calling one may use: ImageJ's number, or 1 if it works in a team. */
  static int threads() {
    return SHARING.get() ? 1 : Prefs.getThreads();
  }

  /** The next item's result, or what its work threw. */
  T next() {
    if (items.size() == 1) {
      return work.apply(items.get(done++), monitor);
    }
    Monitor part =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return closed || monitor.cancelled();
          }
        };
    while (started.size() < ahead && done + started.size() < items.size()) {
      S item = items.get(done + started.size());
      started.add(
          pool.submit(
              () -> {
                SHARING.set(true);
                return work.apply(item, part);
              }));
    }
    T result = Parallel.await(started.remove());
    monitor.progress(++done / (double) items.size());
    return result;
  }

  /** Waits until nothing is being worked on. */
  void pause() {
    for (Future<T> future : started) {
      Parallel.await(future);
    }
  }

  /** Cancels what has not been handed out. */
  @Override
  public void close() {
    closed = true;
    started.forEach(future -> future.cancel(false));
    pool.shutdown();
  }
}

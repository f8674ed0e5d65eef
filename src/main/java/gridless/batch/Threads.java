package gridless.batch;

import gridless.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/** Spends ImageJ's number of threads: all on one plane, or one on each plane of many. */
public final class Threads {
  private Threads() {}

  /** Runs work that may split its loops over the threads. */
  public static <T> T all(Supplier<T> work) {
    try (TaskExecutor threads = TaskExecutors.numThreads(Team.threads())) {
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
  public static <S, T> List<T> each(
      List<S> items, BiFunction<S, Monitor, T> work, Monitor monitor) {
    try (Team<S, T> team =
        new Team<>(
            items, Team.threads(), (item, part) -> all(() -> work.apply(item, part)), monitor)) {
      return Stream.generate(team::next).limit(items.size()).collect(Collectors.toList());
    }
  }
}

package gridless.fit.blasso;

import gridless.numeric.Parallel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes many local changes to a fit on all threads, with the same result on any number of them.
 *
 * <p>Tasks are sorted into batches, so that no two that start as neighbours are in one. Every task
 * of a batch works on a {@link Draft} of the fit as the batch found it, and the changes are then
 * made in order. A task whose spikes an earlier one has taken is done again.
 *
 * @param <A> the kind of atom
 */
final class ConflictFreeScheduler<A extends Atom<A>> {
  private static final int FEWEST = 8;

  /** The copies of the residual may take this share of the heap. */
  private static final double HEAP = 0.1;

  private final Fit<A> fit;
  private final int count;
  private final List<List<Integer>> batches = new ArrayList<>();

  /**
   * A local change.
   *
   * @param <A> the kind of atom
   * @param <T> what it has to tell
   */
  interface Task<A extends Atom<A>, T> {
    /** It may be repeated, and must change nothing but the fit that it is given. */
    T run(Fit<A> draft, int number);
  }

  /**
   * Plans tasks, of which each may disturb those with the numbers that {@code neighbours} gives.
   */
  ConflictFreeScheduler(Fit<A> fit, int count, IntFunction<IntStream> neighbours) {
    this.fit = fit;
    this.count = count;
    int[] batchOf = new int[count];
    for (int k = 0; k < count && count >= FEWEST && fit.isLarge(); k++) {
      int task = k;
      BitSet taken = new BitSet();
      neighbours.apply(k).filter(other -> other < task).forEach(other -> taken.set(batchOf[other]));
      batchOf[k] = taken.nextClearBit(0);
      if (batchOf[k] == batches.size()) {
        batches.add(new ArrayList<>());
      }
      batches.get(batchOf[k]).add(k);
    }
  }

  /** Does the tasks, and returns what each has to tell. In a small fit they simply take turns. */
  <T> List<T> run(Task<A, T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    if (batches.isEmpty()) {
      IntStream.range(0, count).forEach(k -> results.set(k, task.run(fit, k)));
      return results;
    }
    double room =
        HEAP * Runtime.getRuntime().maxMemory() / (Double.BYTES * (double) fit.residual.length);
    List<Draft<A>> drafts =
        drafts(
            (int) Math.min(Math.min(Parallel.threads(), batches.get(0).size() / 2 + 1), 1 + room));
    for (List<Integer> batch : batches) {
      List<Integer> left = batch;
      while (!left.isEmpty()) {
        left = attempt(left, task, drafts, results);
      }
    }
    return results;
  }

  /** A draft for each of so many workers. The first works on the fit's own residual. */
  private List<Draft<A>> drafts(int workers) {
    while (fit.copies.size() < workers - 1) {
      fit.copies.add(new double[fit.residual.length]);
    }
    List<double[]> copies = fit.copies.subList(0, workers - 1);
    Parallel.pixels(
        fit.residual.length,
        (from, to) ->
            copies.forEach(copy -> System.arraycopy(fit.residual, from, copy, from, to - from)));
    return Stream.concat(Stream.<double[]>of(fit.residual), copies.stream())
        .map(residual -> new Draft<>(fit, residual))
        .collect(Collectors.toList());
  }

  /** Returns the tasks that have to be done again. */
  private <T> List<Integer> attempt(
      List<Integer> batch, Task<A, T> task, List<Draft<A>> drafts, List<T> results) {
    List<Draft.Change<A>> changes = new ArrayList<>(Collections.nCopies(batch.size(), null));
    Parallel.each(
        batch.size(),
        drafts.size(),
        (worker, k) -> {
          results.set(batch.get(k), task.run(drafts.get(worker), batch.get(k)));
          changes.set(k, drafts.get(worker).withdraw());
        });
    List<Integer> again = new ArrayList<>();
    List<Draft.Change<A>> made = new ArrayList<>();
    for (int k = 0; k < batch.size(); k++) {
      Draft.Change<A> change = changes.get(k);
      if (change.out.stream().allMatch(fit::holds)) {
        fit.register(change.out, change.in);
        made.add(change);
      } else {
        again.add(batch.get(k));
      }
    }
    Parallel.each(
        drafts.size(),
        drafts.size(),
        (worker, k) -> {
          Fit<A> copy = new Fit<>(fit, drafts.get(k).residual);
          made.forEach(change -> copy.exchange(change.out, change.in));
        });
    return again;
  }
}

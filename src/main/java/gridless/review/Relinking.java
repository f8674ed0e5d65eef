package gridless.review;

import gridless.imagej.result.PlaneResult;
import gridless.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A correction of a movie's tracks: which track each filament is to belong to. Frames count from 0.
 */
final class Relinking implements IntBinaryOperator {
  /** The two tracks that exchange their filaments, and the first frame in which they do. */
  final int first;

  final int second;
  private final int from;

  /** Whether the second keeps nothing. */
  final boolean isJoin;

  private Relinking(int first, int second, int from, boolean isJoin) {
    this.first = first;
    this.second = second;
    this.from = from;
    this.isJoin = isJoin;
  }

  /** The track gets a new number from this frame on. */
  static Relinking cut(List<PlaneResult> frames, int track, int frame) {
    if (framesOf(frames, track).first() >= frame) {
      throw new IllegalArgumentException(
          "track " + track + " begins in this frame; cut it in the first frame of its second part");
    }
    double highest =
        frames.stream()
            .flatMapToDouble(plane -> Arrays.stream(plane.table.numbers(Table.TRACK)))
            .max()
            .orElse(0);
    return new Relinking(track, (int) highest + 1, frame, false);
  }

  /** The two get the number of the one that begins first. */
  static Relinking join(List<PlaneResult> frames, int one, int other) {
    NavigableSet<Integer> shared = framesOf(frames, one);
    NavigableSet<Integer> others = framesOf(frames, other);
    boolean isFirst = shared.first() < others.first();
    shared.retainAll(others);
    if (!shared.isEmpty()) {
      throw new IllegalArgumentException(
          "tracks "
              + one
              + " and "
              + other
              + " are both in frame "
              + (shared.first() + 1)
              + "; cut one first, or swap them");
    }
    return new Relinking(isFirst ? one : other, isFirst ? other : one, 0, true);
  }

  /** Each goes on as the other did, from this frame on. */
  static Relinking swap(List<PlaneResult> frames, int one, int other, int frame) {
    for (int track : new int[] {one, other}) {
      if (framesOf(frames, track).first() >= frame) {
        throw new IllegalArgumentException(
            "track "
                + track
                + " has no frame before this one; go to the first frame in which the two are wrong");
      }
    }
    if (Math.max(framesOf(frames, one).last(), framesOf(frames, other).last()) < frame) {
      throw new IllegalArgumentException("both tracks end before this frame");
    }
    return new Relinking(one, other, frame, false);
  }

  private static NavigableSet<Integer> framesOf(List<PlaneResult> frames, int track) {
    return IntStream.range(0, frames.size())
        .filter(
            k ->
                Arrays.stream(frames.get(k).table.numbers(Table.TRACK))
                    .anyMatch(number -> number == track))
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Override
  public int applyAsInt(int frame, int track) {
    if (frame < from) {
      return track;
    }
    return track == second ? first : track == first && !isJoin ? second : track;
  }
}

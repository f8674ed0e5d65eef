package gridless.network;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers from 0, each named by its least member. */
final class Partition {
  private final int[] parents;

  Partition(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  int find(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Returns whether they were apart. */
  boolean join(int one, int other) {
    int first = find(one);
    int second = find(other);
    parents[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}

package gridless.atom.curve;

import gridless.image.Plane;
import gridless.image.Spans;
import java.util.Arrays;

/**
 * The pixels around a {@link Spine}, as runs along rows. One that two stretches reach is in two
 * runs.
 */
final class Band {
  final Spans spans;

  private int count;

  /** For each run its row, its first x, the x after its last, and its stretch's first node. */
  private int[] runs = new int[256];

  /** For each run, the number in {@link #spans} of its first pixel. */
  private final int[] firsts;

  Band(Spine spine, double from, double to, double reach, Plane plane) {
    spine.scan(from, to, reach, plane.width, plane.height, this::add);
    firsts = new int[count];
    long[] keys = new long[count];
    for (int k = 0; k < count; k++) {
      keys[k] = (y(k) * (long) plane.width + from(k)) << 31 | k;
    }
    Arrays.sort(keys);
    Spans.Builder merged = new Spans.Builder(count / 2);
    for (int k = 0, pixels = 0; k < count; ) {
      int y = y(number(keys[k]));
      int start = from(number(keys[k]));
      int end = start;
      for (; k < count && y(number(keys[k])) == y && from(number(keys[k])) <= end; k++) {
        firsts[number(keys[k])] = pixels + from(number(keys[k])) - start;
        end = Math.max(end, to(number(keys[k])));
      }
      merged.add(y, start, end);
      pixels += end - start;
    }
    spans = merged.build();
  }

  private static int number(long key) {
    return (int) key & Integer.MAX_VALUE;
  }

  private void add(int y, int from, int to, int node) {
    if (4 * count == runs.length) {
      runs = Arrays.copyOf(runs, 4 * runs.length);
    }
    runs[4 * count] = y;
    runs[4 * count + 1] = from;
    runs[4 * count + 2] = to;
    runs[4 * count++ + 3] = node;
  }

  int runs() {
    return count;
  }

  int y(int run) {
    return runs[4 * run];
  }

  int from(int run) {
    return runs[4 * run + 1];
  }

  int to(int run) {
    return runs[4 * run + 2];
  }

  int node(int run) {
    return runs[4 * run + 3];
  }

  int first(int run) {
    return firsts[run];
  }
}

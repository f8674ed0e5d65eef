package gridless.image;

import java.util.Arrays;

/** A set of pixels as runs along rows, numbered from top to bottom and from left to right. */
public final class Spans {
  private final int runs;
  private final int[] rows;
  private final int[] from;
  private final int[] index;

  private Spans(Builder builder) {
    runs = builder.runs;
    rows = builder.rows;
    from = builder.from;
    index = builder.index;
  }

  /** Collects runs in their order. */
  public static final class Builder {
    private int runs;
    private int[] rows;
    private int[] from;
    private int[] index;

    /** With room for about this many runs. */
    public Builder(int expected) {
      rows = new int[Math.max(1, expected)];
      from = new int[rows.length];
      index = new int[rows.length + 1];
    }

    /** Adds the pixels {@code start <= x < end} of a row, if there are any. */
    public void add(int y, int start, int end) {
      if (start >= end) {
        return;
      }
      if (runs == rows.length) {
        rows = Arrays.copyOf(rows, 2 * runs);
        from = Arrays.copyOf(from, 2 * runs);
        index = Arrays.copyOf(index, 2 * runs + 1);
      }
      rows[runs] = y;
      from[runs] = start;
      index[runs + 1] = index[runs] + end - start;
      runs++;
    }

    public Spans build() {
      return new Spans(this);
    }
  }

  /** Hears of a run that two sets share. */
  public interface Shared {
    /** {@code mine} and {@code theirs} are the numbers of its first pixel in the two sets. */
    void run(int y, int x, int count, int mine, int theirs);
  }

  /** Visits the pixels that are in both sets. */
  public void meet(Spans other, Shared shared) {
    if (runs == 0 || other.runs == 0) {
      return;
    }
    int a = firstRunFrom(other.rows[0]);
    int b = other.firstRunFrom(rows[0]);
    while (a < runs && b < other.runs) {
      int order = rows[a] - other.rows[b];
      if (order == 0) {
        int x = Math.max(from[a], other.from[b]);
        int count = Math.min(to(a), other.to(b)) - x;
        if (count > 0) {
          shared.run(rows[a], x, count, index[a] + x - from[a], other.index[b] + x - other.from[b]);
        }
        order = to(a) - other.to(b);
      }
      a += order <= 0 ? 1 : 0;
      b += order >= 0 ? 1 : 0;
    }
  }

  private int firstRunFrom(int y) {
    int low = 0;
    for (int high = runs; low < high; ) {
      int middle = (low + high) >>> 1;
      if (rows[middle] < y) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The number of pixels. */
  public int size() {
    return index[runs];
  }

  public int runs() {
    return runs;
  }

  public int y(int run) {
    return rows[run];
  }

  /** The first x of a run. */
  public int from(int run) {
    return from[run];
  }

  /** The x after the last of a run. */
  public int to(int run) {
    return from[run] + index[run + 1] - index[run];
  }

  /** What turns the number of a run's pixel into its index in a row-major image. */
  public int shift(int run, int width) {
    return rows[run] * width + from[run] - index[run];
  }

  /** The number of a run's first pixel. */
  public int index(int run) {
    return index[run];
  }
}

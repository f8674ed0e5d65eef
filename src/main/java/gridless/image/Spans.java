package gridless.image;

/** A set of pixels with one run in each row, numbered row by row. */
public final class Spans {
  /** The first row. */
  public final int top;

  /** The row after the last. */
  public final int bottom;

  private final int[] from;
  private final int[] index;

  /** Row {@code top + i} holds the pixels {@code from[i] <= x < to[i]}. */
  public Spans(int top, int[] from, int[] to) {
    this.top = top;
    this.from = from;
    bottom = top + from.length;
    index = new int[from.length + 1];
    for (int i = 0; i < from.length; i++) {
      index[i + 1] = index[i] + Math.max(0, to[i] - from[i]);
    }
  }

  /** The pixels that are in both sets. */
  public Spans intersection(Spans other) {
    int first = Math.max(top, other.top);
    int last = Math.min(bottom, other.bottom);
    while (first < last && !meet(other, first)) {
      first++;
    }
    while (first < last && !meet(other, last - 1)) {
      last--;
    }
    int[] starts = new int[Math.max(0, last - first)];
    int[] ends = new int[starts.length];
    for (int y = first; y < last; y++) {
      starts[y - first] = Math.max(from(y), other.from(y));
      ends[y - first] = Math.min(to(y), other.to(y));
    }
    return new Spans(first, starts, ends);
  }

  private boolean meet(Spans other, int y) {
    return Math.max(from(y), other.from(y)) < Math.min(to(y), other.to(y));
  }

  /** The number of pixels. */
  public int size() {
    return index[from.length];
  }

  /** The first x of a row. */
  public int from(int y) {
    return from[y - top];
  }

  /** The x after the last of a row. */
  public int to(int y) {
    return from[y - top] + index[y - top + 1] - index[y - top];
  }

  /** The number of a row's first pixel. */
  public int index(int y) {
    return index[y - top];
  }
}

package gridless.atom.path;

import gridless.image.Course;
import gridless.image.Plane;
import gridless.image.Spans;
import java.util.Arrays;

/**
 * The pixels around a course, each with its place. One that two stretches reach is listed twice.
 */
public final class Band {
  public final Spans spans;

  /** For each entry, the number of its pixel in {@link #spans}. */
  public final int[] pixels;

  private int count;
  private int[] xs;
  private int[] ys;
  private double[] alongs;
  private double[] acrosses;

  public Band(Course course, double from, double to, double reach, Plane plane) {
    int expected = (int) Math.min(1 << 20, 2.2 * reach * (to - from)) + 16;
    xs = new int[expected];
    ys = new int[expected];
    alongs = new double[expected];
    acrosses = new double[expected];
    course.visit(from, to, reach, plane.width, plane.height, this::add);
    pixels = new int[count];
    int top = Integer.MAX_VALUE;
    int bottom = 0;
    for (int i = 0; i < count; i++) {
      top = Math.min(top, ys[i]);
      bottom = Math.max(bottom, ys[i] + 1);
    }
    spans = count == 0 ? new Spans.Builder(0).build() : gather(top, bottom);
  }

  private void add(int x, int y, double along, double across) {
    if (count == xs.length) {
      xs = Arrays.copyOf(xs, 4 * count);
      ys = Arrays.copyOf(ys, 4 * count);
      alongs = Arrays.copyOf(alongs, 4 * count);
      acrosses = Arrays.copyOf(acrosses, 4 * count);
    }
    xs[count] = x;
    ys[count] = y;
    alongs[count] = along;
    acrosses[count++] = across;
  }

  /** Sorts the entries into their rows by counting, and then within each row. */
  private Spans gather(int top, int bottom) {
    int[] ends = new int[bottom - top + 1];
    for (int i = 0; i < count; i++) {
      ends[ys[i] - top + 1]++;
    }
    for (int row = 1; row < ends.length; row++) {
      ends[row] += ends[row - 1];
    }
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      keys[ends[ys[i] - top]++] = (long) xs[i] << 32 | i;
    }
    Spans.Builder runs = new Spans.Builder(bottom - top);
    for (int y = top, k = 0, pixel = -1; y < bottom; y++) {
      Arrays.sort(keys, k, ends[y - top]);
      int first = 0;
      int end = 0;
      for (; k < ends[y - top]; k++) {
        int x = (int) (keys[k] >> 32);
        if (x > end) {
          runs.add(y, first, end);
          first = x;
        }
        pixel += x >= end ? 1 : 0;
        end = x + 1;
        pixels[(int) keys[k]] = pixel;
      }
      runs.add(y, first, end);
    }
    return runs.build();
  }

  public double along(int entry) {
    return alongs[entry];
  }

  public double across(int entry) {
    return acrosses[entry];
  }
}

package gridless.image;

import gridless.numeric.Stats;

/**
 * Coordinates along and across a straight line: {@code across = (x - x0) cos + (y - y0) sin} and
 * {@code along = (y - y0) cos - (x - x0) sin}.
 */
public final class Frame {
  public final double x0;
  public final double y0;
  public final double cos;
  public final double sin;

  /** The line through a point whose normal has the angle {@code theta} from the x axis. */
  public Frame(double x0, double y0, double theta) {
    this(x0, y0, Math.cos(theta), Math.sin(theta));
  }

  /** The same, with the normal as a unit vector. */
  Frame(double x0, double y0, double cos, double sin) {
    this.x0 = x0;
    this.y0 = y0;
    this.cos = cos;
    this.sin = sin;
  }

  public double across(double x, double y) {
    return (x - x0) * cos + (y - y0) * sin;
  }

  public double along(double x, double y) {
    return (y - y0) * cos - (x - x0) * sin;
  }

  public double x(double along, double across) {
    return x0 + across * cos - along * sin;
  }

  public double y(double along, double across) {
    return y0 + across * sin + along * cos;
  }

  /**
   * The values of {@code along} at which the line enters and leaves an image, whose border lies
   * half a pixel beyond the outer pixels' centres. The first is the larger if the line misses it.
   */
  public double[] chord(int width, int height) {
    return chord(width, height, 0);
  }

  /** The same for an image that is larger by a margin on each side. */
  double[] chord(int width, int height, double margin) {
    double[] range = {-Double.MAX_VALUE, Double.MAX_VALUE};
    narrow(range, x0, -sin, -0.5 - margin, width - 0.5 + margin);
    narrow(range, y0, cos, -0.5 - margin, height - 0.5 + margin);
    return range;
  }

  /** The pixels of an image with {@code start <= along <= end} and {@code |across| <= reach}. */
  public Spans box(double start, double end, double reach, int width, int height) {
    Spans.Builder spans =
        new Spans.Builder(
            (int) Math.min(height, (end - start) * Math.abs(cos) + 2 * reach * Math.abs(sin) + 2));
    scan(start, end, reach, width, height, spans::add);
    return spans.build();
  }

  /** Hears of the pixels {@code from <= x < to} of a row. */
  public interface Runs {
    void add(int y, int from, int to);
  }

  /** Goes through the same pixels from top to bottom. */
  void scan(double start, double end, double reach, int width, int height, Runs runs) {
    double margin = reach * Math.abs(sin);
    double y1 = y(start, 0);
    double y2 = y(end, 0);
    int top = (int) Stats.clamp(Math.ceil(Math.min(y1, y2) - margin), 0, height);
    int bottom = (int) Stats.clamp(Math.floor(Math.max(y1, y2) + margin) + 1, top, height);
    // Sides that are parallel to the rows are taken to meet them very far away.
    double perAcross = Math.abs(cos) > 1e-12 ? 1 / cos : 1e12;
    double perAlong = Math.abs(sin) > 1e-12 ? -1 / sin : 1e12;
    double wide = (reach + 1e-9) * Math.abs(perAcross);
    double lengthy = ((end - start) / 2 + 1e-9) * Math.abs(perAlong);
    for (int y = top; y < bottom; y++) {
      double onLine = x0 - (y - y0) * sin * perAcross;
      double midway = x0 + ((start + end) / 2 - (y - y0) * cos) * perAlong;
      double low = onLine - wide > midway - lengthy ? onLine - wide : midway - lengthy;
      double high = onLine + wide < midway + lengthy ? onLine + wide : midway + lengthy;
      if (low <= high && high >= 0 && low <= width - 1) {
        runs.add(y, low > 0 ? (int) Math.ceil(low) : 0, high < width - 1 ? (int) high + 1 : width);
      }
    }
  }

  /** Narrows a range of t to where {@code low <= base + slope t <= high}. */
  private static void narrow(double[] range, double base, double slope, double low, double high) {
    if (Math.abs(slope) > 1e-12) {
      double a = (low - base) / slope;
      double b = (high - base) / slope;
      range[0] = Math.max(range[0], Math.min(a, b));
      range[1] = Math.min(range[1], Math.max(a, b));
    } else if (base < low || base > high) {
      range[0] = Double.MAX_VALUE;
      range[1] = -Double.MAX_VALUE;
    }
  }
}

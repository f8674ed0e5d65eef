package gridless.image;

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
    this.x0 = x0;
    this.y0 = y0;
    cos = Math.cos(theta);
    sin = Math.sin(theta);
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
  public double[] chord(int width, int height, double margin) {
    double[] range = {-Double.MAX_VALUE, Double.MAX_VALUE};
    narrow(range, x0, -sin, -0.5 - margin, width - 0.5 + margin);
    narrow(range, y0, cos, -0.5 - margin, height - 0.5 + margin);
    return range;
  }

  /** The pixels of an image with {@code start <= along <= end} and {@code |across| <= reach}. */
  public Spans box(double start, double end, double reach, int width, int height) {
    double margin = reach * Math.abs(sin);
    double y1 = y(start, 0);
    double y2 = y(end, 0);
    int top = (int) Stats.clamp(Math.ceil(Math.min(y1, y2) - margin), 0, height);
    int bottom = (int) Stats.clamp(Math.floor(Math.max(y1, y2) + margin) + 1, top, height);
    Spans.Builder spans = new Spans.Builder(bottom - top);
    double[] range = new double[2];
    for (int y = top; y < bottom; y++) {
      range[0] = 0;
      range[1] = width - 1;
      narrow(range, across(0, y), cos, -reach, reach);
      narrow(range, along(0, y), -sin, start, end);
      if (range[0] <= range[1]) {
        spans.add(y, (int) Math.ceil(range[0]), (int) range[1] + 1);
      }
    }
    return spans.build();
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

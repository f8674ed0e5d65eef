package gridless.seed;

import gridless.image.Spans;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * The pixels that the candidates of one search cover, so that their other seeds are passed over.
 */
public final class VisitedMask {
  private final int width;
  private final int height;
  private final BitSet visited = new BitSet();

  /** The pixels of the last line, inside the image. */
  private int[] pixels = new int[0];

  private int count;

  public VisitedMask(int width, int height) {
    this.width = width;
    this.height = height;
  }

  public void visit(Spans spans) {
    for (int run = 0; run < spans.runs(); run++) {
      visited.set(spans.y(run) * width + spans.from(run), spans.y(run) * width + spans.to(run));
    }
  }

  /** The number of pixels that a line is sampled at. */
  static int steps(double x1, double y1, double x2, double y2) {
    return 1 + (int) Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1));
  }

  /** Walks along a line, and returns the share of it that is visited. */
  public double walk(double x1, double y1, double x2, double y2) {
    int steps = steps(x1, y1, x2, y2);
    pixels = pixels.length < steps ? new int[2 * steps] : pixels;
    count = 0;
    int taken = 0;
    double dx = (x2 - x1) / steps;
    double dy = (y2 - y1) / steps;
    for (int k = 0; k < steps; k++) {
      double x = x1 + dx * (k + 0.5) + 0.5;
      double y = y1 + dy * (k + 0.5) + 0.5;
      if (x >= 0 && y >= 0 && x < width && y < height) {
        pixels[count] = ((int) y) * width + (int) x;
        taken += visited.get(pixels[count++]) ? 1 : 0;
      }
    }
    return taken / (double) steps;
  }

  /**
   * Whether the light on the last line's unvisited pixels exceeds a share of all of it, and {@code
   * least}.
   */
  public boolean isLit(IntToDoubleFunction light, double share, double least) {
    double free = 0;
    double all = 0;
    for (int k = 0; k < count; k++) {
      double value = light.applyAsDouble(pixels[k]);
      all += value;
      free += visited.get(pixels[k]) ? 0 : value;
    }
    return free > share * all && free > least;
  }
}

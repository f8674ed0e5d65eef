package gridless.model;

/**
 * The scan conversion of what lies between two normals of a {@link Curve}. It goes by rows, or by
 * columns if the normals are nearer to level: v counts those, and u runs along them.
 */
final class Wedge {
  /** At a hairpin, a normal is taken to cross the rows at no less than this sine. */
  private static final double SHALLOWEST = 0.1;

  private Wedge() {}

  /** One of the normals, which points towards a greater v. */
  static final class Side {
    private final double along;
    private final double u;
    private final double v;

    /** Its part along v, and the way along u for each unit of that. */
    private final double tall;

    private final double slope;

    Side(double along, double u, double v, double normalU, double normalV) {
      this.along = along;
      this.u = u;
      this.v = v;
      tall = normalV > SHALLOWEST ? normalV : SHALLOWEST;
      slope = normalU / tall;
    }
  }

  /**
   * Lists the pixels within reach of the chord from the side of the lesser u to the other.
   *
   * @param sign that of the distances on the side of the greater v
   * @param shift is taken off the distances
   */
  static void list(
      Side left,
      Side right,
      boolean byColumns,
      double sign,
      double reach,
      float shift,
      Raster raster) {
    double chordU = right.u - left.u;
    double chordV = right.v - left.v;
    double scale = sign / Math.sqrt(chordU * chordU + chordV * chordV + 1e-30);
    int columns = byColumns ? raster.height : raster.width;
    int strideU = byColumns ? raster.width : 1;
    int strideV = byColumns ? 1 : raster.width;
    int top =
        Math.max(
            0,
            Math.min(
                (int) (left.v - reach * left.tall + 1), (int) (right.v - reach * right.tall + 1)));
    int end =
        Math.min(
            byColumns ? raster.width : raster.height,
            Math.max(
                (int) (left.v + reach * left.tall + 1), (int) (right.v + reach * right.tall + 1)));
    // One beyond each side. The slight shift gives a pixel just on a normal to the later stretch.
    double beyond = right.along > left.along ? 1 - 1e-7 : 1 + 1e-7;
    double low = left.u + left.slope * (top - left.v) + beyond;
    double high = right.u + right.slope * (top - right.v) + beyond;
    double widest = Math.abs(high - low) + Math.abs(right.slope - left.slope) * (end - top);
    raster.reserve(Math.max(0, end - top) * (Math.min(columns, (int) widest) + 1) + 2);
    int[] pixels = raster.pixels;
    float[] alongs = raster.along;
    float[] acrosses = raster.across;
    int size = raster.size;
    float perColumn = (float) (-chordV * scale);
    float perRow = (float) ((chordU - left.slope * chordV) * scale);
    float onLeft = (float) (top - left.v) * perRow;
    float limit = (float) reach;
    for (int v = top; v < end; v++, low += left.slope, high += right.slope, onLeft += perRow) {
      int u = Math.max(0, (int) low);
      int last = Math.min(columns, (int) high);
      float inside = (float) (u + 1 - low);
      float rate = (float) (right.along - left.along) / (float) (high - low);
      float along = (float) left.along + inside * rate;
      float across = onLeft + inside * perColumn;
      // A row has one or two pixels at random, so both are written, and counted without a branch.
      do {
        int pixel = v * strideV + u * strideU;
        pixels[size] = pixel;
        alongs[size] = along;
        acrosses[size] = across - shift;
        size += bothNegative(u - last, Math.abs(across) - limit);
        along += rate;
        across += perColumn;
        pixels[size] = pixel + strideU;
        alongs[size] = along;
        acrosses[size] = across - shift;
        size += bothNegative(u + 1 - last, Math.abs(across) - limit);
        along += rate;
        across += perColumn;
        u += 2;
      } while (u < last);
    }
    raster.size = size;
  }

  /** 1 if they are, and else 0. */
  private static int bothNegative(int one, float other) {
    return (one & Float.floatToRawIntBits(other)) >>> 31;
  }
}

package gridless.image;

import gridless.numeric.Parallel;
import gridless.numeric.Vectors;
import gridless.numeric.Work;
import java.util.Arrays;

/**
 * The morphological opening by a square, which removes the peaks that are narrower than it. The
 * minimum of a window is that of two of half its size, so a pixel costs the logarithm of the size.
 */
public final class Opening {
  private Opening() {}

  /** That of a row-major image without missing pixels. */
  public static float[] of(float[] image, int width, int radius) {
    return negatedErosion(negatedErosion(image, width, radius), width, radius);
  }

  private static float[] negatedErosion(float[] image, int width, int radius) {
    Work.PIXELS_FILTERED.add(image.length);
    int height = image.length / width;
    int size = 2 * radius + 1;
    float[][] rows = new float[height + 2 * radius][];
    Parallel.rows(
        rows.length,
        width,
        (from, to) -> {
          float[] row = new float[width + 2 * radius];
          float[] shifted = new float[row.length];
          for (int y = from; y < to; y++) {
            Arrays.fill(row, Float.MAX_VALUE);
            if (y >= radius && y < radius + height) {
              System.arraycopy(image, (y - radius) * width, row, radius, width);
              for (int span = 1; span < size; span *= 2) {
                int shift = Math.min(span, size - span);
                System.arraycopy(row, shift, shifted, 0, row.length - shift);
                lower(row, shifted, row.length - shift);
              }
            }
            rows[y] = Arrays.copyOf(row, width);
          }
        });
    for (int span = 1; span < size; span *= 2) {
      int shift = Math.min(span, size - span);
      for (int y = 0; y + shift < rows.length; y++) {
        lower(rows[y], rows[y + shift], width);
      }
    }
    float[] result = new float[image.length];
    for (int y = 0; y < height; y++) {
      System.arraycopy(rows[y], 0, result, y * width, width);
    }
    Vectors.set(result, -1, result);
    return result;
  }

  private static void lower(float[] row, float[] other, int count) {
    for (int x = 0; x < count; x++) {
      row[x] = Math.min(row[x], other[x]);
    }
  }
}

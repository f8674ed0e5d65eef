package gridless.fit.tube.objective;

import gridless.image.Volume;
import gridless.numeric.Work;
import java.util.function.IntToDoubleFunction;

/** Values at some consecutive voxels of an axis. Three of them make a separable image. */
final class Row {
  private final int first;
  private final int size;
  private final float[] values;

  /** For the indices {@code from <= k < to} that lie on an axis of this size. */
  Row(int from, int to, int size, IntToDoubleFunction value) {
    this.size = size;
    first = Math.max(0, from);
    values = new float[Math.max(0, Math.min(size, to) - first)];
    for (int k = 0; k < values.length; k++) {
      values[k] = (float) value.applyAsDouble(first + k);
    }
  }

  /** {@code kernel} runs from its middle outwards. */
  Row blurred(float[] kernel) {
    int radius = kernel.length - 1;
    return new Row(
        first - radius,
        first + values.length + radius,
        size,
        k -> {
          double sum = 0;
          for (int j = Math.max(first, k - radius);
              j < Math.min(first + values.length, k + radius + 1);
              j++) {
            sum += kernel[Math.abs(j - k)] * values[j - first];
          }
          return sum;
        });
  }

  /** Adds a multiple of the product of three rows to a volume. */
  static void addTo(Volume volume, double factor, Row x, Row y, Row z) {
    Work.PIXELS_RENDERED.add((long) x.values.length * y.values.length * z.values.length);
    for (int k = 0; k < z.values.length; k++) {
      float[] slice = volume.slices[z.first + k];
      for (int j = 0; j < y.values.length; j++) {
        float scale = (float) factor * z.values[k] * y.values[j];
        int start = (y.first + j) * volume.size[0] + x.first;
        for (int i = 0; i < x.values.length; i++) {
          slice[start + i] += scale * x.values[i];
        }
      }
    }
  }
}

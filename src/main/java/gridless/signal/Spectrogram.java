package gridless.signal;

import gridless.image.Plane;
import gridless.numeric.Stats;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/** Power on a {@link Grid}, row by row, with NaN for missing pixels. */
public final class Spectrogram {
  public final Grid grid;
  public final int width;
  public final int height;
  public final float[] power;

  /** The power that one unit of {@link #power} stands for, which keeps floats in range. */
  public final double unit;

  Spectrogram(Grid grid, int width, float[] power, double unit) {
    this.grid = grid;
    this.width = width;
    this.power = power;
    this.unit = unit;
    height = power.length / width;
  }

  /**
   * Copies an image of power. Pixels much finer than the window's blur repeat each other, and only
   * every so many are taken.
   */
  public static Spectrogram copyOf(
      RandomAccessibleInterval<? extends RealType<?>> image, Grid grid) {
    int across = (int) Stats.clamp(grid.blurX() / Stft.BLUR, 1, (double) image.dimension(0));
    int down = (int) Stats.clamp(grid.blurY() / Stft.BLUR, 1, (double) image.dimension(1));
    while (grid.periodic && image.dimension(1) % down != 0) {
      down--;
    }
    Plane plane = Plane.copyOf(Views.subsample(Views.zeroMin(image), across, down), false);
    for (float value : plane.values) {
      if (value < 0) {
        throw new IllegalArgumentException(
            "the spectrogram has negative values, which power cannot be; are they decibels?");
      }
    }
    return new Spectrogram(
        grid.sampled((double) image.min(0), (double) image.min(1), across, down),
        plane.width,
        plane.values,
        plane.unit);
  }

  /** The columns {@code from <= x < to}. */
  public Spectrogram columns(int from, int to) {
    float[] part = new float[(to - from) * height];
    for (int y = 0; y < height; y++) {
      System.arraycopy(power, y * width + from, part, y * (to - from), to - from);
    }
    return new Spectrogram(grid.sampled(from, 0, 1, 1), to - from, part, unit);
  }
}

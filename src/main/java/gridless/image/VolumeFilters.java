package gridless.image;

import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;

/** Gaussian filters of a {@link Volume}, with widths in its space. */
public final class VolumeFilters {
  private VolumeFilters() {}

  /**
   * Takes from each slice its own blur, in place. The slice is mirrored at its borders, so the
   * filter is a symmetric operator. Missing voxels take no part, and become 0.
   */
  public static void highPass(Volume volume, double sigma, Runnable checkpoint) {
    Parallel.each(
        volume.size[2],
        Parallel.threads(),
        (worker, z) -> {
          checkpoint.run();
          float[] slice = volume.slices[z];
          // Without its level, a flat slice comes out as exactly 0.
          float level = (float) Stats.median(Stats.sample(slice.length, i -> slice[i]));
          float[] known = new float[slice.length];
          boolean whole = true;
          for (int i = 0; i < slice.length; i++) {
            known[i] = Float.isFinite(slice[i]) ? 1 : 0;
            whole &= known[i] > 0;
            slice[i] = known[i] > 0 ? slice[i] - level : 0;
          }
          float[] smooth = mirroredBlur(slice, volume, sigma);
          float[] shares = whole ? known : mirroredBlur(known, volume, sigma);
          for (int i = 0; i < slice.length; i++) {
            slice[i] = known[i] > 0 ? slice[i] - smooth[i] / shares[i] : 0;
          }
        });
  }

  private static float[] mirroredBlur(float[] slice, Volume grid, double sigma) {
    int width = grid.size[0];
    int height = grid.size[1];
    int left = (int) Math.ceil(3 * sigma / grid.pitch[0]);
    int top = (int) Math.ceil(3 * sigma / grid.pitch[1]);
    int wide = width + 2 * left;
    float[] padded = new float[wide * (height + 2 * top)];
    for (int y = 0; y < height + 2 * top; y++) {
      int row = reflected(y - top, height) * width;
      System.arraycopy(slice, row, padded, y * wide + left, width);
      for (int x = 0; x < left; x++) {
        padded[y * wide + x] = slice[row + reflected(x - left, width)];
        padded[y * wide + left + width + x] = slice[row + reflected(width + x, width)];
      }
    }
    Blur.gaussian(padded, wide, sigma / grid.pitch[0], sigma / grid.pitch[1]);
    float[] blurred = new float[slice.length];
    for (int y = 0; y < height; y++) {
      System.arraycopy(padded, (y + top) * wide + left, blurred, y * width, width);
    }
    return blurred;
  }

  /** At the outer edges of the first and the last pixel. */
  private static int reflected(int at, int size) {
    int folded = Math.floorMod(at, 2 * size);
    return folded < size ? folded : 2 * size - 1 - folded;
  }

  /** A blurred copy, with zeros beyond the border. */
  public static Volume blurred(Volume volume, double lateral, double axial, Runnable checkpoint) {
    Volume blurred = new Volume(volume.size, volume.pitch, volume.origin);
    float[] kernel = Blur.kernel(axial / volume.pitch[2]);
    Parallel.each(
        volume.size[2],
        Parallel.threads(),
        (worker, z) -> {
          checkpoint.run();
          float[] slice = blurred.slices[z];
          for (int k = Math.max(0, z - kernel.length + 1);
              k < Math.min(volume.size[2], z + kernel.length);
              k++) {
            Vectors.addTo(slice, kernel[Math.abs(k - z)], volume.slices[k], 0, slice.length);
          }
          Blur.gaussian(
              slice, volume.size[0], lateral / volume.pitch[0], lateral / volume.pitch[1]);
        });
    return blurred;
  }
}

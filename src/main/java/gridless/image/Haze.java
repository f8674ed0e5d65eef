package gridless.image;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * The glow under a dense mesh of filaments. It has detail down to their own width, so no spline can
 * follow it, and beside it they look like noise. It is taken for a slight blur of the image itself.
 */
public final class Haze {
  /** The blur, in the σ that filaments seem to have while the haze is still in. */
  private static final double REACH = 1.7;

  /** The side of a tile, in σ. */
  private static final double TILE = 24;

  /** In a mesh, even a tile's darkest places spread this many times as far as noise would. */
  private static final double ROUGH = 3.5;

  /** Its {@link #alignment} is above this. That of grainy noise is about 2, and rarely 5. */
  private static final double ALIGNED = 6.5;

  /** The share of the tiles that makes an image a mesh. */
  private static final double MESH = 0.3;

  private static final int MOST_TILES = 500;

  private final Plane source;
  private final double blur;

  /** The image less the haze. Its values change with {@link #update}. */
  public final Plane clear;

  public Haze(Plane source, double sigma) {
    this.source = source;
    blur = REACH * sigma;
    clear = new Plane(source.width, source.height, source.values.clone(), source.unit);
    subtract(source.values);
  }

  /** Estimates the haze again, from what a model leaves of {@link #clear}. */
  public void update(double[] residual) {
    float[] rest = new float[residual.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = (float) (source.values[i] - clear.values[i] + residual[i]);
    }
    subtract(rest);
  }

  private void subtract(float[] image) {
    float[] haze = blurred(image, source.width, blur);
    for (int i = 0; i < haze.length; i++) {
      clear.values[i] = source.values[i] - haze[i];
    }
  }

  /** A blur that leaves out missing pixels, and what lies beyond the border. */
  private static float[] blurred(float[] image, int width, double sigma) {
    Bins pixels = new Bins(width, image.length / width, 1);
    float[] sums = Blur.gaussian(pixels.sum(image, 1), width, sigma, sigma);
    float[] counts = Blur.gaussian(pixels.count(image), width, sigma, sigma);
    for (int i = 0; i < sums.length; i++) {
      sums[i] = Float.isNaN(image[i]) ? Float.NaN : sums[i] / counts[i];
    }
    return sums;
  }

  /** Whether much of a plane is filled with elongated things, with no smooth floor between them. */
  public static boolean isMesh(Plane plane, double sigma, int sign) {
    int step = (int) (TILE * Math.max(1, sigma) / 2);
    int side = 2 * step;
    int across = Math.max(0, plane.width / step - 1);
    double[] values = new double[plane.values.length];
    Arrays.setAll(values, i -> Float.isNaN(plane.values[i]) ? 0 : plane.values[i]);
    double noise =
        PixelNoise.measure(plane, values).deviation() / Math.max(1, 2 * Math.sqrt(Math.PI) * sigma);
    int tiles = across * Math.max(0, plane.height / step - 1);
    int count = Math.min(tiles, MOST_TILES);
    double[] meshed =
        Stats.sample(
            count,
            k -> {
              int tile = count == tiles ? k : (int) (k * 0.6180339887 % 1 * tiles);
              float[] pixels = new float[side * side];
              for (int y = 0; y < side; y++) {
                System.arraycopy(
                    plane.values,
                    (tile / across * step + y) * plane.width + tile % across * step,
                    pixels,
                    y * side,
                    side);
              }
              float[] smooth = blurred(pixels, side, sigma);
              double[] levels = Stats.sample(smooth.length, i -> sign * smooth[i]);
              if (levels.length < smooth.length) {
                return Double.NaN;
              }
              boolean rough = Stats.floorDeviation(levels) > ROUGH * noise;
              return rough && alignment(blurred(pixels, side, 0.7 * sigma), side) > ALIGNED ? 1 : 0;
            });
    return meshed.length >= 9 && Arrays.stream(meshed).sum() > MESH * meshed.length;
  }

  /**
   * How far the gradients of a square image share one axis, a common slope aside, times the number
   * of its details along a side. Chance alone aligns a few large details.
   */
  private static double alignment(float[] image, int side) {
    RealMatrix moments =
        new Covariance(
                IntStream.range(0, (side - 2) * (side - 2))
                    .map(k -> (k / (side - 2) + 1) * side + k % (side - 2) + 1)
                    .mapToObj(
                        i ->
                            new double[] {
                              (image[i + 1] - image[i - 1]) / 2,
                              (image[i + side] - image[i - side]) / 2,
                              image[i + 1]
                                  + image[i - 1]
                                  + image[i + side]
                                  + image[i - side]
                                  - 4 * image[i]
                            })
                    .toArray(double[][]::new))
            .getCovarianceMatrix();
    double energy = moments.getEntry(0, 0) + moments.getEntry(1, 1);
    double shared =
        Math.hypot(moments.getEntry(0, 0) - moments.getEntry(1, 1), 2 * moments.getEntry(0, 1))
            / energy;
    return shared * side / Math.sqrt(2 * energy / moments.getEntry(2, 2));
  }
}

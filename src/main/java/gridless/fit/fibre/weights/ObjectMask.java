package gridless.fit.fibre.weights;

import gridless.fit.fibre.objective.Population;
import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Opening;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Raster;
import gridless.numeric.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Hides fibres from the background, which is then interpolated beneath them. It would otherwise
 * keep whatever share of their flanks it has once taken in, and leave them too thin and too dim.
 */
final class ObjectMask {
  /** A fibre covers the pixels at which it has more than this share of its height. */
  private static final double COVERED = 0.04;

  /** The fibres' light is blurred by this many σ, and must then fill a square of this radius. */
  private static final double SMOOTHING = 2;

  private static final double CROWD = 6;

  /** The ground is even if, within so many σ, it varies by less than this share of their light. */
  private static final double AROUND = 3;

  private static final double EVEN = 0.2;

  private final Plane backdrop;
  private final double sigma;

  private final List<Fibre> fibres;

  /** The fibres' absolute value, in blocks. */
  private final CoarseImage light;

  private final BitSet covered = new BitSet();
  private final BitSet coveredByWide = new BitSet();

  /**
   * For the plane less all that has been fitted, fibres of about this σ, and the blocks in which
   * smooth images are kept.
   */
  ObjectMask(Plane backdrop, List<Fibre> fibres, double sigma, Bins bins) {
    this.backdrop = backdrop;
    this.sigma = sigma;
    this.fibres = fibres;
    float[] image = draw();
    light = new CoarseImage(bins, bins.sum(image, 1.0 / (bins.factor * bins.factor)));
    backdrop.buffers.release(image);
    covered.or(coveredByWide);
  }

  /** Returns the fibres' absolute value, and marks the pixels that they cover. */
  private float[] draw() {
    float[] image = backdrop.buffers.filledWith(0);
    Raster[] rasters = new Raster[Parallel.threads()];
    Arrays.setAll(rasters, worker -> new Raster(backdrop.width, backdrop.height));
    Parallel.each(
        fibres.size(),
        rasters.length,
        (worker, k) -> {
          Fibre fibre = fibres.get(k);
          double middle = fibre.nodes() / 2.0;
          boolean wide =
              fibre.sigma() * fibre.normalSigma(middle) / fibre.sigma(middle)
                  > Population.WIDE * sigma;
          fibre.render(rasters[worker]);
          cover(
              rasters[worker],
              COVERED / Fibre.strengthPerHeight(fibre.sigma()),
              wide ? coveredByWide : covered,
              image);
        });
    return image;
  }

  /** The order of the calls does not matter. */
  private synchronized void cover(Raster raster, double least, BitSet pixels, float[] image) {
    for (int i = 0; i < raster.size; i++) {
      int pixel = raster.pixels[i];
      image[pixel] = Math.max(image[pixel], Math.abs(raster.values[i]));
      if (Math.abs(raster.unit[i]) > least) {
        pixels.set(pixel);
      }
    }
  }

  /**
   * The light that crowded fibres add everywhere among them, which cannot be told from background.
   * It is 0 beside a single one.
   */
  CoarseImage pedestal() {
    return new CoarseImage(
        light.bins,
        Opening.of(
            light.mean(SMOOTHING * sigma).values,
            light.bins.width,
            (int) Math.round(CROWD * sigma / light.bins.factor)));
  }

  /**
   * The plane, missing beneath the fibres whose surroundings are open and even, so that they tell
   * the ground better than the fit does; and beneath wide ones, whose flanks reach beyond the local
   * offset's windows.
   */
  Plane fitted() {
    Bins bins = light.bins;
    float[] open = new CoarseImage(bins, bins.shareOutside(covered)).mean(CROWD * sigma).values;
    Plane uncovered = all();
    CoarseImage ground = new CoarseImage(bins, bins.mean(uncovered.values));
    uncovered.release();
    float[] level = ground.mean(AROUND * sigma).values;
    float[] roughness =
        ground
            .with(i -> (ground.values[i] - level[i]) * (ground.values[i] - level[i]))
            .mean(AROUND * sigma)
            .values;
    float[] halo = light.mean(AROUND * sigma).values;
    BitSet hidden = (BitSet) coveredByWide.clone();
    for (int i = covered.nextSetBit(0); i >= 0; i = covered.nextSetBit(i + 1)) {
      int block = bins.of(i);
      if (open[block] > 0.5 && roughness[block] < EVEN * EVEN * halo[block] * halo[block]) {
        hidden.set(i);
      }
    }
    return backdrop.without(hidden);
  }

  /** The plane, missing wherever it is covered: for ridges that have not been fitted. */
  Plane all() {
    return backdrop.without(covered);
  }
}

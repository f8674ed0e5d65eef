package gridless.fibre;

import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Parallel;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Raster;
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

  /** Flanks account for a pedestal of up to this share of the height. More is an edge or a body. */
  private static final double PEDESTAL = 0.25;

  /** Both are compared after a blur of this many σ. */
  private static final double SMOOTHING = 1.5;

  /** Interpolation needs this share of open pixels within about so many σ. A mesh has fewer. */
  private static final double OPEN = 0.5;

  private static final double SURROUNDINGS = 6;

  /** Even on a single fibre, more than this share is open. With less, a place is crowded. */
  private static final double CROWDED = 0.6;

  private final Plane backdrop;
  private final double sigma;

  private final List<Fibre> fibres;

  /** The fibres' absolute value, in blocks. */
  private final CoarseImage light;

  /** The share of the pixels around each that no fibre covers. */
  private final CoarseImage open;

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
    light = new CoarseImage(bins, bins.sum(draw(), 1.0 / (bins.factor * bins.factor)));
    covered.or(coveredByWide);
    open = new CoarseImage(bins, bins.shareOutside(covered)).mean(SURROUNDINGS * sigma);
  }

  /** Returns the fibres' absolute value, and marks the pixels that they cover. */
  float[] draw() {
    float[] image = new float[backdrop.values.length];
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
   * The share of the local roughness that counts as noise. Where fibres cover most of the area, the
   * rest is mostly fibres that have not been found yet.
   */
  float noiseShare(int block) {
    return (float) Math.min(1, Math.pow(open.values[block] / CROWDED, 2));
  }

  /** The plane, missing wherever it is covered: for ridges that have not been fitted. */
  Plane all() {
    return backdrop.without(covered);
  }

  /** The plane, missing beneath wide fibres, and wherever the surroundings can stand in for it. */
  Plane whereSafe() {
    Bins bins = open.bins;
    float[] whole = bins.mean(backdrop.values);
    float[] filled = Filters.filled(bins.mean(all().values), bins.width);
    float[] pedestal = open.with(i -> whole[i] - filled[i]).mean(SMOOTHING * sigma).values;
    float[] halo = light.mean(SMOOTHING * sigma).values;
    double most = PEDESTAL * Math.hypot(1, SMOOTHING);
    BitSet hidden = (BitSet) coveredByWide.clone();
    for (int i = covered.nextSetBit(0); i >= 0; i = covered.nextSetBit(i + 1)) {
      int block = bins.of(i);
      if (open.values[block] > OPEN && Math.abs(pedestal[block]) < most * halo[block]) {
        hidden.set(i);
      }
    }
    return backdrop.without(hidden);
  }
}

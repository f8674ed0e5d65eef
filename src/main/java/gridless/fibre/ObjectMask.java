package gridless.fibre;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Raster;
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

  /** The fibres' absolute value. */
  final float[] light;

  /** The share of the pixels around each that no fibre covers. */
  private final float[] open;

  private final BitSet covered = new BitSet();
  private final BitSet coveredByWide = new BitSet();

  /** For the plane less all that has been fitted, and fibres of about this σ. */
  ObjectMask(Plane backdrop, List<Fibre> fibres, double sigma) {
    this.backdrop = backdrop;
    this.sigma = sigma;
    light = new float[backdrop.values.length];
    Raster raster = new Raster(backdrop.width, backdrop.height);
    for (Fibre fibre : fibres) {
      fibre.render(raster);
      double least = COVERED / Fibre.strengthPerHeight(fibre.sigma());
      BitSet pixels =
          fibre.sigma() * fibre.normalSigma(fibre.nodes() / 2.0) / fibre.sigma(fibre.nodes() / 2.0)
                  > Population.WIDE * sigma
              ? coveredByWide
              : covered;
      for (int i = 0; i < raster.size; i++) {
        int pixel = raster.pixels[i];
        light[pixel] = Math.max(light[pixel], Math.abs(raster.values[i]));
        if (Math.abs(raster.unit[i]) > least) {
          pixels.set(pixel);
        }
      }
    }
    covered.or(coveredByWide);
    open =
        Filters.mean(
            Filters.map(light.length, i -> covered.get(i) ? 0 : 1),
            backdrop.width,
            SURROUNDINGS * sigma);
  }

  /**
   * The share of the local roughness that counts as noise. Where fibres cover most of the area, the
   * rest is mostly fibres that have not been found yet.
   */
  float noiseShare(int pixel) {
    return (float) Math.min(1, Math.pow(open[pixel] / CROWDED, 2));
  }

  /** The plane, missing wherever it is covered: for ridges that have not been fitted. */
  Plane all() {
    return backdrop.without(covered);
  }

  /** The plane, missing beneath wide fibres, and wherever the surroundings can stand in for it. */
  Plane whereSafe() {
    int width = backdrop.width;
    int count = light.length;
    float[] filled = Filters.filled(all().values, width);
    float[] pedestal =
        Filters.mean(
            Filters.map(count, i -> backdrop.values[i] - filled[i]), width, SMOOTHING * sigma);
    float[] halo = Filters.mean(light, width, SMOOTHING * sigma);
    double most = PEDESTAL * Math.hypot(1, SMOOTHING);
    BitSet hidden = (BitSet) coveredByWide.clone();
    covered.stream()
        .filter(i -> open[i] > OPEN && Math.abs(pedestal[i]) < most * halo[i])
        .forEach(hidden::set);
    return backdrop.without(hidden);
  }
}

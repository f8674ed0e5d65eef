package gridless.fit.fibre;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.NormalEquations;
import gridless.fit.fibre.objective.Trial;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Variation;

/**
 * The weights for standard errors, which count a fibre's neighbours and the background as unknown.
 * A neighbour's brightness beneath it may be patchy, whatever it is elsewhere.
 */
final class ErrorWeights {

  private final float[] light;
  private final double spacing;

  /**
   * {@code light} is the sum of the fibres, and {@code spacing} that of the background's knots, or
   * 0 if there is none.
   */
  ErrorWeights(Plane plane, float[] light, double spacing) {
    this.light = light;
    this.spacing =
        spacing == 0 ? Double.POSITIVE_INFINITY : Math.min(spacing, Math.sqrt(plane.known()));
  }

  /** What the pixels say about a fibre, under those weights. */
  NormalEquations measure(Trial trial, Component component) {
    // A patch is alike over about the area of a spot, as white noise of this variance would be.
    double share = Math.pow(Variation.PATCHY.deviation * component.fibre.sigma(), 2) * 4 * Math.PI;
    return trial.probe(
        component.fibre,
        (raster, weights) -> {
          for (int i = 0; i < raster.size; i++) {
            double others = light[raster.pixels[i]] - raster.values[i];
            weights[i] = (float) (weights[i] / (1 + weights[i] * share * others * others));
          }
        });
  }

  /**
   * The variance that the background adds to an amplitude, over that from the fibre's own pixels.
   * Its error is that of a mean over one knot's area, and a Gaussian of free width takes in the
   * offset of a band 3√π σ wide.
   */
  double backgroundShare(Fibre fibre) {
    return 3 * Math.sqrt(Math.PI) * fibre.sigma() / spacing * Math.min(1, fibre.length() / spacing);
  }
}

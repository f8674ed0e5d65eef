package gridless.seed;

import gridless.estimate.ConstantAreas;
import gridless.estimate.LocalNoise;
import gridless.image.CoarseImage;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The weights under which several channels add up to one image. Each is weighed by its own noise.
 * One whose objects stand out more than another's then counts for less by that factor, so that an
 * object is about as bright in either, and the brighter channel adds little noise to the fainter.
 */
public final class ChannelWeights {
  private static final double THRESHOLD = 4;

  /** Objects of this many deviations of the noise are clear enough to be made no fainter. */
  private static final double CLEAR = 4;

  private ChannelWeights() {}

  /** In the channels' own units, with 1 for the highest, and 0 for a channel without noise. */
  public static double[] of(List<Plane> channels, Runnable checkpoint) {
    double[] noises = new double[channels.size()];
    double[] ratios = new double[channels.size()];
    for (int c = 0; c < noises.length; c++) {
      Plane plane = channels.get(c);
      BitSet constant = ConstantAreas.of(plane);
      RidgeSearch search =
          new RidgeSearch(
              new RidgeSearch.Source(plane, constant, 0, 0, checkpoint), plane, 0, THRESHOLD);
      int sign = search.evidence(1) >= search.evidence(-1) ? 1 : -1;
      LocalNoise local = search.noise(search.sigma(sign));
      CoarseImage grain = local.grain(sign);
      double noise =
          Math.sqrt(
              Stats.quantile(
                  Stats.sample(
                      local.white.values.length, i -> local.white.values[i] + grain.values[i]),
                  0.25));
      boolean flat = constant.cardinality() >= plane.known();
      noises[c] = flat ? Double.POSITIVE_INFINITY : noise * plane.unit;
      ratios[c] =
          Stats.median(
              search.ridges(sign).stream()
                  .filter(ridge -> ridge.elongated)
                  .flatMap(ridge -> ridge.path().stream())
                  .mapToDouble(
                      point -> point.strength / Fibre.strengthPerHeight(point.sigma) / noise)
                  .toArray());
    }
    double faintest =
        Math.max(CLEAR, Arrays.stream(ratios).filter(ratio -> ratio > 0).min().orElse(0));
    double[] weights = new double[noises.length];
    Arrays.setAll(weights, c -> 1 / (noises[c] * Math.max(1, ratios[c] / faintest)));
    double highest = Arrays.stream(weights).max().orElse(0);
    return Vectors.map(weights, weight -> highest > 0 ? weight / highest : 1);
  }
}

package gridless.fit.fibre;

import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Raster;
import gridless.model.Sample;
import gridless.seed.Ridge;
import gridless.seed.RidgeSearch;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** How much of what looks like a line has been reported. */
final class Coverage {
  /** A point of a ridge is explained within this many σ of a fibre. */
  private static final double NEAR = 2;

  private Coverage() {}

  /**
   * The share of the elongated ridges' contrast, summed along them, that lies on no found fibre.
   */
  static double unexplained(List<Ridge> ridges, List<FittedFibre> found, Plane plane) {
    BitSet covered = new BitSet();
    Raster raster = new Raster(plane.width, plane.height);
    for (FittedFibre fitted : found) {
      fitted.fibre.render(raster);
      double least =
          Math.exp(-NEAR * NEAR / 2) / Fibre.strengthPerHeight(fitted.fibre.apparentSigma(0));
      IntStream.range(0, raster.size)
          .filter(i -> Math.abs(raster.unit[i]) > least)
          .forEach(i -> covered.set(raster.pixels[i]));
    }
    double all = 0;
    double missed = 0;
    for (Ridge ridge : ridges) {
      List<Sample> path = ridge.path();
      double share = ridge.evidence / path.size();
      for (Sample point : path) {
        all += share;
        missed += covered.get(plane.nearest(point.x, point.y)) ? 0 : share;
      }
    }
    return missed / (all + RidgeSearch.CHANCE);
  }
}

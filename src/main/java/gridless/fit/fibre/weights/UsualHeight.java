package gridless.fit.fibre.weights;

import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.LocalMean;
import gridless.image.Plane;
import gridless.model.Fibre;
import java.util.List;

/** The usual height of the fibres around each place, so that a bright cell hides no dim one. */
final class UsualHeight {
  /** It is kept in blocks of this many σ, and averaged over that many. */
  private static final double BLOCK = 6;

  private static final double WINDOW = 16;

  /** The mean over a wider window counts as so many nodes, which is about one fibre. */
  private static final double ENOUGH = 60;

  /** A node counts less once it is under about so many deviations of the noise. */
  private static final double CLEAR = 3;

  private UsualHeight() {}

  /**
   * The square of the mean root, which a few bright bundles do not dominate; 0 without fibres.
   *
   * @param variances those of the noise
   */
  static CoarseImage of(List<Fibre> fibres, Plane plane, CoarseImage variances, double sigma) {
    Bins bins = new Bins(plane.width, plane.height, (int) Math.max(2, BLOCK * sigma));
    float[] sums = new float[bins.width * bins.height];
    float[] weights = new float[sums.length];
    for (Fibre fibre : fibres) {
      for (int k = 0; k < fibre.nodes(); k++) {
        double x = fibre.centreline.x(k);
        double y = fibre.centreline.y(k);
        double height = fibre.height(k);
        double clear = height * height / (height * height + CLEAR * CLEAR * variances.at(x, y));
        int block = bins.of(plane.nearest(x, y));
        sums[block] += (float) (clear * clear * Math.sqrt(height));
        weights[block] += (float) (clear * clear);
      }
    }
    CoarseImage roots = LocalMean.of(bins, sums, weights, WINDOW * sigma, ENOUGH, 0);
    return roots.with(i -> roots.values[i] * roots.values[i]);
  }
}

package gridless.search;

import gridless.model.Sample;
import java.util.List;

/** A chain of points on a crest, from which a fibre may be fitted. */
public final class Ridge {
  public final List<Sample> path;
  public final int sign;

  /** The σ of the filter that found it. */
  public final double scale;

  /** The contrast summed along it, over that sum's deviation in noise. */
  public final double score;

  /** The median contrast with its flanks. */
  final double contrast;

  /** How far it exceeds what a spot or noise would give: see {@link RidgeLinker}. */
  public final double evidence;

  /** Whether it is clear of the noise, and longer than the filter would draw a round object. */
  public final boolean elongated;

  Ridge(
      List<Sample> path,
      int sign,
      double scale,
      double score,
      double contrast,
      double evidence,
      boolean elongated) {
    this.elongated = elongated;
    this.path = path;
    this.sign = sign;
    this.scale = scale;
    this.score = score;
    this.contrast = contrast;
    this.evidence = evidence;
  }

  public double length() {
    double length = 0;
    for (int k = 1; k < path.size(); k++) {
      length += path.get(k).distance(path.get(k - 1));
    }
    return length;
  }
}

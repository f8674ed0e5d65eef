package gridless.seed;

import gridless.model.Sample;
import java.util.ArrayList;
import java.util.List;

/** A chain of points on a crest, from which a fibre may be fitted. */
public final class Ridge {
  /** The x and y of each point, and the strength and σ of all. There may be millions of points. */
  private final float[] points;

  private final double strength;
  private final double sigma;

  public final int sign;

  /** The σ of the filter that found it. */
  public final double scale;

  /** The contrast summed along it, over that sum's deviation in noise. */
  final double score;

  /** The median contrast with its flanks. */
  final double contrast;

  /** How far it exceeds what a spot or noise would give: see {@link RidgeLinker}. */
  public final double evidence;

  /** Whether it is clear of the noise, and longer than the filter would draw a round object. */
  public final boolean elongated;

  /** Whether it falls far more to one side, as the rim of something wider does. */
  final boolean lopsided;

  Ridge(
      List<Sample> path,
      int sign,
      double scale,
      double score,
      double contrast,
      double evidence,
      boolean elongated,
      boolean lopsided) {
    this.lopsided = lopsided;
    this.elongated = elongated;
    points = new float[2 * path.size()];
    for (int k = 0; k < path.size(); k++) {
      points[2 * k] = (float) path.get(k).x;
      points[2 * k + 1] = (float) path.get(k).y;
    }
    strength = path.get(0).strength;
    sigma = path.get(0).sigma;
    this.sign = sign;
    this.scale = scale;
    this.score = score;
    this.contrast = contrast;
    this.evidence = evidence;
  }

  /** The number of its points. */
  int size() {
    return points.length / 2;
  }

  /** A new list of them. */
  public List<Sample> path() {
    List<Sample> path = new ArrayList<>(size());
    for (int k = 0; k < points.length; k += 2) {
      path.add(new Sample(points[k], points[k + 1], strength, sigma));
    }
    return path;
  }

  /** The same, moved by a distance along its normal. */
  List<Sample> beside(double distance) {
    List<Sample> path = path();
    List<Sample> moved = new ArrayList<>();
    for (int k = 0; k < path.size(); k++) {
      Sample point = path.get(k);
      double heading = path.get(Math.max(0, k - 1)).heading(path.get(Math.min(k + 1, size() - 1)));
      moved.add(
          point.at(point.x - distance * Math.sin(heading), point.y + distance * Math.cos(heading)));
    }
    return moved;
  }
}

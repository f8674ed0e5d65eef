package gridless.fit.fibre.objective;

import gridless.model.Fibre;
import gridless.model.Sample;
import java.util.List;

/** Where a fibre is expected, from the frames before or after. */
public final class Prediction {
  public final Fibre fibre;

  /** The source intensity that one unit of the fibre's stands for. */
  public final double unit;

  /** The scale, in pixels, of the error of each end. */
  public final double tolerance;

  private final Sample start;
  private final Sample end;

  /** A fibre like another, whose strength has this unit, along another path. */
  public Prediction(Fibre like, double unit, List<Sample> path, double tolerance) {
    fibre = like.geometry.along(path, like.sign, like.profile);
    this.unit = unit;
    this.tolerance = tolerance;
    start = path.get(0);
    end = path.get(path.size() - 1);
  }

  /** From 1 for a fibre with just its ends, either way round, down towards 0. */
  double agreement(Sample first, Sample last) {
    double straight = Math.pow(first.distance(start), 2) + Math.pow(last.distance(end), 2);
    double reversed = Math.pow(first.distance(end), 2) + Math.pow(last.distance(start), 2);
    return 1 / (1 + Math.min(straight, reversed) / (4 * tolerance * tolerance));
  }

  /** Whether another one has an end at one of this one's, as far as that is known. */
  public boolean abuts(Prediction other) {
    double nearest =
        Math.min(
            Math.min(start.distance(other.start), start.distance(other.end)),
            Math.min(end.distance(other.start), end.distance(other.end)));
    return other != this && nearest < Contact.TOUCHING * start.sigma + tolerance;
  }

  Sample middle() {
    return start.towards(end, 0.5);
  }
}

package gridless.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathUtils;

/** A place at which a filament turns sharply, between two arms that are far straighter. */
public final class Bend {
  /** The arms are the chords from so many σ to so many σ on each side. */
  private static final double NEAR = 2;

  private static final double FAR = 8;

  /** A lesser angle is not told from a filament's usual winding. */
  private static final double LEAST = Math.toRadians(20);

  /** The turn must be this many times that within the arms. On a circle it is 1.7 times. */
  private static final double SHARP = 4;

  /** The way along the path, and the place. */
  public final double distance;

  public final double[] place;

  /** In degrees; 0 is straight on. */
  public final double angle;

  private Bend(Polyline path, int point, double turn) {
    distance = point * path.step;
    place = path.point(point);
    angle = Math.toDegrees(turn);
  }

  /** Those of a path, in order along it. */
  public static List<Bend> of(Polyline path) {
    double unit = path.sigma() / path.step;
    int reach = (int) Math.ceil(FAR * unit);
    // The turn between chords that meet at a point is greatest at the bend itself.
    double[] turns = new double[path.size()];
    for (int k = reach; k < path.size() - reach; k++) {
      turns[k] = turn(path, k - 2 * NEAR * unit, k, k, k + 2 * NEAR * unit);
    }
    List<Bend> bends = new ArrayList<>();
    for (int k = reach; k < path.size() - reach; k++) {
      double own = turns[k];
      if (own > LEAST / 2
          && Arrays.stream(turns, k - reach / 2, k + reach / 2).allMatch(other -> other <= own)) {
        double middle = (NEAR + FAR) / 2 * unit;
        double angle = turn(path, k - FAR * unit, k - NEAR * unit, k + NEAR * unit, k + FAR * unit);
        double within =
            turn(path, k - FAR * unit, k - middle, k - middle, k - NEAR * unit)
                + turn(path, k + NEAR * unit, k + middle, k + middle, k + FAR * unit);
        if (angle > Math.max(LEAST, SHARP * within)) {
          bends.add(new Bend(path, k, angle));
          k += reach / 2;
        }
      }
    }
    return bends;
  }

  /** The absolute angle from the chord between two places to that between two others. */
  private static double turn(Polyline path, double from, double to, double next, double last) {
    return Math.abs(MathUtils.normalizeAngle(path.heading(next, last) - path.heading(from, to), 0));
  }
}

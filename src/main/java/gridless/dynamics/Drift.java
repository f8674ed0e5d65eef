package gridless.dynamics;

import gridless.model.Sample;
import gridless.numeric.BandedCholesky;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The stage's step from one frame to the next. Filaments glide and grow along themselves, so what
 * they have in common across themselves is drift.
 */
final class Drift {
  /** Fewer filaments cannot be told from their own bending. */
  private static final int FEWEST = 3;

  private static final int POINTS = 8;
  private static final int ROUNDS = 6;

  /** The scale, in pixels, of a filament's own motion across, beyond which it loses weight. */
  private static final double OWN = 0.3;

  /** The weight that keeps the step at 0 along filaments that are all parallel. */
  private static final double RIDGE = 0.5;

  private Drift() {}

  /** What remains beside a jump, by iteratively reweighted least squares from the last step. */
  static double[] of(List<Match> matches, double[] jump, double[] last) {
    List<List<double[]>> filaments =
        matches.stream()
            .map(match -> offsets(match, jump))
            .filter(rows -> rows.size() >= POINTS / 2)
            .collect(Collectors.toList());
    double[] step = filaments.size() < FEWEST ? new double[2] : last;
    for (int round = 0; round < ROUNDS && filaments.size() >= FEWEST; round++) {
      BandedCholesky normal = new BandedCholesky(2, 1);
      double[] right = new double[2];
      normal.add(0, 0, RIDGE / POINTS);
      normal.add(1, 1, RIDGE / POINTS);
      double scale = OWN * Math.max(1, 8 >> round);
      for (List<double[]> rows : filaments) {
        for (double[] row : rows) {
          double weight =
              Math.pow(1 + Math.pow((row[2] - row[0] * step[0] - row[1] * step[1]) / scale, 2), -2);
          normal.add(0, 0, weight * row[0] * row[0]);
          normal.add(1, 0, weight * row[0] * row[1]);
          normal.add(1, 1, weight * row[1] * row[1]);
          right[0] += weight * row[0] * row[2];
          right[1] += weight * row[1] * row[2];
        }
      }
      normal.factor();
      step = normal.solve(right);
    }
    return step;
  }

  /** The normal and the offset along it, at points where the two poses overlap. */
  private static List<double[]> offsets(Match match, double[] jump) {
    Pose before = match.tracklet.last();
    List<double[]> rows = new ArrayList<>();
    for (int k = 0; k < POINTS; k++) {
      double arc = (k + 0.5) * match.pose.length / POINTS;
      Sample point = match.pose.at(arc);
      double[] foot = before.foot(point.x - jump[0], point.y - jump[1], arc);
      if (foot[0] > 0 && foot[0] < before.length) {
        double heading = before.at(foot[0] - 1).heading(before.at(foot[0] + 1));
        rows.add(new double[] {-Math.sin(heading), Math.cos(heading), foot[1]});
      }
    }
    return rows;
  }
}

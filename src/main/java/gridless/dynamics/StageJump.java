package gridless.dynamics;

import gridless.model.Sample;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Proposes a sudden shift of the stage: the one by which the most ends miss their predictions, as
 * in a Hough transform.
 */
final class StageJump {
  /** Only so many of the longest filaments vote, since the work grows with their square. */
  private static final int VOTERS = 40;

  /** Two shifts agree within this many of a tracklet's tolerances. */
  private static final double AGREES = 3;

  /** A filament must match its prediction up to this share of its length from the end. */
  private static final double INWARDS = 0.7;

  private StageJump() {}

  /** By how much one end of a tracklet would have been shifted to become that of a pose. */
  private static final class Vote {
    final int voter;
    final double x;
    final double y;
    final double reach;

    /** Whether the filament could not have got there by gliding. */
    final boolean isSideways;

    Vote(int voter, Sample expected, Sample inner, Sample found, double reach) {
      this.voter = voter;
      this.reach = reach;
      x = found.x - expected.x;
      y = found.y - expected.y;
      double heading = expected.heading(inner);
      isSideways = Math.abs(x * Math.sin(heading) - y * Math.cos(heading)) > reach;
    }

    boolean supports(double otherX, double otherY) {
      return (x - otherX) * (x - otherX) + (y - otherY) * (y - otherY) < reach * reach;
    }
  }

  /**
   * The shift {x, y}, unless as many ends are where they were expected.
   *
   * @param drift gives the stage's expected shift since a tracklet's last pose
   */
  static Optional<double[]> of(
      List<Tracklet> open, List<Pose> poses, int frame, Function<Tracklet, double[]> drift) {
    List<Tracklet> voters =
        open.stream()
            .filter(tracklet -> !tracklet.isNew())
            .sorted(
                Comparator.<Tracklet>comparingInt(t -> t.since(frame))
                    .thenComparingDouble(t -> -t.last().length))
            .limit(VOTERS)
            .collect(Collectors.toList());
    List<Vote> votes = new ArrayList<>();
    for (int k = 0; k < 2 * voters.size(); k++) {
      votes.addAll(votes(k, voters.get(k / 2), poses, frame, drift.apply(voters.get(k / 2))));
    }
    List<Vote> best = supporters(votes, 0, 0);
    Optional<double[]> jump = Optional.empty();
    for (int k = 0; k < votes.size() && best.size() <= voters.size(); k++) {
      List<Vote> rival = supporters(votes, votes.get(k).x, votes.get(k).y);
      if (rival.size() > best.size() && rival.stream().anyMatch(vote -> vote.isSideways)) {
        best = rival;
        jump =
            Optional.of(
                new double[] {
                  Stats.median(Vectors.map(best, vote -> vote.x)),
                  Stats.median(Vectors.map(best, vote -> vote.y))
                });
      }
    }
    return jump;
  }

  /** At most one of each voter, whose votes follow each other. */
  private static List<Vote> supporters(List<Vote> votes, double x, double y) {
    List<Vote> supporters = new ArrayList<>();
    for (Vote vote : votes) {
      if (vote.supports(x, y)
          && (supporters.isEmpty() || supporters.get(supporters.size() - 1).voter != vote.voter)) {
        supporters.add(vote);
      }
    }
    return supporters;
  }

  /** An even voter is the tracklet's first end, and an odd one its second. */
  private static List<Vote> votes(
      int voter, Tracklet tracklet, List<Pose> poses, int frame, double[] drift) {
    int end = voter % 2;
    Contour last = tracklet.last().shifted(drift[0], drift[1]);
    double way = tracklet.velocity()[end] * tracklet.elapsed(frame);
    double tip = end * last.length + way;
    Sample expected = last.at(tip);
    double reach = AGREES * tracklet.tolerance(Math.abs(way));
    List<Vote> votes = new ArrayList<>();
    for (int k = 0; k < 2 * poses.size() && !last.isClipped(end); k++) {
      Pose pose = poses.get(k / 2);
      int own = k % 2;
      double inwards = INWARDS * Math.min(last.length, pose.length);
      Sample inner = last.at(tip + (1 - 2 * end) * inwards);
      Sample found = pose.at(own * pose.length + (1 - 2 * own) * inwards);
      Vote vote = new Vote(voter, expected, inner, pose.end(own), reach);
      if (!pose.isClipped(own) && vote.supports(found.x - inner.x, found.y - inner.y)) {
        votes.add(vote);
      }
    }
    return votes;
  }
}

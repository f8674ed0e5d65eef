package gridless.dynamics.edge;

import gridless.model.Trajectory;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts the course of an end, in pixels and rows, into phases. */
final class Segmentation {
  /** Growth and shrinkage cover at least so many σ, and a pause saves as much growth. */
  private static final double RESOLVED = 2;

  /** In a pause the end has less than this share of its usual speed. */
  private static final double SLOW = 0.25;

  /** An end that is unseen for more rows than this may have done anything. */
  private static final int LOST = 4;

  /** A tip's shape changes, by about this many σ, without any change of phase. */
  private static final double RAGGED = 0.25;

  /** A boundary is sought within so many rows of a corner, which is rounded as much. */
  private static final int NEARBY = 10;

  /** The first part of a growth covers so many σ. */
  private static final double ONSET = 6;

  /** The χ² that a wait must gain: three deviations. */
  private static final double WAIT = 9;

  private final Course course;
  private final double sigma;
  private final List<Piece> pieces = new ArrayList<>();

  /** That of growth or of shrinkage, whichever is slower; 0 if it never moves. */
  private double usualSpeed;

  /** The usual speed of shrinkage, or 0. */
  private double shrinkage;

  /** Some rows of the course, by their indices. It shares the first with the piece before. */
  private static final class Piece {
    int first;
    int last;
    int sign;

    Piece(int first, int last) {
      this.first = first;
      this.last = last;
    }
  }

  private Segmentation(Course course, double sigma) {
    this.course = course;
    this.sigma = sigma;
  }

  /** In order of time. Anything slower than {@code minSpeed} is a pause. */
  static List<Phase> phases(Course course, double sigma, double minSpeed) {
    Segmentation cut = new Segmentation(course, sigma);
    for (int first = 0, k = 1; k <= course.times.length; k++) {
      if (k == course.times.length || course.times[k] - course.times[k - 1] > LOST + 1) {
        if (k - first > LOST) {
          cut.addRuns(first, k - 1);
        }
        first = k;
      }
    }
    cut.measureSpeeds();
    // Joined pieces have other rates than their parts, and may then be of another kind.
    for (int round = 0; round < 2; round++) {
      cut.classify(minSpeed);
      cut.simplify();
      cut.placeBoundaries();
    }
    cut.separateWaits();
    cut.separateLastRows();
    return cut.fitted();
  }

  /** Adds the straight runs of some rows, as a particle's track would have them. */
  private void addRuns(int first, int last) {
    double start = course.times[first];
    double[] places = new double[(int) (course.times[last] - start) + 1];
    double[] information = new double[places.length];
    int[] indices = new int[places.length];
    for (int row = 0, k = first; row < places.length; row++) {
      k += course.times[k] < start + row ? 1 : 0;
      indices[row] = k;
      places[row] = course.places[k];
      information[row] =
          course.times[k] == start + row
              ? 1 / (Math.pow(course.errors[k], 2) + Math.pow(RAGGED * sigma, 2))
              : 0;
    }
    Trajectory line = Trajectory.withCorners(0, places, information);
    for (int run = 1, from = first; run <= line.runs(); run++) {
      int to = indices[(int) Math.round(line.corner(run))];
      if (to > from) {
        pieces.add(new Piece(from, to));
        from = to;
      }
    }
  }

  private double rate(Piece piece) {
    return course.line(piece.first, piece.last).value();
  }

  private double duration(Piece piece) {
    return course.times[piece.last] - course.times[piece.first];
  }

  private void measureSpeeds() {
    shrinkage = usualSpeed(-1);
    usualSpeed =
        DoubleStream.of(usualSpeed(1), shrinkage).filter(speed -> speed > 0).min().orElse(0);
  }

  /** Shrinkage varies more than growth, so its limit is lower in proportion. */
  private void classify(double minSpeed) {
    for (Piece piece : pieces) {
      double rate = rate(piece);
      double least = Math.max(SLOW * usualSpeed, rate < 0 ? SLOW * SLOW * shrinkage : 0);
      boolean still = usualSpeed == 0 || Math.abs(rate) < Math.max(minSpeed, least);
      piece.sign = still ? 0 : rate > 0 ? 1 : -1;
    }
  }

  /**
   * The median speed of the clear moves in one direction, or 0 if there is none. Growth counts by
   * its time, so that a jump does not, and shrinkage by its way, so that a slow drift does not.
   */
  private double usualSpeed(int sign) {
    ToDoubleFunction<Piece> way = piece -> sign * rate(piece) * duration(piece);
    ToDoubleFunction<Piece> weight = sign > 0 ? this::duration : way;
    List<Piece> moving = new ArrayList<>(pieces);
    moving.removeIf(piece -> way.applyAsDouble(piece) < RESOLVED * sigma);
    moving.sort(Comparator.comparingDouble(piece -> sign * rate(piece)));
    double left = Vectors.sum(Vectors.map(moving, weight)) / 2;
    for (Piece piece : moving) {
      left -= weight.applyAsDouble(piece);
      if (left <= 0) {
        return sign * rate(piece);
      }
    }
    return 0;
  }

  private boolean touchesNext(int k) {
    return k >= 0 && k + 1 < pieces.size() && pieces.get(k).last == pieces.get(k + 1).first;
  }

  /** The way by which a piece differs from a pause, or a pause from its slower neighbour. */
  private double evidence(int k) {
    Piece piece = pieces.get(k);
    if (piece.sign != 0) {
      return duration(piece) * piece.sign * rate(piece);
    }
    boolean byGrowth =
        (touchesNext(k - 1) && pieces.get(k - 1).sign > 0)
            || (touchesNext(k) && pieces.get(k + 1).sign > 0);
    return duration(piece) * (byGrowth ? usualSpeed : Math.max(usualSpeed, shrinkage));
  }

  /** Joins neighbours of one kind, and gives what is not resolved to a neighbour, least first. */
  private void simplify() {
    while (true) {
      for (int k = pieces.size() - 2; k >= 0; k--) {
        if (touchesNext(k) && pieces.get(k).sign == pieces.get(k + 1).sign) {
          pieces.get(k).last = pieces.remove(k + 1).last;
        }
      }
      int weakest = -1;
      double least = RESOLVED * sigma;
      for (int k = 0; k < pieces.size(); k++) {
        double evidence = evidence(k);
        if (evidence < least && (touchesNext(k - 1) || touchesNext(k))) {
          weakest = k;
          least = evidence;
        }
      }
      if (weakest < 0) {
        break;
      }
      int neighbour = costOfJoin(weakest - 1) < costOfJoin(weakest) ? weakest - 1 : weakest + 1;
      Piece piece = pieces.get(weakest);
      int sign = pieces.get(neighbour).sign;
      // Against shrinkage, slow motion is a pause, which then has to prove itself.
      piece.sign = sign < 0 && piece.sign > 0 ? 0 : sign;
    }
    for (int k = 0; k < pieces.size(); k++) {
      if (evidence(k) < RESOLVED * sigma) {
        pieces.get(k).sign = 0;
      }
    }
  }

  private double misfit(int first, int last) {
    return course.line(first, last).misfit();
  }

  /** The rise of χ² if a piece and the next become one line. */
  private double costOfJoin(int k) {
    if (!touchesNext(k)) {
      return Double.POSITIVE_INFINITY;
    }
    Piece one = pieces.get(k);
    Piece next = pieces.get(k + 1);
    return misfit(one.first, next.last)
        - misfit(one.first, one.last)
        - misfit(next.first, next.last);
  }

  private void placeBoundaries() {
    for (int k = 0; k < pieces.size(); k++) {
      if (touchesNext(k)) {
        Piece one = pieces.get(k);
        Piece next = pieces.get(k + 1);
        one.last =
            IntStream.rangeClosed(
                    Math.max(one.first + 1, one.last - NEARBY),
                    Math.min(next.last - 1, one.last + NEARBY))
                .boxed()
                .min(
                    Comparator.comparingDouble(at -> misfit(one.first, at) + misfit(at, next.last)))
                .orElse(one.last);
        next.first = one.last;
      }
    }
  }

  /**
   * An end often waits before it grows again. That is too brief for a corner of its own, but would
   * lower the rate, so it is sought at the start of each growth that follows a shrinkage.
   */
  private void separateWaits() {
    for (int k = pieces.size() - 1; k > 0; k--) {
      Piece growth = pieces.get(k);
      if (growth.sign > 0 && touchesNext(k - 1) && pieces.get(k - 1).sign < 0) {
        int start = startOfGrowth(growth);
        if (start > growth.first) {
          pieces.add(k, new Piece(growth.first, start));
          growth.first = start;
        }
      }
    }
  }

  /**
   * Where a level line that turns upwards fits its first part best, if clearly better than none.
   */
  private int startOfGrowth(Piece growth) {
    int last = (int) Math.min(growth.last, growth.first + ONSET * sigma / rate(growth));
    int best = growth.first;
    double least = misfit(growth.first, last) - WAIT;
    for (int start = growth.first + 2; start < (growth.first + last) / 2; start++) {
      Slope hinge = new Slope();
      for (int k = growth.first; k <= last; k++) {
        hinge.add(
            Math.max(course.times[k], course.times[start]),
            course.places[k],
            1 / Math.pow(course.errors[k], 2));
      }
      if (hinge.misfit() < least) {
        best = start;
        least = hinge.misfit();
      }
    }
    return best;
  }

  /**
   * A shrinkage may stop just before the end is lost, or the record ends. Those rows are too few
   * for a corner too, and would lower its rate.
   */
  private void separateLastRows() {
    for (int k = pieces.size() - 1; k >= 0; k--) {
      Piece piece = pieces.get(k);
      int best = piece.last;
      double least = misfit(piece.first, piece.last) - 2 * WAIT;
      for (int at = Math.max(piece.first + 2, piece.last - LOST); at < piece.last - 1; at++) {
        double parted = misfit(piece.first, at) + misfit(at, piece.last);
        if (parted < least && course.line(at, piece.last).value() > SLOW * rate(piece)) {
          best = at;
          least = parted;
        }
      }
      if (piece.sign < 0 && !touchesNext(k) && best < piece.last) {
        pieces.add(k + 1, new Piece(best, piece.last));
        piece.last = best;
      }
    }
  }

  private List<Phase> fitted() {
    List<Phase> phases = new ArrayList<>();
    for (int k = 0; k < pieces.size(); k++) {
      Piece piece = pieces.get(k);
      phases.add(
          course.phase(
              piece.sign,
              touchesNext(k - 1) ? phases.get(k - 1).end : course.times[piece.first],
              touchesNext(k) ? meeting(piece, pieces.get(k + 1)) : course.times[piece.last]));
    }
    return phases;
  }

  /** An end turns between two rows: where the lines of the rows within both pieces cross. */
  private double meeting(Piece one, Piece next) {
    double row = course.times[one.last];
    if (Math.min(one.last - one.first, next.last - next.first) < 3) {
      return row;
    }
    Slope before = course.line(one.first + 1, one.last - 1);
    Slope after = course.line(next.first + 1, next.last - 1);
    double shift = (after.at(row) - before.at(row)) / (before.value() - after.value());
    return Math.abs(shift) < 1 ? row + shift : row;
  }
}

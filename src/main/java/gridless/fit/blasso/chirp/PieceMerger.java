package gridless.fit.blasso.chirp;

import gridless.signal.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Gathers the chirps of overlapping pieces, so that none is lost or doubled where they meet. */
final class PieceMerger {
  /** An end within this many windows of a piece's border may have been cut off by it. */
  private static final double CUT = 2;

  private final Grid grid;
  private final int rows;
  private final boolean whole;
  private final List<Sweep> done = new ArrayList<>();
  private List<Sweep> open = new ArrayList<>();
  private double reached = Double.NEGATIVE_INFINITY;

  PieceMerger(Grid grid, int rows, boolean whole) {
    this.grid = grid;
    this.rows = rows;
    this.whole = whole;
  }

  /** The whole turns of a periodic frequency axis that are nearest to a difference, in hertz. */
  static double turns(Grid grid, int rows, double hertz) {
    double period = rows * Math.abs(grid.frequencyStep);
    return grid.periodic ? period * Math.rint(hertz / period) : 0;
  }

  int count() {
    return done.size() + open.size();
  }

  List<Sweep> sweeps() {
    List<Sweep> all = new ArrayList<>(done);
    all.addAll(open);
    return all;
  }

  /** Takes the chirps of the next piece, which lies between these times. */
  void add(List<Sweep> found, double from, double to) {
    List<Sweep> later = new ArrayList<>(found);
    List<Sweep> kept = new ArrayList<>();
    double margin = CUT * grid.window;
    double seam = (from + reached) / 2;
    for (Sweep early : open) {
      Optional<Sweep> twin =
          later.stream()
              .filter(
                  late ->
                      isShared(early, late, from) && apart(early, late) < RidgeProfile.ASTRAY * 1.5)
              .min(Comparator.comparingDouble(late -> apart(early, late)));
      if (!twin.isPresent()) {
        // The other piece saw more of what lies beyond the seam, and did not find this.
        if (early.start < seam || early.end < reached - margin) {
          done.add(early);
        }
        continue;
      }
      Sweep late = twin.get();
      later.remove(late);
      if (early.end < reached - margin && early.end > late.end - margin) {
        done.add(early);
      } else if (late.start > from + margin && late.start < early.start + margin) {
        kept.add(late);
      } else {
        kept.addAll(joined(early, late));
      }
    }
    later.removeIf(late -> late.end < seam && late.start < from + margin);
    kept.addAll(later);
    open = kept;
    reached = to;
  }

  /** Whether two chirps share most of the time that the shorter spends in the overlap. */
  private boolean isShared(Sweep early, Sweep late, double from) {
    double shared = Math.min(early.end, late.end) - Math.max(early.start, late.start);
    return shared
        > Math.min(
                early.end - Math.max(from, early.start), Math.min(reached, late.end) - late.start)
            / 2;
  }

  /** The distance in widths over the time that two chirps share. */
  private double apart(Sweep early, Sweep late) {
    double from = Math.max(early.start, late.start);
    double to = Math.min(early.end, late.end);
    double turns = turns(grid, rows, early.at(from) - late.at(from));
    double distance =
        (Math.abs(early.at(from) - late.at(from) - turns)
                + Math.abs(early.at(to) - late.at(to) - turns))
            / 2;
    return to > from ? distance / early.width(grid.window) : Double.MAX_VALUE;
  }

  /** One chirp if both lie on one line, and else the two, cut where they overlap. */
  private List<Sweep> joined(Sweep first, Sweep second) {
    double seam = (Math.max(first.start, second.start) + Math.min(first.end, second.end)) / 2;
    Sweep early = first.part(first.start, seam);
    Sweep late =
        second.part(seam, second.end).raised(turns(grid, rows, first.at(seam) - second.at(seam)));
    double a = seam - early.start;
    double b = late.end - seam;
    double span = a + b;
    // The line of least squares through both, and its errors from theirs.
    double between = 6 * a * b / (span * span * span);
    double ownA = Math.pow(a / span, 3);
    double ownB = Math.pow(b / span, 3);
    double rate =
        ownA * early.rate + ownB * late.rate + between * (late.frequency - early.frequency);
    Sweep.Errors errors =
        new Sweep.Errors(
            Math.hypot(a * early.errors.frequency, b * late.errors.frequency) / span,
            Math.hypot(
                Math.hypot(ownA * early.errors.rate, ownB * late.errors.rate),
                between * Math.hypot(early.errors.frequency, late.errors.frequency)),
            Math.hypot(a * early.errors.amplitude, b * late.errors.amplitude) / span);
    List<double[]> course = new ArrayList<>(early.course);
    course.addAll(late.course);
    Sweep union =
        new Sweep(
            early.start,
            late.end,
            (a * early.frequency + b * late.frequency) / span,
            rate,
            Math.sqrt((a * Math.pow(early.amplitude, 2) + b * Math.pow(late.amplitude, 2)) / span),
            errors,
            early.coherent && late.coherent,
            course);
    double astray =
        Math.max(
            Math.abs(union.at(seam) - late.at(seam)),
            Math.max(
                Math.abs(union.at(early.start) - early.at(early.start)),
                Math.abs(union.at(late.end) - late.at(late.end))));
    return whole || astray < RidgeProfile.ASTRAY * union.width(grid.window)
        ? Collections.singletonList(union)
        : Arrays.asList(early, late);
  }
}

package gridless.review;

import gridless.imagej.result.ImageResult;
import gridless.imagej.result.Phases;
import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.Subset;
import gridless.table.EndLengths;
import java.util.ArrayList;
import java.util.List;

/** Where one phase of an end gives way to the next, on the plot of length against time. */
public final class Boundary {
  public final double time;
  public final double length;

  private final int plane;
  private final EndLengths end;
  private final EndLengths.Line before;

  private Boundary(int plane, EndLengths end, EndLengths.Line before, EndLengths.Line after) {
    this.plane = plane;
    this.end = end;
    this.before = before;
    time = before.times[1];
    length = (before.lengths[1] + after.lengths[0]) / 2;
  }

  /** Those of some of a plane's {@link ImageResult#ends}. */
  public static List<Boundary> of(int plane, List<EndLengths> ends) {
    List<Boundary> all = new ArrayList<>();
    for (EndLengths end : ends) {
      for (int k = 0; k < end.phases.size(); k++) {
        if (end.phases.get(k).isFollowed) {
          all.add(new Boundary(plane, end, end.phases.get(k), end.phases.get(k + 1)));
        }
      }
    }
    return all;
  }

  /** The planes, with it at another time. */
  List<PlaneResult> moved(List<PlaneResult> planes, double to) {
    List<PlaneResult> changed = new ArrayList<>(planes);
    changed.set(plane, Subset.corrected(Phases.withBoundaryMoved(planes, plane, end, before, to)));
    return changed;
  }
}

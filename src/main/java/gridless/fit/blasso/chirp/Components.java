package gridless.fit.blasso.chirp;

import gridless.signal.Grid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Links chirps that continue each other into the curved ridges that they approximate. */
final class Components {
  /** The most by which a link may turn, in radians, with both axes in units of blur. */
  private static final double TURN = Math.toRadians(60);

  /** The longest gap and the widest step aside, in units of blur. */
  private static final double GAP = 9;

  private static final double ASIDE = 2.5;

  private Components() {}

  /** In order of their start, with each component's first chirp within the frequency axis. */
  static List<List<Sweep>> of(List<Sweep> found, Grid grid, int rows, boolean whole) {
    List<Sweep> sweeps = new ArrayList<>(found);
    sweeps.sort(
        Comparator.<Sweep>comparingDouble(sweep -> sweep.start)
            .thenComparingDouble(sweep -> sweep.at(sweep.start)));
    List<double[]> offers = new ArrayList<>();
    for (int a = 0; a < sweeps.size() && !whole; a++) {
      Sweep early = sweeps.get(a);
      for (int b = a + 1;
          b < sweeps.size() && sweeps.get(b).start < early.end + GAP * grid.window;
          b++) {
        Sweep late = sweeps.get(b);
        double cost =
            cost(
                early,
                late.raised(
                    PieceMerger.turns(grid, rows, early.at(early.end) - late.at(late.start))),
                grid.window);
        if (!grid.periodic) {
          // What passes either end of the frequency axis comes back as its mirror image.
          for (double edge : new double[] {grid.frequency(0), grid.frequency(rows - 1)}) {
            boolean there =
                Math.abs(early.at(early.end) - edge) < ASIDE * early.width(grid.window)
                    && early.rate * late.rate < 0;
            cost = there ? Math.min(cost, cost(early, late.mirrored(edge), grid.window)) : cost;
          }
        }
        if (cost < 1) {
          offers.add(new double[] {cost, a, b});
        }
      }
    }
    offers.sort(Comparator.comparingDouble(offer -> offer[0]));
    int[] next = new int[sweeps.size()];
    boolean[] follows = new boolean[sweeps.size()];
    for (double[] offer : offers) {
      if (next[(int) offer[1]] == 0 && !follows[(int) offer[2]]) {
        next[(int) offer[1]] = (int) offer[2];
        follows[(int) offer[2]] = true;
      }
    }
    List<List<Sweep>> components = new ArrayList<>();
    double centre = grid.frequency(rows / 2.0 - 0.5);
    for (int first = 0; first < sweeps.size(); first++) {
      if (!follows[first]) {
        List<Sweep> chain = new ArrayList<>();
        for (int k = first; chain.isEmpty() || k != 0; k = next[k]) {
          chain.add(
              sweeps
                  .get(k)
                  .raised(PieceMerger.turns(grid, rows, centre - sweeps.get(k).frequency)));
        }
        components.add(chain);
      }
    }
    return components;
  }

  /** Below 1 if the later chirp may continue the earlier one. */
  private static double cost(Sweep early, Sweep late, double window) {
    double before = Math.atan(window * window * early.rate);
    double after = Math.atan(window * window * late.rate);
    double heading = (before + after) / 2;
    double dx = (late.start - early.end) / (Grid.UNCERTAINTY * window);
    double dy = (late.at(late.start) - early.at(early.end)) * window / Grid.UNCERTAINTY;
    double gap = dx * Math.cos(heading) + dy * Math.sin(heading);
    double aside = dy * Math.cos(heading) - dx * Math.sin(heading);
    if (late.start < early.middle() || late.middle() < early.end) {
      return 1;
    }
    return Math.max(Math.abs(after - before) / TURN, Math.max(gap / GAP, Math.abs(aside) / ASIDE));
  }
}

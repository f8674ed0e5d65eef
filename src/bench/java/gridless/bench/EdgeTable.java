package gridless.bench;

import gridless.Canvas;
import gridless.EdgePhase;
import gridless.EdgeTotals;
import gridless.KymographDetector;
import gridless.Monitor;
import gridless.Scale;
import gridless.SegmentOptions;
import gridless.simulate.Recipe;
import gridless.simulate.WedgeScene;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Kymographs of dynamic microtubules: how right their rates are, and their errors. */
final class EdgeTable {
  private static final int DRAWS = 48;

  private EdgeTable() {}

  static String make() {
    return Validation.head("Signal", "Plus growth", "Minus growth", "Plus shrinkage", "Covered")
        + row(4)
        + row(1.5);
  }

  private static String row(double signal) {
    List<List<EdgePhase>> found =
        Validation.draws(
            DRAWS,
            seed ->
                KymographDetector.edges(
                        Canvas.of(WedgeScene.of(new Recipe(256, 256, 1, 1.5, signal), seed))
                            .image(),
                        SegmentOptions.defaults(),
                        0,
                        Monitor.NONE)
                    .objects());
    List<EdgeTotals> plus = totals(found, true, EdgePhase.Kind.GROWTH);
    return Validation.row(
        "" + signal,
        off(plus, WedgeScene.GROWTH),
        off(totals(found, false, EdgePhase.Kind.GROWTH), WedgeScene.MINUS * WedgeScene.GROWTH),
        off(totals(found, true, EdgePhase.Kind.SHRINKAGE), -WedgeScene.SHRINKAGE),
        mean(
            plus,
            one -> Math.abs(one.rate() - WedgeScene.GROWTH) < 1.96 * one.rateError() ? 1 : 0));
  }

  private static List<EdgeTotals> totals(
      List<List<EdgePhase>> found, boolean isPlus, EdgePhase.Kind kind) {
    return found.stream()
        .map(phases -> phases.stream().filter(phase -> phase.edge().isPlus() == isPlus).toList())
        .map(phases -> EdgeTotals.of(phases, kind, Scale.PIXELS))
        .toList();
  }

  /** A rate that was not found is off by all of itself. */
  private static String off(List<EdgeTotals> totals, double truth) {
    double share = mean(totals, one -> one.count() == 0 ? 1 : Math.abs(one.rate() / truth - 1));
    return Validation.percent(share);
  }

  private static double mean(List<EdgeTotals> totals, ToDoubleFunction<EdgeTotals> value) {
    return totals.stream().mapToDouble(value).average().orElseThrow();
  }
}

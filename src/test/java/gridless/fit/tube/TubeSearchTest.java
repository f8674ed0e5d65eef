package gridless.fit.tube;

import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.fit.tube.objective.FilteredStack;
import gridless.fit.tube.objective.StackNoise;
import gridless.fit.tube.objective.TubeModel;
import gridless.fit.tube.objective.TubeObjective;
import gridless.fit.tube.objective.TubeTrial;
import gridless.fit.tube.objective.WidthPrior;
import gridless.fit.tube.objective.Widths;
import gridless.image.Volume;
import gridless.simulate.Recipe;
import gridless.simulate.StackScene;
import java.util.List;
import org.junit.jupiter.api.Test;

class TubeSearchTest {
  /** Less its value without tubes. Taking them out one by one gives the misfit exactly. */
  private static double objective(TubeModel model) {
    var trial = new TubeTrial(model, () -> {});
    return model.members().stream()
        .mapToDouble(member -> member.penalty - trial.remove(member))
        .sum();
  }

  @Test
  void noMoveRaisesTheObjective() {
    var scene = new StackScene(new Recipe(56, 56, 14, 1.3, 6), 16, 0.3, false, 1);
    var widths = new Widths(1.3, 1.3 * StackScene.ELONGATION);
    var stack =
        new FilteredStack(
            Volume.binned(
                scene.voxels(),
                new double[] {1, 1, StackScene.DEPTH},
                new int[] {1, 1, 1},
                () -> {}),
            widths,
            FilteredStack.WIDE,
            () -> {});
    var search =
        new TubeSearch(
            stack,
            new TubeObjective(StackNoise.first(stack), new WidthPrior(widths, false, false), 15, 1),
            () -> {});
    search.add(model -> true);
    search.begin(1);
    double first = objective(search.model);
    double last = first;
    for (TubeMove move : TubeMove.values()) {
      search.model.members().forEach(search.search::unsettle);
      search.improve(List.of(move), 1);
      double now = objective(search.model);
      assertTrue(now <= last + 1e-4 * Math.abs(last), move + ": " + last + " to " + now);
      last = now;
    }
    assertTrue(last < first - 0.005 * Math.abs(first));
  }
}

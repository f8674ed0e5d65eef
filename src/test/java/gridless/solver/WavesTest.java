package gridless.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.atom.Width;
import gridless.atom.segment.SegmentAtom;
import gridless.image.Plane;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Local changes side by side, on a plane large enough for drafts. */
class WavesTest {
  private static final int SIZE = 400;

  private static Fit<SegmentAtom> apart() {
    var fit = new Fit<SegmentAtom>(new Plane(SIZE, SIZE, new float[SIZE * SIZE], 1), () -> {});
    for (int k = 0; k < 16; k++) {
      double x = 30 + 100 * (k % 4);
      double y = 30 + 100 * (k / 4);
      fit.add(
          new Spike<>(
              SegmentAtom.KIND.between(fit.plane, x, y, x + 20, y + 9, Width.fixed(1.5)), 1 + k));
    }
    return fit;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void tasksThatWantOneSpikeGetItInTurn(int threads) {
    Fit<SegmentAtom> fit = apart();
    Parallelization.runWithNumThreads(
        threads,
        () ->
            Waves.over(fit, fit.spikes())
                .run(
                    (draft, k) -> {
                      Spike<SegmentAtom> highest =
                          Collections.max(
                              draft.spikes(), Comparator.comparingDouble(spike -> spike.amplitude));
                      return draft.replace(highest, highest.withAmplitude(highest.amplitude + 1));
                    }));
    assertEquals(16, fit.count());
    assertEquals(
        32, fit.spikes().stream().mapToDouble(spike -> spike.amplitude).max().orElseThrow());
    double[] kept = fit.residual.clone();
    fit.reweigh(fit.weights(), 0);
    assertArrayEquals(fit.residual, kept, 1e-12);
  }

  @Test
  void aTrialThatIsUndoneLeavesNoTrace() {
    Fit<SegmentAtom> fit = apart();
    List<Spike<SegmentAtom>> spikes = fit.spikes();
    double[] before = fit.residual.clone();
    List<Double> losses =
        Waves.over(fit, spikes)
            .run(
                (draft, k) -> {
                  var spike = spikes.get(k);
                  var trial =
                      new Trial<>(
                          draft,
                          List.of(spike),
                          List.of(new Spike<>(spike.atom.part(-3, 7), 0.3)),
                          List.of(),
                          1e-3);
                  trial.undo();
                  return trial.loss();
                });
    assertTrue(losses.stream().allMatch(loss -> loss < 0));
    assertEquals(spikes, fit.spikes());
    assertArrayEquals(before, fit.residual);
  }
}

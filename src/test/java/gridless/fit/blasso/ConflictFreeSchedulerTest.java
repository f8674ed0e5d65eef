package gridless.fit.blasso;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.fit.blasso.line.LineAtom;
import gridless.image.Plane;
import gridless.model.Width;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Local changes side by side, on a plane large enough for drafts. */
class ConflictFreeSchedulerTest {
  private static final int SIZE = 400;
  private static final LineAtom.Field FIELD = new LineAtom.Field(SIZE, SIZE, 1);

  private static Fit<LineAtom> apart() {
    var fit = new Fit<LineAtom>(new Plane(SIZE, SIZE, new float[SIZE * SIZE], 1), () -> {});
    for (int k = 0; k < 16; k++) {
      fit.add(new Spike<>(new LineAtom(FIELD, 24 * k - 180, 0.1, Width.fixed(1.5)), 1 + k));
    }
    return fit;
  }

  private static ConflictFreeScheduler<LineAtom> independent(Fit<LineAtom> fit) {
    return new ConflictFreeScheduler<>(fit, fit.count(), k -> IntStream.empty());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void tasksThatWantOneSpikeGetItInTurn(int threads) {
    Fit<LineAtom> fit = apart();
    Parallelization.runWithNumThreads(
        threads,
        () ->
            independent(fit)
                .run(
                    (draft, k) -> {
                      Spike<LineAtom> highest =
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
    Fit<LineAtom> fit = apart();
    List<Spike<LineAtom>> spikes = fit.spikes();
    double[] before = fit.residual.clone();
    List<Double> losses =
        independent(fit)
            .run(
                (draft, k) -> {
                  var spike = spikes.get(k);
                  var trial =
                      new Trial<>(
                          draft,
                          List.of(spike),
                          List.of(new Spike<>(spike.atom, 0.3)),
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

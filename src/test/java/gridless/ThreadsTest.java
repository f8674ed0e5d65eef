package gridless;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.numeric.Parallel;
import gridless.simulate.CurveScenes;
import gridless.simulate.LineScenes;
import gridless.simulate.Recipe;
import gridless.simulate.SegmentScenes;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutors;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Images large enough to be shared out among threads. */
class ThreadsTest {
  private static final Recipe RECIPE = new Recipe(340, 300, 12, 1.5, 5);
  private static final SegmentOptions OPTIONS = SegmentOptions.defaults().withResidual(true);

  private static Detection<?> detect(String kind, Monitor monitor) {
    return switch (kind) {
      case "lines" ->
          LineDetector.detect(
              Canvas.of(LineScenes.random(RECIPE, 1)).image(),
              LineOptions.defaults().withResidual(true),
              monitor);
      case "segments" ->
          SegmentDetector.detect(
              Canvas.of(SegmentScenes.random(RECIPE, false, 1)).image(), OPTIONS, monitor);
      case "filaments" ->
          FilamentDetector.detect(
              Canvas.of(CurveScenes.filaments(RECIPE, 1)).image(), OPTIONS, monitor);
      default ->
          KymographDetector.detect(
              Canvas.of(CurveScenes.kymograph(RECIPE, 1)).image(), OPTIONS, monitor);
    };
  }

  private static double[] residual(Detection<?> found) {
    var values = DoubleStream.builder();
    Views.flatIterable(found.residual().orElseThrow()).forEach(value -> values.add(value.get()));
    return values.build().toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lines", "segments", "filaments", "kymograph"})
  void anyNumberGivesTheSameResultAndOnlyTheCallerIsAsked(String kind) {
    Set<Thread> askers = ConcurrentHashMap.newKeySet();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            askers.add(Thread.currentThread());
            return false;
          }
        };
    Detection<?> one = Parallelization.runSingleThreaded(() -> detect(kind, monitor));
    Detection<?> four = Parallelization.runWithNumThreads(4, () -> detect(kind, monitor));
    assertTrue(one.objects().size() >= 11, one.objects().toString());
    assertEquals(one.objects().toString(), four.objects().toString());
    assertEquals(one.objectives(), four.objectives());
    assertArrayEquals(residual(one), residual(four));
    assertEquals(Set.of(Thread.currentThread()), askers);
  }

  @Test
  void aHelpersFailureReachesTheCallerAsItIs() {
    var started = new CountDownLatch(1);
    Runnable work =
        () ->
            Parallel.each(
                2,
                2,
                (worker, item) -> {
                  if (worker > 0) {
                    started.countDown();
                    throw new OutOfMemoryError("helper");
                  }
                  assertTrue(assertDoesNotThrow(() -> started.await(1, TimeUnit.MINUTES)));
                });
    try (var threads = TaskExecutors.numThreads(2)) {
      assertEquals(
          "helper",
          assertThrows(OutOfMemoryError.class, () -> Parallelization.runWithExecutor(threads, work))
              .getMessage());
    }
  }
}

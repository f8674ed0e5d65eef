package gridless.bench;

import gridless.BackgroundModel;
import gridless.Canvas;
import gridless.ChirpDetector;
import gridless.ChirpOptions;
import gridless.FilamentDetector;
import gridless.KymographDetector;
import gridless.LineDetector;
import gridless.LineOptions;
import gridless.Polarity;
import gridless.SegmentDetector;
import gridless.SegmentOptions;
import gridless.simulate.CurveScenes;
import gridless.simulate.LineScenes;
import gridless.simulate.Recipe;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Sound;
import ij.Prefs;
import ij.plugin.filter.GaussianBlur;
import ij.process.FloatProcessor;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import net.imglib2.parallel.Parallelization;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one input, beside ImageJ's blur and the paper's plainer methods. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1, time = 6)
@Measurement(iterations = 2, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx1500m", "-Djava.awt.headless=true"})
public class SpeedBenchmark {
  private static final LineOptions PAPER =
      LineOptions.defaults()
          .withSigma(1)
          .withPolarity(Polarity.BRIGHT)
          .withLambda(1)
          .withBackground(BackgroundModel.NONE)
          .withRefit(false);

  @Param({
    "blur",
    "experiment3",
    "radon",
    "grid",
    "plain",
    "experiment4",
    "lines",
    "segments",
    "filaments",
    "kymograph"
  })
  public String input = "";

  @Param("1")
  public int threads;

  private Callable<Object> work;

  @Setup
  public void simulate() {
    Prefs.setThreads(threads);
    var paper = Canvas.of(LineScenes.paper(3, 1)).image();
    SegmentOptions options = SegmentOptions.defaults();
    work =
        switch (input) {
          case "blur" -> {
            var image = new FloatProcessor(1024, 1024, new Canvas(1024, 1024).noise(1, 1).pixels);
            yield () -> {
              var copy = image.duplicate();
              new GaussianBlur().blurGaussian(copy, 2);
              return copy;
            };
          }
          case "experiment3" ->
              () -> LineDetector.detect(paper, LineOptions.defaults().withSigma(1));
          case "radon" -> () -> LineDetector.detect(paper, PAPER);
          case "grid" -> () -> LineDetector.detect(paper, PAPER.withGridSearch(100));
          case "plain" ->
              () -> LineDetector.detect(paper, PAPER.withSliding(false).withMaxCount(200));
          case "experiment4" -> {
            Sound sound = Sound.paper(4, 1);
            yield () ->
                ChirpDetector.detect(
                    sound.recording().samples,
                    sound.rate,
                    ChirpOptions.defaults().withWindow(Sound.PAPER_WINDOW).withWholeExtent(true));
          }
          case "lines" -> {
            var image = Canvas.of(LineScenes.random(recipe(30), 1)).image();
            yield () -> LineDetector.detect(image, LineOptions.defaults());
          }
          case "segments" -> {
            var image = Canvas.of(SegmentScenes.random(recipe(300), false, 1)).image();
            yield () -> SegmentDetector.detect(image, options);
          }
          case "filaments" -> {
            var image = Canvas.of(CurveScenes.filaments(recipe(120), 1)).image();
            yield () -> FilamentDetector.detect(image, options);
          }
          default -> {
            var image = Canvas.of(CurveScenes.kymograph(recipe(120), 1)).image();
            yield () -> KymographDetector.detect(image, options);
          }
        };
  }

  private static Recipe recipe(int count) {
    return new Recipe(1024, 1024, count, 1.5, 5);
  }

  @Benchmark
  public Object detect() {
    return Parallelization.runWithNumThreads(threads, work);
  }
}

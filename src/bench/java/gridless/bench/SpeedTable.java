package gridless.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * Runs {@link SpeedBenchmark}, and remakes the table of docs/validation.md from it. It first prints
 * each {@link WorkTable}.
 */
public final class SpeedTable {
  private SpeedTable() {}

  public static void main(String[] args) throws IOException, RunnerException {
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("blur", "For comparison: ImageJ's Gaussian blur, σ = 2, of 1024 × 1024 pixels");
    labels.put("experiment3", "Experiment 3, with `sigma=1`");
    labels.put("radon", "Experiment 3 as the paper's problem: Radon search, sliding");
    labels.put("grid", "The same with the paper's grid search, 100 × 100");
    labels.put("plain", "The same by plain Frank-Wolfe, at most 200 iterations");
    labels.put("experiment4", "Experiment 4");
    Map<String, String> large = new LinkedHashMap<>();
    large.put("lines", "30 lines, 1024 × 1024");
    large.put("segments", "300 segments, 1024 × 1024");
    large.put("filaments", "120 filaments, 1024 × 1024");
    large.put("kymograph", "120 tracks, 1024 × 1024");
    labels.putAll(large);
    large.keySet().forEach(input -> System.out.println(WorkTable.of(input)));
    var table =
        new StringBuilder(Validation.head("Input", "Seconds, one thread", "Seconds, all cores"));
    for (var entry : labels.entrySet()) {
      double one = seconds(entry.getKey(), 1);
      boolean shared = large.containsKey(entry.getKey());
      double all =
          shared ? seconds(entry.getKey(), Runtime.getRuntime().availableProcessors()) : one;
      table.append(Validation.row(entry.getValue(), rounded(one), shared ? rounded(all) : ""));
    }
    Validation.fill("speed", table.toString());
  }

  private static double seconds(String input, int threads) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(SpeedBenchmark.class.getName())
            .param("input", input)
            .param("threads", String.valueOf(threads))
            .shouldFailOnError(true);
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
  }

  private static String rounded(double value) {
    return new BigDecimal(value).round(new MathContext(2)).toPlainString();
  }
}

package gridless.bench;

import gridless.Canvas;
import gridless.ChirpDetector;
import gridless.ChirpOptions;
import gridless.LineDetector;
import gridless.LineOptions;
import gridless.simulate.LineScenes;
import gridless.simulate.Sound;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The paper's table of mean absolute errors, beside the Cramér-Rao bound and ours. Rows of
 * parameters are θ, η, α.
 */
final class PaperTable {
  private static final int DRAWS = 200;
  private static final int SIDE = 65;
  private static final int RATE = 256;
  private static final double[] NOISE = {0.31, 0.031, 0.031, 1, 0.2, 0.2};
  private static final double[][] PRINTED = {
    {1e-3, 2e-2, 3e-2},
    {5e-4, 3e-2, 8e-3},
    {2e-4, 2e-2, 1e-2},
    {6e-3, 4e-3, 2e-1},
    {2e-3, 6e-4, 4e-2},
    {6e-4, 5e-4, 1e-2}
  };

  private PaperTable() {}

  static String make() {
    var table =
        new StringBuilder(
            Validation.head(
                "Experiment",
                "The paper",
                "The bound",
                "Ours",
                "Right count",
                "Ours, spectrogram alone"));
    for (int number = 1; number <= 6; number++) {
      int experiment = number;
      boolean lines = experiment <= 3;
      double[][] truth = lines ? trueLines(experiment) : trueChirps(experiment);
      double[] bound =
          bound(truth, lines ? PaperTable::image : PaperTable::signal, NOISE[experiment - 1]);
      double[] ours =
          errors(truth, seed -> lines ? lines(experiment, seed) : chirps(experiment, seed, true));
      String alone = lines ? "" : three(errors(truth, seed -> chirps(experiment, seed, false)));
      table.append(
          Validation.row(
              experiment,
              three(PRINTED[experiment - 1]),
              three(bound),
              three(ours),
              ours[3],
              alone));
    }
    return table.toString();
  }

  private static String three(double[] errors) {
    return Arrays.stream(errors, 0, 3)
        .mapToObj(e -> String.format(Locale.ROOT, "%.1e", e).replace("e-0", "e-"))
        .collect(Collectors.joining(" / "));
  }

  private static double[][] trueLines(int experiment) {
    return LineScenes.paper(experiment, 0).truth.stream()
        .map(
            line -> {
              double slope = (line.x2 - line.x1) / (line.y2 - line.y1);
              return new double[] {
                -Math.atan(slope), line.x1 + slope * (SIDE / 2 - line.y1) - SIDE / 2, line.amplitude
              };
            })
        .toArray(double[][]::new);
  }

  /** The fourth parameter is the phase. */
  private static double[][] trueChirps(int experiment) {
    return Sound.paper(experiment, 0).truth.stream()
        .map(call -> new double[] {Math.atan(call.rate / RATE), call.frequency / RATE, 1, 0})
        .toArray(double[][]::new);
  }

  private static List<double[]> lines(int experiment, int seed) {
    return LineDetector.detect(
            Canvas.of(LineScenes.paper(experiment, seed)).image(),
            LineOptions.defaults().withSigma(1))
        .objects()
        .stream()
        .map(line -> new double[] {line.theta(), line.eta(), line.amplitude()})
        .toList();
  }

  private static List<double[]> chirps(int experiment, int seed, boolean refine) {
    var options =
        ChirpOptions.defaults()
            .withWindow(Sound.PAPER_WINDOW)
            .withWholeExtent(true)
            .withRefinement(refine);
    return ChirpDetector.detect(Sound.paper(experiment, seed).recording().samples, RATE, options)
        .objects()
        .stream()
        .map(
            chirp ->
                new double[] {
                  Math.atan(chirp.rate() / RATE), chirp.frequencyAt(0) / RATE, chirp.amplitude()
                })
        .toList();
  }

  /** The three mean errors over the draws with the right count, and the share of those draws. */
  private static double[] errors(double[][] truth, IntFunction<List<double[]>> detect) {
    List<List<double[]>> right = new ArrayList<>(Validation.draws(DRAWS, detect));
    right.removeIf(found -> found.size() != truth.length);
    double[] means = {0, 0, 0, right.size() / (double) DRAWS};
    for (List<double[]> found : right) {
      for (double[] line : truth) {
        double[] nearest =
            found.stream()
                .min(
                    Comparator.comparingDouble(
                        f -> 10 * Math.abs(f[0] - line[0]) + Math.abs(f[1] - line[1])))
                .orElseThrow();
        for (int p = 0; p < 3; p++) {
          means[p] += Math.abs(nearest[p] - line[p]) / (right.size() * truth.length);
        }
      }
    }
    return means;
  }

  private static double[] image(double[] line) {
    return LineScenes.draw(
        List.of(LineScenes.line(SIDE, SIDE, line[1] * Math.cos(line[0]), line[0], line[2], 1)),
        SIDE,
        SIDE);
  }

  private static double[] signal(double[] chirp) {
    var call = new Sound.Call(0, 1, RATE * chirp[1], RATE * Math.tan(chirp[0]), 1);
    return IntStream.range(0, 2 * RATE)
        .mapToDouble(
            i ->
                chirp[2]
                    * Math.cos(call.phase(i / 2 / (double) RATE) + chirp[3] - i % 2 * Math.PI / 2))
        .toArray();
  }

  /** The mean absolute errors that the Fisher information allows, by central differences. */
  private static double[] bound(double[][] truth, UnaryOperator<double[]> model, double noise) {
    int size = truth[0].length;
    double[][] slopes = new double[truth.length * size][];
    for (int k = 0; k < slopes.length; k++) {
      double[] above = truth[k / size].clone();
      double[] below = above.clone();
      above[k % size] += 1e-6;
      below[k % size] -= 1e-6;
      double[] high = model.apply(above);
      double[] low = model.apply(below);
      slopes[k] =
          IntStream.range(0, high.length)
              .mapToDouble(i -> (high[i] - low[i]) / (2e-6 * noise))
              .toArray();
    }
    var jacobian = MatrixUtils.createRealMatrix(slopes);
    var covariance = MatrixUtils.inverse(jacobian.multiply(jacobian.transpose()));
    double[] means = new double[size];
    for (int k = 0; k < slopes.length; k++) {
      means[k % size] += Math.sqrt(2 / Math.PI * covariance.getEntry(k, k)) / truth.length;
    }
    return means;
  }
}

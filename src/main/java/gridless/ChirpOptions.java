package gridless;

import java.util.List;
import java.util.function.Consumer;

/**
 * The options of {@link ChirpDetector}. The defaults estimate everything. They are immutable, as
 * {@link DetectorOptions} are.
 */
public final class ChirpOptions {
  final Values values;

  private ChirpOptions(Values values) {
    this.values = values;
  }

  /** The options that need no tuning. */
  public static ChirpOptions defaults() {
    return new ChirpOptions(new Values());
  }

  /** The σ of the window exp(−π t² / σ²), in seconds. The default, 0, chooses it from a signal. */
  public ChirpOptions withWindow(double seconds) {
    DetectorOptions.notNegative("window", seconds);
    return with(v -> v.window = seconds);
  }

  /** Whether chirps last throughout, as in the paper. Default: false, they start and end. */
  public ChirpOptions withWholeExtent(boolean whole) {
    return with(v -> v.whole = whole);
  }

  /** Whether to end with a fit to the signal itself, where there is one. Default: true. */
  public ChirpOptions withRefinement(boolean refine) {
    return with(v -> v.refit = refine);
  }

  /** As {@link DetectorOptions#withSensitivity}. */
  public ChirpOptions withSensitivity(double sensitivity) {
    DetectorOptions.checkSensitivity(sensitivity);
    return with(v -> v.sensitivity = sensitivity);
  }

  /**
   * Sets the threshold in place of the sensitivity, on the scale of {@link Detection#lambda}. The
   * default, 0, chooses it from the noise.
   */
  public ChirpOptions withLambda(double lambda) {
    DetectorOptions.notNegative("lambda", lambda);
    return with(v -> v.lambda = lambda);
  }

  /** As {@link DetectorOptions#withMinScore}. */
  public ChirpOptions withMinScore(double score) {
    DetectorOptions.notNegative("minscore", score);
    return with(v -> v.minScore = score);
  }

  /** The most chirps. The default, 0, means a million. */
  public ChirpOptions withMaxCount(int count) {
    DetectorOptions.notNegative("maxcount", count);
    return with(v -> v.maxCount = count);
  }

  /** As {@link DetectorOptions#withGuesses}, with points {time, frequency}. */
  public ChirpOptions withGuesses(List<double[][]> lines) {
    return with(v -> v.guesses = Values.guesses(lines));
  }

  private ChirpOptions with(Consumer<Values> change) {
    return new ChirpOptions(values.changed(change));
  }
}

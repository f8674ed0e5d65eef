package gridless.signal;

import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Chooses the window under which what stands above the noise is most concentrated: its magnitudes
 * have the largest sum of squares for their sum. For one linear chirp that is σ² |rate| = 1.
 */
public final class WindowChoice {
  /** In samples. With steps of √2 from here, the transforms waste few rows. */
  private static final double SHORTEST_TRIED = 4.6;

  private static final double BROAD = 8 * SHORTEST_TRIED;
  private static final double LONGEST_TRIED = 2400;

  /** The signal is at least this many windows long. */
  private static final double WINDOWS = 12;

  /** Noise exceeds this multiple of its mean magnitude's square in one pixel of 400. */
  private static final double LOUD = Math.sqrt(6);

  /** A shorter window wins with this share of the best concentration: it follows bends better. */
  private static final double NEARLY = 0.85;

  private static final int EXCERPT = 1 << 15;
  private static final int EXCERPTS = 6;

  private WindowChoice() {}

  /** The window's σ in seconds: the given one, or the chosen one for 0. */
  public static double of(Recording recording, double given, Runnable checkpoint) {
    if (given > 0) {
      return given;
    }
    int[] starts = loudest(recording);
    List<Double> windows = new ArrayList<>();
    List<Double> scores = new ArrayList<>();
    double longest = Stats.clamp(recording.length / WINDOWS, SHORTEST_TRIED, LONGEST_TRIED);
    // Only with enough rows can a burst of noise be told from a chirp.
    double shortest = longest < 8 * BROAD ? SHORTEST_TRIED : BROAD;
    for (double samples = shortest; samples <= longest; samples *= Math.sqrt(2)) {
      Stft stft = new Stft(recording, samples / recording.rate, 0.6, 0.6);
      double[] sums = new double[2];
      for (int start : starts) {
        checkpoint.run();
        add(
            stft.of(start / stft.hop, Math.min(stft.columns(), (start + EXCERPT) / stft.hop + 1)),
            sums);
      }
      windows.add(samples / recording.rate);
      scores.add(sums[1] / sums[0]);
    }
    double best = Collections.max(scores);
    // Noise alone scores below 1, and prefers nothing.
    int chosen = best < 1 ? windows.size() / 2 : 0;
    while (best >= 1 && scores.get(chosen) < NEARLY * best) {
      chosen++;
    }
    return windows.get(chosen);
  }

  private static void add(Spectrogram image, double[] sums) {
    double[] floor = NoiseFloor.of(image);
    int margin = (int) Math.ceil(4 * image.grid.blurX());
    double area = 1 / (image.grid.blurX() * image.grid.blurY());
    double[] bursts = NoiseFloor.bursts(image, floor);
    int mirrored = image.grid.periodic ? 0 : (int) Math.ceil(2 * image.grid.blurY());
    for (int y = mirrored; y < image.height - mirrored; y++) {
      for (int x = margin; x < image.width - margin; x++) {
        double ratio = image.power[y * image.width + x] / (floor[y] * bursts[x]);
        if (ratio > LOUD * LOUD) {
          double excess = Math.sqrt(ratio) - LOUD;
          sums[0] += area * excess;
          sums[1] += area * excess * excess;
        }
      }
    }
    // A few specks above the noise are no evidence.
    sums[0] += 10;
  }

  /** The first samples of the excerpts with the loudest moments, rumble aside. */
  private static int[] loudest(Recording recording) {
    double[] loudness = new double[(recording.length - 1) / EXCERPT + 1];
    IntUnaryOperator start = k -> Math.max(0, Math.min(k * EXCERPT, recording.length - EXCERPT));
    for (int k = 0; k < loudness.length && loudness.length > EXCERPTS; k++) {
      double[] samples = recording.excerpt(start.applyAsInt(k), start.applyAsInt(k) + EXCERPT).re;
      for (int i = 1; i < samples.length; i++) {
        double step = samples[i] - samples[i - 1];
        loudness[k] += step * step;
      }
    }
    return IntStream.range(0, loudness.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -loudness[k]))
        .limit(EXCERPTS)
        .mapToInt(start::applyAsInt)
        .toArray();
  }
}

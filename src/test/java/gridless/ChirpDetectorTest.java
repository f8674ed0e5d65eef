package gridless;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.signal.Grid;
import gridless.simulate.Sound;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chirps in signals: the paper's experiments, and what recordings add to them. */
class ChirpDetectorTest {
  private static final int RATE = 8000;
  private static final ChirpOptions PAPER =
      ChirpOptions.defaults().withWindow(Sound.PAPER_WINDOW).withWholeExtent(true);

  private static double[] noise(double seconds, double deviation, long seed) {
    var random = new Random(seed);
    return DoubleStream.generate(() -> deviation * random.nextGaussian())
        .limit((int) (seconds * RATE))
        .toArray();
  }

  private static double[] add(double[] sound, double start, double end, DoubleUnaryOperator wave) {
    for (int n = (int) (start * RATE); n < end * RATE; n++) {
      sound[n] += wave.applyAsDouble(n / (double) RATE - start);
    }
    return sound;
  }

  private static double[] chirp(
      double[] sound, double start, double end, double frequency, double rate, double amplitude) {
    return add(
        sound, start, end, t -> amplitude * Math.cos(2 * Math.PI * t * (frequency + rate * t / 2)));
  }

  private static List<Chirp> detect(double[] sound, ChirpOptions options) {
    return ChirpDetector.detect(ArrayImgs.doubles(sound, sound.length), RATE, options).objects();
  }

  /** The bounds are the mean absolute errors of the rate, in Hz/s, that signal and paper allow. */
  @ParameterizedTest
  @CsvSource({
    "4, true, 0.28",
    "5, true, 0.056",
    "6, true, 0.056",
    "4, false, 2.4",
    "5, false, 0.3",
    "6, false, 0.21"
  })
  void thePapersExperiments(int experiment, boolean refine, double bound) {
    List<Double> errors = new ArrayList<>();
    int covered = 0;
    for (int seed = 0; seed < 40; seed++) {
      Sound sound = Sound.paper(experiment, seed);
      var found =
          ChirpDetector.detect(sound.recording().samples, sound.rate, PAPER.withRefinement(refine))
              .objects();
      for (int k = 0; k < found.size() && found.size() == 2; k++) {
        Chirp chirp = found.get(k);
        var truth =
            Collections.min(
                sound.truth,
                Comparator.comparingDouble(
                    call -> Math.abs(call.frequency - chirp.frequencyAt(0))));
        errors.add(Math.abs(chirp.rate() - truth.rate));
        covered += Math.abs(chirp.rate() - truth.rate) < 1.96 * chirp.rateError() ? 1 : 0;
        covered += Math.abs(chirp.amplitude() - 1) < 1.96 * chirp.amplitudeError() ? 1 : 0;
        covered +=
            Math.abs(chirp.frequencyAt(0.5) - truth.frequency - truth.rate / 2)
                    < 1.96 * chirp.frequencyError()
                ? 1
                : 0;
      }
    }
    assertTrue(errors.size() >= 76, errors.size() + " found");
    assertEquals(0, errors.stream().mapToDouble(e -> e).average().orElseThrow(), bound);
    assertEquals(0.945, covered / (3.0 * errors.size()), 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"white", "rumble", "band", "clicks", "bursts", "silence", "offset"})
  void noiseAloneGivesNothing(String kind) {
    double[] sound = noise(2, kind.equals("silence") ? 0 : 1, 1);
    for (int n = 2; n < sound.length; n++) {
      switch (kind) {
        case "rumble" -> sound[n] += 0.99 * sound[n - 1];
        case "band" -> sound[n] += 0.9 * sound[n - 1] - 0.9 * sound[n - 2];
        case "clicks" -> sound[n] += n % 1777 == 0 ? 100 : 0;
        case "bursts" -> sound[n] *= n % 3100 < 500 ? 10 : 1;
        case "offset" -> sound[n] += 1000;
        default -> sound[n] += 0;
      }
    }
    assertEquals(List.of(), detect(sound, ChirpOptions.defaults()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void crossingChirpsKeepTheirIdentityAndEnds(boolean refine) {
    double[] sound =
        chirp(chirp(noise(1, 0.1, 2), 0.2, 0.6, 1000, 5000, 1), 0.3, 0.7, 2800, -4000, 0.3);
    List<Chirp> found = detect(sound, ChirpOptions.defaults().withRefinement(refine));
    assertEquals(2, found.size(), found.toString());
    for (int k = 0; k < 2; k++) {
      assertEquals(0.2 + 0.1 * k, found.get(k).startTime(), 0.004);
      assertEquals(0.6 + 0.1 * k, found.get(k).endTime(), 0.004);
      assertEquals(k == 0 ? 5000 : -4000, found.get(k).rate(), refine ? 2 : 15);
      assertEquals(k == 0 ? 1 : 0.3, found.get(k).amplitude(), 0.02);
      assertEquals(refine, found.get(k).fittedToSignal());
    }
  }

  @Test
  void theSignalPartsChirpsThatTheSpectrogramCannot() {
    double[] sound =
        chirp(chirp(noise(1, 0.05, 3), 0.3, 0.6, 1000, 5000, 1), 0.31, 0.62, 1110, 4600, 0.7);
    List<Chirp> found = detect(sound, ChirpOptions.defaults().withWindow(0.01));
    assertArrayEquals(
        new double[] {5000, 4600}, found.stream().mapToDouble(Chirp::rate).toArray(), 2);
  }

  @Test
  void aFadingCallKeepsItsFaintEnd() {
    double[] sound =
        add(
            noise(1, 0.003, 4),
            0.2,
            0.8,
            t -> Math.exp(-6 * t) * Math.cos(2 * Math.PI * t * (3000 - 1500 * t)));
    List<Chirp> found = detect(sound, ChirpOptions.defaults());
    assertEquals(1, found.size(), found.toString());
    assertEquals(0.8, found.get(0).endTime(), 0.01);
    assertEquals(-3000, found.get(0).rate(), 3);
  }

  @Test
  void aToneWithoutCoherenceKeepsTheSpectrogramsEstimate() {
    var random = new Random(5);
    double[] phase = {0};
    double[] sound =
        add(
            noise(1, 0.05, 5),
            0.1,
            0.9,
            t -> Math.cos(phase[0] += Math.PI / 2 + 0.05 * random.nextGaussian()));
    List<Chirp> found = detect(sound, ChirpOptions.defaults().withWindow(0.008));
    assertEquals(1, found.size(), found.toString());
    assertFalse(found.get(0).fittedToSignal());
    assertEquals(2000, found.get(0).frequencyAt(0.5), 3);
  }

  @Test
  void eachCurvedHarmonicIsOneComponent() {
    DoubleUnaryOperator pitch = t -> 700 + 1000 * Math.exp(-12 * t);
    double[] sound = noise(0.6, 0.02, 6);
    for (int harmonic = 1; harmonic <= 2; harmonic++) {
      int k = harmonic;
      add(
          sound,
          0.1,
          0.5,
          t -> Math.cos(2 * Math.PI * k * (700 * t - 1000 / 12.0 * Math.exp(-12 * t))) / k);
    }
    List<Chirp> found = detect(sound, ChirpOptions.defaults());
    assertTrue(found.size() > 3, found.toString());
    assertEquals(2, found.get(found.size() - 1).component(), found.toString());
    for (Chirp chirp : found) {
      double[] point = chirp.ridge()[chirp.ridge().length / 2];
      double ratio = point[1] / pitch.applyAsDouble(point[0] - 0.1);
      assertEquals(Math.rint(ratio), ratio, 0.03);
    }
  }

  @Test
  void noChirpIsLostOrDoubledAtASeam() {
    // Three pieces, with a tone through them all and sweeps at every phase of their seams.
    double[] sound = chirp(noise(60, 0.1, 7), 0.5, 59.5, 500, 2, 0.2);
    for (int k = 0; k < 190; k++) {
      chirp(sound, 0.4 + 0.31 * k, 0.68 + 0.31 * k, 1200, 8000, 0.3);
    }
    List<Chirp> found = detect(sound, ChirpOptions.defaults().withWindow(0.0105));
    assertEquals(191, found.size());
    assertEquals(59, found.get(1).endTime() - found.get(1).startTime(), 0.02);
    assertEquals(2, found.get(1).rate(), 1e-3);
    assertEquals(
        190,
        found.stream().filter(c -> Math.abs(c.endTime() - c.startTime() - 0.28) < 0.01).count());
  }

  @Test
  void refusesMissingSamplesAndTooFew() {
    double[] sound = noise(1, 1, 8);
    sound[16] = Double.NaN;
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> detect(sound, PAPER))
            .getMessage()
            .contains("sample 17"));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> detect(new double[5], PAPER))
            .getMessage()
            .contains("5 samples"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 3.5, 4, 5})
  void twoLoudTonesAFewRidgeWidthsApartAreBothFound(double widths) {
    double apart = widths * Grid.ridgeWidth(0.02, 0);
    for (int seed = 1; seed <= 3; seed++) {
      double[] sound = chirp(noise(0.5, 0.01, seed), 0.05, 0.45, 1000 + 131 * seed, 0, 1);
      List<Chirp> found =
          detect(
              chirp(sound, 0.05, 0.45, 1000 + 131 * seed + apart, 0, 0.9),
              ChirpOptions.defaults().withWindow(0.02));
      assertEquals(2, found.size(), found::toString);
      assertEquals(
          apart, Math.abs(found.get(0).frequencyAt(0.25) - found.get(1).frequencyAt(0.25)), 0.1);
    }
  }

  @Test
  void aLoudCallOnAFloorThatSlopesIsFound() {
    // The noise is confined to a band, and the call sweeps out of it.
    double[] sound = noise(1, 1e-4, 1);
    var random = new Random(2);
    for (double frequency = 1900; frequency < 3900; frequency += 1) {
      double phase = random.nextDouble();
      double hertz = frequency;
      add(sound, 0, 1, t -> 0.001 * Math.cos(2 * Math.PI * (hertz * t + phase)));
    }
    List<Chirp> found =
        detect(chirp(sound, 0.4, 0.45, 2100, -8000, 1), ChirpOptions.defaults().withWindow(0.002));
    assertEquals(
        1, found.stream().filter(chirp -> chirp.amplitude() > 0.8).count(), found::toString);
  }
}

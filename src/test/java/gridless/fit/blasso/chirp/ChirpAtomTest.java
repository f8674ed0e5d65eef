package gridless.fit.blasso.chirp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.fit.blasso.AtomChecks;
import gridless.model.BrightnessProfile;
import gridless.signal.Grid;
import gridless.signal.Recording;
import gridless.signal.Spectrogram;
import gridless.signal.Stft;
import gridless.simulate.Sound;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Chirp Line against its derivatives, and against computed spectrograms. */
class ChirpAtomTest {
  private static final int RATE = 4096;
  private static final double WINDOW = 0.01;

  /** The spectrogram of 0.7 exp 2πi (f t + β t² / 2), or of its real part, from 0.3 to 0.7 s. */
  private static Spectrogram spectrogram(
      double frequency, double rate, boolean complex, boolean whole) {
    var call = new Sound.Call(0, 1, frequency, rate, 0.7);
    double[] samples = new double[complex ? 2 * RATE : RATE];
    for (int i = 0; i < samples.length; i++) {
      double time = (complex ? i / 2 : i) / (double) RATE;
      double angle = call.phase(time) - (complex && i % 2 == 1 ? Math.PI / 2 : 0);
      samples[i] = whole || (time > 0.3 && time < 0.7) ? call.amplitude * Math.cos(angle) : 0;
    }
    var stft =
        new Stft(
            new Recording(
                complex
                    ? ArrayImgs.complexDoubles(samples, RATE)
                    : ArrayImgs.doubles(samples, RATE),
                RATE),
            WINDOW);
    return stft.of(0, stft.columns());
  }

  private static ChirpAtom atom(Spectrogram image, double frequency, double rate, boolean whole) {
    Grid grid = image.grid;
    return ChirpAtom.through(
        new Field(image, whole, () -> {}),
        0,
        grid.y(frequency),
        rate * grid.timeStep / grid.frequencyStep,
        grid.x(whole ? 0 : 0.3),
        grid.x(whole ? 1 : 0.7));
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 0, true, true",
    "10, 0, true, true",
    "3000, 9000, true, true",
    "500, -30000, true, true",
    "1700, -1200, false, true",
    "1000, 0, false, false",
    "100, 2500, true, false"
  })
  void matchesTheSpectrogramOfARealChirp(
      double frequency, double rate, boolean complex, boolean whole) {
    Spectrogram image = spectrogram(frequency, rate, complex, whole);
    ChirpAtom atom = atom(image, frequency, rate, whole);
    double[] kernel = AtomChecks.dense(atom, 0, image.width, image.height);
    for (int i = 0; i < kernel.length; i++) {
      double fromMiddle = Math.abs(image.grid.time(i % image.width) - 0.5);
      // An abrupt end also makes a click, which the kernel leaves out.
      if (fromMiddle < 0.47 && (whole || Math.abs(fromMiddle - 0.2) > 2 * WINDOW)) {
        assertEquals(image.power[i] * image.unit, 0.49 * kernel[i], 1e-3 * 0.49 * atom.height());
      }
    }
    for (double x = atom.start - 4; x < atom.start + 4 && !whole; x++) {
      assertEquals(
          atom.field.power(x, atom.rowAt(x)) * image.unit,
          0.49 * atom.valueAt(x, atom.rowAt(x)),
          0.02);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 0, true",
    "3000, 9000, true",
    "1000, 0, false",
    "100, 7000, false",
    "9000, -20000, false"
  })
  void hasTheRightDerivatives(double frequency, double rate, boolean whole) {
    Spectrogram image = spectrogram(frequency, rate, true, whole);
    ChirpAtom atom = atom(image, frequency, rate, whole);
    AtomChecks.assertDerivatives(atom, image.width, image.height, 0.01);
    AtomChecks.assertDerivatives(
        atom.with(BrightnessProfile.of(0, image.width, new double[] {1, 4})),
        image.width,
        image.height,
        0.01);
  }
}

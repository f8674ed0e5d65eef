package gridless.simulate;

import gridless.numeric.Stats;
import gridless.signal.Recording;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** A simulated signal of one second, and the chirps in it. */
public final class Sound {
  /** The window of the paper's experiments, in seconds. */
  public static final double PAPER_WINDOW = 0.02;

  private static final int PAPER_RATE = 256;
  private static final double[] NOISE = {1, 0.2, 0.2};

  /** The start frequency and rate of each chirp of experiments 4 to 6, as the authors ran them. */
  private static final double[][][] EXPERIMENTS = {
    {{200, 0}, {100, -65}}, {{228, -200}, {28, 200}}, {{150, 0}, {90, 0}}
  };

  private static final int AUDIO_RATE = 16_000;
  private static final double AUDIO_NOISE = 0.01;

  /** The seconds in which a call sets in. */
  private static final double RAMP = 0.003;

  /** With I and Q in turn if the signal is complex. */
  final float[] samples;

  public final int rate;
  final boolean complex;
  public final List<Call> truth;

  /** One true chirp, in seconds and hertz. */
  public static final class Call {
    public final double start;
    public final double end;

    /** At the start. */
    public final double frequency;

    public final double rate;
    public final double amplitude;

    public Call(double start, double end, double frequency, double rate, double amplitude) {
      this.start = start;
      this.end = end;
      this.frequency = frequency;
      this.rate = rate;
      this.amplitude = amplitude;
    }

    /** In radians, from 0 at the start. */
    public double phase(double time) {
      return 2 * Math.PI * (time - start) * (frequency + rate * (time - start) / 2);
    }
  }

  private Sound(int rate, boolean complex, List<Call> truth, double noise, RandomGenerator random) {
    this.rate = rate;
    this.complex = complex;
    this.truth = truth;
    samples = new float[complex ? 2 * rate : rate];
    for (int i = 0; i < samples.length; i++) {
      double time = (complex ? i / 2 : i) * (1.0 / rate);
      double sum = noise * random.nextGaussian();
      for (Call call : truth) {
        double envelope =
            complex
                ? 1
                : Stats.clamp(Math.min(time - call.start, call.end - time) / RAMP + 0.5, 0, 1);
        if (envelope > 0) {
          sum +=
              call.amplitude
                  * envelope
                  * (complex && i % 2 == 1
                      ? StrictMath.sin(call.phase(time))
                      : StrictMath.cos(call.phase(time)));
        }
      }
      samples[i] = (float) sum;
    }
  }

  /** The paper's experiment 4, 5 or 6. */
  public static Sound paper(int experiment, long seed) {
    List<Call> truth = new ArrayList<>();
    for (double[] chirp : EXPERIMENTS[experiment - 4]) {
      truth.add(new Call(0, 1, chirp[0], chirp[1], 1));
    }
    return new Sound(PAPER_RATE, true, truth, NOISE[experiment - 4], new Well19937c(seed));
  }

  /** Short sweeps that may overlap. The recipe's signal is an amplitude over the noise. */
  public static Sound calls(Recipe recipe, long seed) {
    RandomGenerator random = new Well19937c(seed);
    List<Call> truth = new ArrayList<>();
    for (int k = 0; k < recipe.count; k++) {
      double duration = 0.05 + 0.07 * random.nextDouble();
      double start = 0.03 + (0.94 - duration) * random.nextDouble();
      double first = 1000 + 6000 * random.nextDouble();
      double last = Stats.clamp(first + 5000 * (random.nextDouble() - 0.5), 1000, 7000);
      truth.add(
          new Call(
              start,
              start + duration,
              first,
              (last - first) / duration,
              AUDIO_NOISE * recipe.snr * (0.5 + random.nextDouble())));
    }
    truth.sort(Comparator.comparingDouble(call -> call.start));
    return new Sound(AUDIO_RATE, false, truth, AUDIO_NOISE, random);
  }

  public Recording recording() {
    return complex
        ? new Recording(ArrayImgs.complexFloats(samples, rate), rate)
        : new Recording(ArrayImgs.floats(samples, rate), rate);
  }

  /** As a WAV file of floats, with I and Q as two tracks. */
  public byte[] wav() {
    short tracks = (short) (complex ? 2 : 1);
    int size = Float.BYTES * samples.length;
    ByteBuffer file = ByteBuffer.allocate(44 + size).order(ByteOrder.LITTLE_ENDIAN);
    file.put("RIFF".getBytes(StandardCharsets.US_ASCII)).putInt(36 + size);
    file.put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
        .putInt(16)
        .putShort((short) 3)
        .putShort(tracks);
    file.putInt(rate)
        .putInt(rate * tracks * Float.BYTES)
        .putShort((short) (tracks * Float.BYTES))
        .putShort((short) Float.SIZE);
    file.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(size).asFloatBuffer().put(samples);
    return file.array();
  }
}

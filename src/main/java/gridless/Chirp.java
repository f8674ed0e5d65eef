package gridless;

import gridless.fit.blasso.chirp.Sweep;
import java.util.Locale;

/** A tone whose frequency changes at a steady rate. Times are in seconds, frequencies in hertz. */
public final class Chirp {
  private final Sweep sweep;
  private final int component;

  Chirp(Sweep sweep, int component) {
    this.sweep = sweep;
    this.component = component;
  }

  /** Where the amplitude has risen to half, or out of the noise. */
  public double startTime() {
    return sweep.start;
  }

  public double endTime() {
    return sweep.end;
  }

  /** The frequency of the chirp's line at any time. It does not wrap at the sample rate. */
  public double frequencyAt(double time) {
    return sweep.at(time);
  }

  /** In hertz a second. */
  public double rate() {
    return sweep.rate;
  }

  /** That of the signal, as the root of its mean square over the chirp. */
  public double amplitude() {
    return sweep.amplitude;
  }

  /** The standard error of the frequency midway between start and end. */
  public double frequencyError() {
    return sweep.errors.frequency;
  }

  /** The standard error of {@link #rate}. */
  public double rateError() {
    return sweep.errors.rate;
  }

  /** The standard error of {@link #amplitude}. */
  public double amplitudeError() {
    return sweep.errors.amplitude;
  }

  /** By how many deviations of the noise it stands out: the amplitude over its standard error. */
  public double score() {
    return amplitude() / amplitudeError();
  }

  /** Whether the figures are from the fit to the signal itself, or else from the spectrogram. */
  public boolean fittedToSignal() {
    return sweep.coherent;
  }

  /** The number, from 1, that the chirps along one curved ridge share. */
  public int component() {
    return component;
  }

  /** The paper's η: the frequency at its start, as a share of a sample rate. */
  public double eta(double sampleRate) {
    return frequencyAt(startTime()) / sampleRate;
  }

  /** The paper's θ, in radians, for a signal of this sample rate and duration. */
  public double theta(double sampleRate, double duration) {
    return Math.atan(rate() * duration / sampleRate);
  }

  /** The ridge itself from start to end, bends included: rows of time, frequency and amplitude. */
  public double[][] ridge() {
    return sweep.course.stream().map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%.6g Hz at %.6g s to %.6g Hz at %.6g s, amplitude %.4g",
        frequencyAt(startTime()),
        startTime(),
        frequencyAt(endTime()),
        endTime(),
        amplitude());
  }
}

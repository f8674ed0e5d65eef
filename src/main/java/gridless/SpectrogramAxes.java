package gridless;

import gridless.signal.Grid;

/** The time and frequency of the pixels of a spectrogram image. */
public final class SpectrogramAxes {
  private final double time;
  private final double timeStep;
  private final double frequency;
  private final double frequencyStep;
  private final boolean periodic;

  /**
   * In seconds and hertz.
   *
   * @param time that of the column x = 0
   * @param frequency that of the row y = 0
   * @param frequencyStep negative if frequency falls from row to row
   * @param periodic whether the first row follows the last, as for a complex signal
   */
  public SpectrogramAxes(
      double time, double timeStep, double frequency, double frequencyStep, boolean periodic) {
    if (!(timeStep > 0
        && frequencyStep != 0
        && Double.isFinite(time + timeStep + frequency + frequencyStep))) {
      throw new IllegalArgumentException(
          "the axes must be finite, and time and frequency must change along them");
    }
    this.time = time;
    this.timeStep = timeStep;
    this.frequency = frequency;
    this.frequencyStep = frequencyStep;
    this.periodic = periodic;
  }

  Grid grid(double window) {
    return new Grid(time, timeStep, frequency, frequencyStep, window, periodic);
  }
}

package gridless.signal;

/** Where the pixels of a spectrogram lie: columns in time, rows in frequency. Seconds and hertz. */
public final class Grid {
  /** The product of the window's σ and the deviation in frequency of a tone's power. */
  public static final double UNCERTAINTY = 1 / (2 * Math.sqrt(Math.PI));

  public final double firstTime;
  public final double timeStep;
  public final double firstFrequency;

  /** Negative if frequency falls from row to row. */
  public final double frequencyStep;

  /** The σ of the window exp(−π t² / σ²). */
  public final double window;

  /** Whether the first row follows the last, as for a complex signal. */
  public final boolean periodic;

  public Grid(
      double firstTime,
      double timeStep,
      double firstFrequency,
      double frequencyStep,
      double window,
      boolean periodic) {
    this.firstTime = firstTime;
    this.timeStep = timeStep;
    this.firstFrequency = firstFrequency;
    this.frequencyStep = frequencyStep;
    this.window = window;
    this.periodic = periodic;
  }

  /**
   * The deviation along frequency of a chirp's power, in any units of time and frequency that
   * agree.
   */
  public static double ridgeWidth(double window, double rate) {
    return UNCERTAINTY * Math.hypot(1 / window, window * rate);
  }

  public double time(double x) {
    return firstTime + x * timeStep;
  }

  public double frequency(double y) {
    return firstFrequency + y * frequencyStep;
  }

  public double x(double time) {
    return (time - firstTime) / timeStep;
  }

  public double y(double frequency) {
    return (frequency - firstFrequency) / frequencyStep;
  }

  /** The deviation of a click's power along time, in columns. */
  public double blurX() {
    return UNCERTAINTY * window / timeStep;
  }

  /** The deviation of a tone's power along frequency, in rows. */
  public double blurY() {
    return UNCERTAINTY / window / Math.abs(frequencyStep);
  }

  /** The grid of every so many columns and rows, from a pixel on. */
  public Grid sampled(double x, double y, int columns, int rows) {
    return new Grid(
        time(x), columns * timeStep, frequency(y), rows * frequencyStep, window, periodic);
  }
}

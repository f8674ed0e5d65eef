package gridless.command;

import gridless.Monitor;
import gridless.batch.Threads;
import gridless.imagej.Calibrations;
import gridless.imagej.Progress;
import gridless.imagej.Sonogram;
import gridless.io.sound.Reading;
import gridless.signal.Recording;
import gridless.signal.WindowChoice;
import java.io.File;
import java.io.IOException;

/** The settings by which two commands read a signal file, and the reading itself. */
final class SignalInput {
  static final String FILE = "A WAV file, or a text file with the samples in a column.";
  static final String WINDOW =
      "<html>The sigma of the window exp(-pi t^2 / sigma^2), in seconds.<br>0 chooses it from the signal.";
  static final String IQ = "Whether this track and the next are I and Q of one complex signal.";
  static final String RATE =
      "Samples a second. 0 takes them from the WAV header or the time column.";
  static final String START = "The time at which to start, in seconds.";

  final Reading reading;
  private final double window;
  private final double start;
  private final double duration;

  /** Throws an {@link IllegalArgumentException} that names a value out of range. */
  SignalInput(Reading reading, double window, double start, double duration) {
    this.reading = reading;
    this.window = Key.notNegative("window", window);
    this.start = Key.notNegative("start", start);
    this.duration = Key.notNegative("duration", duration);
  }

  /** The spectrogram of a file, under the file's name. */
  Sonogram open(File file, Sonogram.Scale scale, Monitor monitor) {
    try {
      Recording whole = reading.read(file);
      Recording part = start > 0 || duration > 0 ? whole.part(start, duration) : whole;
      Runnable checkpoint = Progress.checkpoint(monitor);
      return Threads.all(
          () ->
              Sonogram.of(
                  file.getName(),
                  part,
                  WindowChoice.of(part, window, checkpoint),
                  scale,
                  checkpoint));
    } catch (IOException failure) {
      throw new IllegalArgumentException(
          "cannot read " + file + ": " + failure.getMessage(), failure);
    }
  }

  /** What a summary says of the sample rate. */
  static String describe(Sonogram sonogram) {
    return sonogram
        .signal()
        .map(
            signal ->
                ". Sample rate "
                    + Calibrations.rounded(signal.rate)
                    + " Hz ("
                    + signal.rateSource
                    + ")")
        .orElse("");
  }
}

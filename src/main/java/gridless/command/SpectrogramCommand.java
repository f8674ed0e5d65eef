package gridless.command;

import gridless.Monitor;
import gridless.batch.Outputs;
import gridless.imagej.Caller;
import gridless.imagej.Progress;
import gridless.imagej.Sonogram;
import gridless.io.image.Opening;
import gridless.io.sound.Reading;
import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Spectrogram...: makes a calibrated spectrogram of a signal. */
@Plugin(
    type = Command.class,
    name = "spectrogram",
    label = "Gridless Spectrogram",
    menuPath = GridlessCommand.MENU + "Gridless Spectrogram...",
    description = "Makes a calibrated spectrogram of a signal.",
    headless = true)
public final class SpectrogramCommand extends FileCommand {
  @Parameter(
      label = "Signal file",
      persist = false,
      required = false,
      description = SignalInput.FILE)
  private @Nullable File file;

  @Parameter(label = "Window (s; 0 = automatic)", persist = false, description = SignalInput.WINDOW)
  private double window = 0;

  @Parameter(
      label = "Track (0 = first)",
      persist = false,
      description = "The track or signal column, from 1; 0 is the first.")
  private int channel = 0;

  @Parameter(label = "Two tracks are I and Q", persist = false, description = SignalInput.IQ)
  private boolean iq = false;

  @Parameter(
      label = "Sample rate (Hz; 0 = from the file)",
      persist = false,
      description = SignalInput.RATE)
  private double rate = 0;

  @Parameter(label = "Start (s)", persist = false, description = SignalInput.START)
  private double start = 0;

  @Parameter(
      label = "Duration (s; 0 = to the end)",
      persist = false,
      description = "The seconds to show. 0 means up to the end.")
  private double duration = 0;

  @Parameter(
      label = "Pixels are",
      persist = false,
      choices = {"decibels", "power", "magnitude"},
      description =
          "A tone of amplitude a has the magnitude a, the power a^2, and 20 log10(a) decibels.")
  private String values = "decibels";

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus spectrogram;

  @Override
  public void validate() {
    signalInput();
  }

  @Override
  boolean wants(File file) {
    return Reading.hasEnding(file);
  }

  @Override
  public List<String> tables() {
    return Collections.emptyList();
  }

  @Override
  Outputs process(File input, int series, Opening opening, boolean picture, Monitor monitor) {
    Sonogram made = make(input, monitor);
    return new Outputs(made.image, made.summary() + SignalInput.describe(made));
  }

  private Sonogram make(File signal, Monitor monitor) {
    return signalInput().open(signal, Key.constant(Sonogram.Scale.class, values), monitor);
  }

  @Override
  void execute() {
    File chosen = file;
    if (chosen == null) {
      throw new IllegalArgumentException("choose a signal file");
    }
    Sonogram made = Progress.of(context(), "Transforming", monitor -> make(chosen, monitor));
    IJ.log(chosen.getName() + ": " + made.summary() + SignalInput.describe(made));
    spectrogram = made.image;
    new Caller(context()).show(spectrogram);
  }

  private SignalInput signalInput() {
    return new SignalInput(new Reading(channel, iq, rate), window, start, duration);
  }
}

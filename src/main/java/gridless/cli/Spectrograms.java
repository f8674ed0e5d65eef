package gridless.cli;

import gridless.Monitor;
import gridless.command.SpectrogramCommand;
import gridless.imagej.Sonogram;
import gridless.imagej.Tiff;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** Writes the spectrogram of each input as a TIFF. */
final class Spectrograms {
  private Spectrograms() {}

  static String write(SpectrogramCommand command, File input, Path folder) throws IOException {
    Sonogram made = command.make(input, Monitor.NONE);
    Disk.write(folder.resolve(input.getName() + ".spectrogram.tif"), Tiff.encode(made.image));
    return made.summary();
  }
}

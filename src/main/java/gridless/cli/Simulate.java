package gridless.cli;

import gridless.command.Failure;
import gridless.command.SimulatorCommand;
import gridless.imagej.Simulation;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine.ParseResult;

/** Writes a simulated image and its truth. */
final class Simulate {
  private Simulate() {}

  static int run(SimulatorCommand command, ParseResult call, PrintWriter err) {
    try {
      Simulation simulation = command.simulate();
      Path folder = call.matchedOptionValue(Flags.OUT, new File(".")).toPath();
      Path image = folder.resolve(simulation.image.getTitle());
      byte[] tiff = tiff(simulation.image);
      if (Files.exists(image)
          && !call.hasMatchedOption(Flags.OVERWRITE)
          && !Arrays.equals(tiff, Files.readAllBytes(image))) {
        err.println(image + ": another image has this name; --overwrite replaces it");
        return 1;
      }
      Disk.write(image, tiff);
      Disk.write(
          folder.resolve(image.getFileName() + ".truth.csv"),
          Csv.of(simulation.truth).getBytes(StandardCharsets.UTF_8));
      err.println(image + ": " + simulation.truth.rows.size() + " objects");
      return 0;
    } catch (IOException failure) {
      err.println(Disk.describe(failure));
    } catch (RuntimeException | OutOfMemoryError failure) {
      err.println(Failure.describe(failure));
    }
    return 1;
  }

  /** FileSaver's own serialize() leaves out the properties, and with them the truth. */
  private static byte[] tiff(ImagePlus image) throws IOException {
    FileInfo info = image.getFileInfo();
    info.description = new FileSaver(image).getDescriptionString();
    info.properties = image.getPropertiesAsArray();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new TiffEncoder(info).write(bytes);
    return bytes.toByteArray();
  }
}

package gridless.cli;

import gridless.command.SimulatorCommand;
import gridless.imagej.Simulation;
import gridless.io.Csv;
import gridless.io.Disk;
import gridless.io.Failure;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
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
      Path image = folder.resolve(simulation.name);
      byte[] content = simulation.file();
      if (Files.exists(image)
          && !call.hasMatchedOption(Flags.OVERWRITE)
          && !Arrays.equals(content, Files.readAllBytes(image))) {
        err.println(image + ": another file has this name; --overwrite replaces it");
        return 1;
      }
      Disk.write(image, content);
      Disk.write(folder.resolve(image.getFileName() + ".truth.csv"), Csv.of(simulation.truth));
      err.println(image + ": " + simulation.truth.rows.size() + " objects");
      return 0;
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      err.println(Failure.describe(failure));
    }
    return 1;
  }
}

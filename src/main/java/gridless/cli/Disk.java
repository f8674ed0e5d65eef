package gridless.cli;

import gridless.command.Failure;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes files whole or not at all. */
final class Disk {
  private Disk() {}

  static void write(Path file, byte[] content) throws IOException {
    Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
    Path partial = file.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      Files.write(partial, content);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** One line on a failure to read or write. */
  static String describe(IOException failure) {
    if (failure instanceof FileSystemException) {
      FileSystemException fault = (FileSystemException) failure;
      String reason =
          failure instanceof AccessDeniedException ? "no permission" : fault.getReason();
      String file = fault.getOtherFile() == null ? fault.getFile() : fault.getOtherFile();
      return Failure.oneLine("cannot use " + file + (reason == null ? "" : ": " + reason));
    }
    return Failure.oneLine(String.valueOf(failure.getMessage()));
  }
}

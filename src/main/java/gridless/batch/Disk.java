package gridless.batch;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes files whole or not at all. */
public final class Disk {
  private Disk() {}

  /** Fills a file. */
  public interface Content {
    void writeTo(OutputStream stream) throws IOException;
  }

  public static void write(Path file, String text) throws IOException {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void write(Path file, byte[] bytes) throws IOException {
    write(file, stream -> stream.write(bytes));
  }

  /**
   * The hidden draft is named after its file, so that a resumed run clears what a killed one left.
   */
  public static void write(Path file, Content content) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    // Java 8 would refuse a link to a folder.
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft =
        file.resolveSibling(
            "."
                + UUID.nameUUIDFromBytes(
                    String.valueOf(file.getFileName()).getBytes(StandardCharsets.UTF_8))
                + ".part");
    try {
      try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(draft))) {
        content.writeTo(stream);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}

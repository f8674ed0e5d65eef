package gridless.io;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/** Writes files whole or not at all. */
public final class Disk {
  private static final Pattern DRAFT = Pattern.compile("\\.[0-9a-f-]{36}\\.part");
  private static final int ATTEMPTS = 5;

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

  /** Each writer fills a hidden draft of its own, and then gives it the file's name. */
  public static void write(Path file, Content content) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    makeFolder(folder);
    for (int attempt = 1; ; attempt++) {
      Path draft = newDraft(folder);
      try {
        try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(draft))) {
          content.writeTo(stream);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (NoSuchFileException gone) {
        // Another batch may have taken a slow draft for one that a killed run left.
        if (attempt == ATTEMPTS) {
          throw gone;
        }
      } finally {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** Makes a folder if need be, and refuses it unless a file can be made in it. */
  public static void checkWritable(Path folder) throws IOException {
    try {
      makeFolder(folder);
      Files.deleteIfExists(Files.createFile(newDraft(folder)));
    } catch (FileSystemException failure) {
      throw new IOException(
          "cannot write into the folder " + folder + ": " + Failure.reason(failure), failure);
    }
  }

  /** The drafts that are in a folder now: those of killed runs, and of others that are writing. */
  public static List<File> drafts(File folder) {
    File[] drafts = folder.listFiles((parent, name) -> DRAFT.matcher(name).matches());
    return drafts == null ? Collections.emptyList() : Arrays.asList(drafts);
  }

  private static Path newDraft(Path folder) {
    return folder.resolve("." + UUID.randomUUID() + ".part");
  }

  private static void makeFolder(Path folder) throws IOException {
    // Java 8 would refuse a link to a folder.
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  public static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}

package gridless.batch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the files that a batch or the simulator wrote from a user's with a like name. */
final class OwnFiles {
  private static final String TRUTH = ".truth.csv";
  private static final Pattern TABLE_NAME =
      Pattern.compile(
          "(" + Summary.SUMMARY + "|" + Summary.COMBINED + ")\\.[a-z]+(\\.[\\w-]+)?\\.csv");

  private OwnFiles() {}

  /** A spectrogram, whose ending is just "tif", is an input in its own right. */
  static boolean isResult(File file) {
    String name = file.getName();
    try {
      if (name.endsWith(TRUTH)) {
        String scene = name.substring(0, name.length() - TRUTH.length());
        return new File(file.getParentFile(), scene).isFile();
      }
      String table = name.replace(ConditionFiles.ENDING + ".png", ConditionFiles.ENDING + ".csv");
      if (TABLE_NAME.matcher(table).matches()
          && isBatchTable(file.toPath().resolveSibling(table))) {
        return true;
      }
      for (int dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
        String ending = name.substring(dot + 1);
        Path record = file.toPath().resolveSibling(name.substring(0, dot) + ".json");
        if (!ending.equals("tif")
            && (lists(record, ending) || lists(ResultFiles.pending(record), ending))) {
          return true;
        }
      }
      return false;
    } catch (IOException | InvalidPathException unreadable) {
      // It is tried as an input, and fails there with its cause.
      return false;
    }
  }

  /**
   * A damaged record of ours still claims the tables and the picture that it is about to replace.
   */
  private static boolean lists(Path record, String ending) throws IOException {
    if (!Files.isRegularFile(record) || !start(record).startsWith("{\n  \"format\": ")) {
      return false;
    }
    Optional<StoredRecord> stored = StoredRecord.read(record);
    return stored.isPresent()
        ? ending.equals("json") || stored.get().files().contains(ending)
        : ending.matches("json|png|(\\w+\\.)?csv");
  }

  /**
   * Whether a file begins as a summary or a combined table does, also after a spreadsheet saved it.
   */
  static boolean isBatchTable(Path file) throws IOException {
    return start(file).matches("(?s)(\u00ef\u00bb\u00bf)?\"?(File|Condition)\"?[,;\r\n].*");
  }

  private static String start(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] head = new byte[32];
      return new String(head, 0, Math.max(0, stream.read(head)), StandardCharsets.ISO_8859_1);
    }
  }
}

package gridless.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.io.Disk;
import gridless.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records are read back as they were written, and writers keep out of each other's way. */
class RecordsTest {
  private static final Map<String, Object> RECORD =
      new TreeMap<>(
          Map.of(
              "format",
              1.0,
              "command",
              "a \"b\"\\\n",
              "files",
              List.of("csv", "../x", "rois.zip"),
              "planes",
              List.of(Map.of("n", -1.5e-9), List.of(), true, Double.NaN)));

  @TempDir Path folder;

  @Test
  void whatIsWrittenIsRead() {
    assertEquals(RECORD, Json.parse(Json.of(RECORD)));
    assertEquals(List.of("csv", "rois.zip"), StoredRecord.parse(Json.of(RECORD)).get().files());
    assertTrue(StoredRecord.parse("[".repeat(100_000)).isEmpty());
  }

  @Test
  void aDamagedRecordIsReadOrIsNone() {
    var random = new Random(4);
    int read = 0;
    for (int round = 0; round < 5000; round++) {
      var text = new StringBuilder(Json.of(RECORD));
      text.setCharAt(random.nextInt(text.length()), "\"\\{}[],:-e1u ".charAt(random.nextInt(13)));
      var record =
          StoredRecord.parse(text.substring(0, text.length() - round % 2 * random.nextInt(99)));
      record.ifPresent(
          stored -> assertTrue(stored.files().stream().noneMatch(f -> f.contains("/"))));
      read += record.isPresent() ? 1 : 0;
    }
    assertTrue(read > 200 && read < 2500, read + " read");
  }

  @Test
  void twoWritersOfOneFileEachWriteItWhole() throws IOException {
    Path file = folder.resolve("a.csv");
    Disk.write(
        file,
        stream -> {
          stream.write("first".getBytes());
          stream.flush();
          Disk.write(file, "the second, in between");
          assertEquals("the second, in between", Files.readString(file));
        });
    assertEquals("first", Files.readString(file));
    assertEquals(List.of(), Disk.drafts(folder.toFile()));
  }

  @Test
  void aDraftThatAnotherRunClearsIsWrittenAgain() throws IOException {
    int[] attempts = {0};
    Disk.write(
        folder.resolve("a.csv"),
        stream -> {
          stream.write('x');
          if (attempts[0]++ == 0) {
            Files.delete(Disk.drafts(folder.toFile()).get(0).toPath());
          }
        });
    assertEquals("x", Files.readString(folder.resolve("a.csv")));
  }
}

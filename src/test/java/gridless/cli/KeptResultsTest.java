package gridless.cli;

import static gridless.cli.Call.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A batch replaces nothing that it did not make from the same input. */
class KeptResultsTest {
  private static final String LINES = "lines --sigma 1 --maxcount 1 --picture false ";
  private static final Path RELEASED = Path.of("src/test/resources/released/format-1");

  private Path top;
  private Path out;
  private Path combined;

  @BeforeEach
  void name(@TempDir Path folder) {
    top = folder;
    out = folder.resolve("out");
    combined = out.resolve("combined.lines.csv");
  }

  private Path input(String name, int paper) throws IOException {
    Files.createDirectories(top.resolve(name).getParent());
    return Files.copy(
        Path.of("test-images/paper" + paper + "-1.tif"),
        top.resolve(name),
        StandardCopyOption.REPLACE_EXISTING);
  }

  private List<String> combinedFiles() throws IOException {
    return Call.parse(Files.readString(combined)).stream().map(row -> row.get("File")).toList();
  }

  @Test
  void anotherFileOfTheSameNameIsRefusedButAChangedOneIsRedone() throws IOException {
    run(LINES + "--out", out, input("day1/cell.tif", 1));
    String first = Files.readString(combined);
    run(LINES + "--out", out, input("day2/cell.tif", 2))
        .assertFailed(1, "another file of this name (../day1/cell.tif");
    assertEquals(first, Files.readString(combined));
    assertEquals(0, run(LINES + "--out", out, input("day1/cell.tif", 2)).code());
    assertFalse(first.equals(Files.readString(combined)));
  }

  @Test
  void combinedTablesKeepEarlierInputsOfTheSameSettings() throws IOException {
    run(LINES + "--out", out, input("a.tif", 1));
    run("lines --out", out, top.resolve("mistyped.tif")).assertFailed(1, "no such file");
    assertEquals(List.of("a.tif"), combinedFiles());
    run(LINES + "--out", out, input("b.tif", 2));
    assertEquals(List.of("a.tif", "b.tif"), combinedFiles());
    run(LINES + "--polarity bright --out", out, top.resolve("b.tif"));
    assertEquals(List.of("b.tif"), combinedFiles());
  }

  @Test
  void editedTablesStayUnlessTheyAreToBeOverwritten() throws IOException {
    Path input = input("a.tif", 1);
    run(LINES + "--out", out, input);
    String whole = Files.readString(combined);
    for (String edited :
        List.of(whole.replaceAll("(?m)(?<=.)$", ",Genotype"), whole.replace("pixel", "px"))) {
      Files.writeString(combined, edited);
      run(LINES + "--out", out, input).assertFailed(1, "which was edited");
      assertEquals(edited, Files.readString(combined));
    }
    assertEquals(0, run(LINES + "--overwrite --out", out, input).code());

    Path own = out.resolve("a.tif.lines.csv");
    Files.writeString(own, Files.readString(own).replace("pixel", "px"));
    Files.delete(combined);
    run(LINES + "--polarity bright --out", out, input)
        .assertFailed(1, "edited, in a.tif.lines.csv");
  }

  @Test
  void anEarlierVersionsResultsAreNeitherReplacedNorTakenForWhole() throws IOException {
    Files.createDirectory(out);
    for (String ending : List.of("csv", "json", "rois.zip", "totals.csv")) {
      Files.copy(
          RELEASED.resolve("rough-1.tif.segments." + ending),
          out.resolve("rough-1.tif.segments." + ending));
    }
    run("segments --picture false --out", out, Path.of("test-images/rough-1.tif"))
        .assertFailed(1, "of version 0.1.0, and lack");
    assertEquals(
        -1,
        Files.mismatch(
            RELEASED.resolve("rough-1.tif.segments.csv"), out.resolve("rough-1.tif.segments.csv")));
  }

  @Test
  void aFolderThatMixesVersionsIsNamed() throws IOException {
    run(LINES + "--out", out, input("a.tif", 1));
    Path record = out.resolve("a.tif.lines.json");
    Files.writeString(
        record,
        Files.readString(record).replaceFirst("\"version\": \"[^\"]*", "\"version\": \"0.1.0"));
    Call call = run(LINES + "--out", out, top.resolve("a.tif"), input("b.tif", 2));
    assertEquals(0, call.code());
    assertTrue(
        call.err().matches("(?s).*already done.*of version 0.1.0.*mix the versions 0.1.0 and .*"),
        call.err());
  }
}

package gridless.cli;

import static gridless.cli.Call.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folders, their summaries, shards, and runs that were cut short. */
class BatchTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void fillAFolder() throws Exception {
    in = folder.resolve("in");
    out = folder.resolve("out");
    int k = 0;
    for (String name : List.of("=a, \"b\".tif", "one/x.tif", "two/x.tif")) {
      Files.createDirectories(in.resolve(name).getParent());
      Files.copy(Path.of("test-images", "paper" + ++k + "-1.tif"), in.resolve(name));
    }
    Files.writeString(in.resolve("one/bad.tif"), "no image");
    Files.writeString(in.resolve("notes.txt"), "passed over");
  }

  private static List<String> column(Path table, String heading) throws IOException {
    return Call.parse(Files.readString(table)).stream().map(row -> row.get(heading)).toList();
  }

  private static Map<Path, String> contents(Path top) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (var files = Files.walk(top)) {
      for (Path file :
          files.filter(f -> Files.isRegularFile(f) && !f.toString().contains("-of-")).toList()) {
        contents.put(top.relativize(file), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  @Test
  void aFolderGivesOneTableAndASummary() throws Exception {
    Call call = run("lines --sigma 1 --out", out, in);
    assertEquals(1, call.code());
    assertTrue(call.err().contains("[4/4] "), call.err());
    assertEquals(
        List.of("'=a, \"b\".tif", "one/bad.tif", "one/x.tif", "two/x.tif"),
        column(out.resolve("summary.lines.csv"), "File"));
    assertEquals(
        List.of("done", "failed", "done", "done"),
        column(out.resolve("summary.lines.csv"), "Outcome"));
    List<String> files = column(out.resolve("combined.lines.csv"), "File");
    assertEquals(
        List.of(3, 2, 7),
        files.stream().distinct().map(file -> Collections.frequency(files, file)).toList());
    assertEquals("'=a, \"b\".tif", column(out.resolve("combined.lines.csv"), "Label").get(0));
    var record = JsonParser.parseString(Files.readString(out.resolve("=a, \"b\".tif.lines.json")));
    assertEquals(
        "=a, \"b\".tif",
        record.getAsJsonObject().getAsJsonObject("input").get("name").getAsString());
  }

  @Test
  void aNameThatOnlyResemblesAResultIsSearched() throws Exception {
    Files.move(in.resolve("two/x.tif"), in.resolve("two/cell.kymograph.tif"));
    assertEquals(7, run("lines --sigma 1", in.resolve("two")).rows().size());
  }

  @Test
  void aSingleShardNeedsNoMergeButAllowsIt() {
    run("lines --shard 1/1 --out", out, in);
    run("merge --out", out).assertFailed(1, "in 1 shard, 1 failed");
  }

  @Test
  void shardsOfDifferentRunsAreNotMerged() {
    run("lines --shard 1/2 --out", out, in);
    run("lines --sigma 1 --shard 2/2 --out", out, in);
    run("merge --out", out).assertFailed(1, "different settings");
  }

  @Test
  void equalNamesDoNotCollide() throws Exception {
    assertEquals(
        0, run("lines --sigma 1 --out", out, in.resolve("one/x.tif"), in.resolve("two")).code());
    assertEquals(2, column(out.resolve("one/x.tif.lines.csv"), "ID").size());
    assertEquals(7, column(out.resolve("two/x.tif.lines.csv"), "ID").size());
  }

  @Test
  void resultsBesideTheirInputsAreNeitherSearchedNorInTheirWay() throws Exception {
    run("lines --out", in, in);
    Map<Path, String> first = contents(in);
    assertEquals(3, run("lines --out", in, in).err().split("skipped").length - 1);
    assertEquals(first, contents(in));
    Path picture = in.resolve("one/x.tif.lines.png");
    Call call =
        run(
            "lines --sigma 2 --maxcount 1 --out",
            in.resolve("one"),
            in.resolve("one/x.tif"),
            picture);
    assertTrue(call.err().contains("would replace the input"), call.err());
    assertEquals(
        first.get(in.relativize(picture)), Files.readString(picture, StandardCharsets.ISO_8859_1));
    Path summary = in.resolve("summary.lines.csv");
    assertTrue(run("lines --out", in, summary).err().contains("would replace the input"));
    assertEquals(first.get(in.relativize(summary)), Files.readString(summary));
  }

  @Test
  void shardsThreadsAndLocalesGiveTheSameBytes() throws Exception {
    Files.copy(Path.of("test-images", "rough-1.tif"), in.resolve("rough.tif"));
    run("filaments --threads 1 --out", out, in);
    Path shared = folder.resolve("shared");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-u-nu-arab"));
    try {
      run("filaments --threads 3 --shard 2/2 --out", shared, in);
      run("merge --out", shared).assertFailed(1, "shard 1/2 has not finished");
      run("filaments --threads 3 --shard 1/2 --out", shared, in);
      Call merge = run("merge --out", shared);
      assertEquals(1, merge.code());
      assertTrue(
          merge
              .err()
              .matches(".*5 inputs in 2 shards, 1 failed.*\\R2 conditions are compared.*\\R"),
          merge.err());
    } finally {
      Locale.setDefault(before);
    }
    assertEquals(contents(out), contents(shared));
    run("lines --shard 3/2", in).assertFailed(2, "--shard must be");
  }

  @Test
  void aLargeImageGivesTheSameBytesOnAnyNumberOfThreads() {
    run("simulate --scene segments --width 420 --height 420 --count 12 --out", out);
    Path image = out.resolve("segments-1.tif");
    assertEquals(
        run("segments --threads 1", image).out(), run("segments --threads 5", image).out());
  }

  @Test
  void aKilledRunResumes() throws Exception {
    run("lines --out", out, in);
    Path killed = folder.resolve("killed");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "lines",
                "--threads",
                "1",
                "--out",
                killed.toString(),
                in.toString())
            .start();
    while (process.isAlive() && !Files.exists(killed.resolve("one/x.tif.lines.csv"))) {
      Thread.sleep(1);
    }
    process.destroyForcibly().waitFor();
    Map<Path, String> whole = contents(out);
    contents(killed)
        .forEach(
            (file, content) ->
                assertTrue(
                    file.toString().endsWith(".part") || content.equals(whole.get(file)),
                    file.toString()));
    assertTrue(run("lines --out", killed, in).err().contains("skipped"));
    assertEquals(whole, contents(killed));
  }

  @Test
  void damagedResultsAreRedoneOrNamed() throws Exception {
    Path input = in.resolve("one/x.tif");
    var random = new Random(1);
    for (int round = 0; round < 60; round++) {
      assertEquals(
          0,
          run("lines --sigma 1 --picture false --overwrite --shard 1/2 --out", out, input).code());
      run("lines --shard 2/2 --out", out, input);
      Path file =
          out.resolve(
              List.of("x.tif.lines.json", "x.tif.lines.csv", "summary.lines.1-of-2.csv")
                  .get(round % 3));
      byte[] bytes = Files.readAllBytes(file);
      bytes[random.nextInt(bytes.length)] = (byte) "\",\n\\u".charAt(random.nextInt(5));
      Files.write(
          file, random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
      Call call =
          round % 3 == 0
              ? run("lines --sigma 1 --picture false --out", out, input)
              : run("merge --out", out);
      assertTrue(
          call.err().lines().count() == 1
              && !call.err().contains("internal error")
              && (round % 3 > 0 || call.code() == 0),
          call.err());
    }
  }
}

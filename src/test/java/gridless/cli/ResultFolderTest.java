package gridless.cli;

import static gridless.cli.Call.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A folder of results stays true to its inputs, and nothing of the user's is lost or overlooked.
 */
class ResultFolderTest {
  private static final String LINES = "lines --sigma 1 --maxcount 1 ";

  private Path in;
  private Path out;

  @BeforeEach
  void makeFolders(@TempDir Path folder) throws IOException {
    in = Files.createDirectory(folder.resolve("in"));
    out = folder.resolve("out");
  }

  private void add(String... names) throws IOException {
    for (String name : names) {
      Files.copy(Path.of("test-images", "paper1-1.tif"), in.resolve(name));
    }
  }

  private static List<String> files(Path table) throws IOException {
    return Call.parse(Files.readString(table)).stream().map(row -> row.get("File")).toList();
  }

  @Test
  void aMergeGivesEachInputOnceOrSaysWhatIsMissing() throws IOException {
    add("b", "c", "d", "e");
    run(LINES + "--shard 1/2 --out", out, in);
    run(LINES + "--shard 2/2 --out", out, in);
    add("a");
    run(LINES + "--shard 1/2 --out", out, in);
    run("merge --out", out).assertFailed(1, "none has done b, d; more than one has done c, e");
    assertFalse(Files.exists(out.resolve("combined.lines.csv")));
    run(LINES + "--shard 2/2 --out", out, in);
    assertEquals(0, run("merge --out", out).code());
    assertEquals(List.of("a", "b", "c", "d", "e"), files(out.resolve("combined.lines.csv")));
    add("f");
    run(LINES + "--shard 1/2 --out", out, in);
    run("merge --out", out).assertFailed(1, "none has done f");
  }

  @Test
  void onlyWhatWeWroteIsPassedOverAndItIsCounted() throws IOException {
    add("day.03.kymograph.raw.tif", "x.tif");
    run(LINES + "--show model --out", in, in);
    add("x.tif.lines.raw.tif");
    Files.writeString(in.resolve("notes.txt"), "mine");
    Call call = run(LINES + "--out", in, in);
    assertTrue(
        call.err().contains("passed over 1 file(s) of other kinds, 12 result file(s)"), call.err());
    assertEquals(
        List.of("day.03.kymograph.raw.tif", "x.tif", "x.tif.lines.raw.tif"),
        files(in.resolve("summary.lines.csv")));
    assertFalse(Files.exists(in.resolve("x.tif.lines.model.tif")));
  }

  @Test
  void resultsOfARunThatBrokeOffAreNoInputs() throws IOException {
    add("x.tif");
    Path obstacle = Files.createDirectories(in.resolve("x.tif.lines.model.tif/.full"));
    assertEquals(1, run(LINES + "--show model --out", in, in).code());
    assertTrue(Files.exists(in.resolve("x.tif.lines.png")));
    Files.delete(obstacle);
    Files.delete(obstacle.getParent());
    assertEquals(0, run(LINES + "--out", in, in).code());
    assertEquals(List.of("x.tif"), files(in.resolve("summary.lines.csv")));
  }

  @Test
  void aUsersFileWithTheNameOfATableIsKept() throws IOException {
    add("x.tif");
    run(LINES + "--shard 1/2 --out", in, in);
    run(LINES + "--shard 2/2 --out", in, in);
    for (String name : List.of("summary.lines.csv", "combined.lines.csv")) {
      Path own = Files.writeString(in.resolve(name), "time,y\n");
      run("merge --out", in).assertFailed(1, "would replace " + own);
      run(LINES + "--out", in, in.resolve("x.tif")).assertFailed(1, "would replace " + own);
      assertEquals("time,y\n", Files.readString(own));
      Files.delete(own);
    }
  }

  @Test
  void aFolderThatCannotBeWrittenIsRefusedBeforeAnyInput() throws IOException {
    add("a", "b");
    run(LINES + "--out", in.resolve("a/results"), in)
        .assertFailed(1, "cannot write into the folder");
  }

  @Test
  void aRecordFromBeforeASettingExistedHadItsDefault() throws IOException {
    add("a", "b");
    run(LINES + "--shard 1/2 --out", out, in);
    run(LINES + "--shard 2/2 --out", out, in);
    Path record = out.resolve("a.lines.json");
    String text = Files.readString(record);
    assertTrue(text.contains("\"sensitivity\": 1.0,"));
    Files.writeString(record, text.replace("\"sensitivity\": 1.0,", ""));
    assertEquals(0, run("merge --out", out).code());
    assertTrue(run(LINES + "--out", out, in.resolve("a")).err().contains("skipped"));
    assertFalse(
        run(LINES + "--sensitivity 1.2 --out", out, in.resolve("a")).err().contains("skipped"));
  }

  @Test
  void theSlurmScriptTakesMemoryAsItIsStated() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
    assertTrue(
        Files.writeString(in.resolve("java"), "#!/bin/sh\necho \"$@\"\n")
            .toFile()
            .setExecutable(true));
    for (var memory :
        Map.of("SLURM_MEM_PER_NODE", "-Xmx300m ", "SLURM_MEM_PER_CPU", "-Xmx600m ", "NEITHER", "")
            .entrySet()) {
      var script = new ProcessBuilder("/bin/bash", "macros/array.slurm", "j", "o", "lines", "i");
      script.environment().clear();
      script
          .environment()
          .putAll(
              Map.of(
                  "PATH",
                  in.toString(),
                  memory.getKey(),
                  "400",
                  "SLURM_CPUS_PER_TASK",
                  "2",
                  "SLURM_ARRAY_TASK_ID",
                  "1",
                  "SHARDS",
                  "3"));
      assertEquals(
          memory.getValue() + "-jar j lines --out o --shard 1/3 --threads 2 i\n",
          new String(script.redirectErrorStream(true).start().getInputStream().readAllBytes()));
    }
  }
}

package gridless.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Monitor;
import gridless.imagej.Simulation;
import gridless.imagej.result.ImageResult;
import gridless.simulate.Sound;
import ij.IJ;
import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The manual names every key with its default and choices, every column, and no key that is gone.
 */
public class ReferenceTest {
  private static final Pattern WORD = Pattern.compile("`([^`]+)`");

  private static String manual() throws IOException {
    return Files.readString(Path.of("docs", "reference.md"))
        + "\n"
        + Files.readString(Path.of("docs", "sound.md"));
  }

  public static List<GridlessCommand> commands() {
    return Stream.concat(
            FileCommand.all().stream(),
            Stream.of(
                new SimulatorCommand(),
                new SamplesCommand(),
                new BatchCommand(),
                new ReviewCommand()))
        .toList();
  }

  /** The rows of the tables whose first heading is this. */
  private static List<String> rows(String heading) throws IOException {
    return Stream.of(manual().split("\n\n"))
        .filter(block -> block.startsWith("| " + heading + " |"))
        .flatMap(block -> block.lines().skip(2))
        .toList();
  }

  private static List<String> names(String row) {
    return WORD.matcher(row.split("\\|")[1]).results().map(word -> word.group(1)).toList();
  }

  @Test
  void keysAndTheirRowsAgree() throws IOException {
    List<String> rows = rows("Key");
    Set<String> keys = new TreeSet<>();
    for (GridlessCommand command : commands()) {
      for (Key key : Key.of(command.getClass())) {
        keys.add(key.name());
        String usual = key.get(command).toString().replaceFirst("\\.0$", "");
        List<String> choices =
            key.isSwitch() || !key.syntax().contains("|")
                ? List.of()
                : List.of(key.syntax().split("\\|"));
        assertTrue(
            rows.stream()
                .anyMatch(
                    row ->
                        names(row).contains(key.name())
                            && row.split("\\|")[2].replace("`", "").trim().equals(usual)
                            && choices.stream()
                                .allMatch(choice -> row.contains("`" + choice + "`"))),
            command.word() + " " + key.name());
      }
    }
    assertEquals(
        keys,
        rows.stream()
            .flatMap(row -> names(row).stream())
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  /** The headings of each of a fresh command's tables, the optional ones included. */
  static Map<String, List<String>> tables(DetectorCommand command) {
    var image = new ImagePlus("a", new FloatProcessor(20, 20));
    if (command instanceof ChirpsCommand) {
      MacroOptions.parse("extent=whole", Key.of(ChirpsCommand.class))
          .forEach((key, value) -> key.set(command, value));
      image = new Simulation("s", Sound.paper(6, 1), Sound.PAPER_WINDOW).image();
    }
    if (command instanceof KymographCommand) {
      MacroOptions.parse("flow=10", Key.of(KymographCommand.class))
          .forEach((key, value) -> key.set(command, value));
    }
    if (command instanceof FilamentsCommand) {
      MacroOptions.parse("labels=1,2", Key.of(FilamentsCommand.class))
          .forEach((key, value) -> key.set(command, value));
      image = IJ.createHyperStack("a", 20, 20, 2, 1, 1, 32);
    }
    if (command instanceof Filaments3DCommand) {
      image = IJ.createHyperStack("a", 20, 20, 1, 6, 1, 32);
    }
    if (command instanceof TrackingCommand) {
      image.getStack().addSlice(new FloatProcessor(20, 20));
      image.setStack(image.getStack());
    }
    ImageResult results = command.analyse(image, Monitor.NONE);
    Map<String, List<String>> tables = new HashMap<>(Map.of("table", results.table.headings));
    results.extras.forEach((name, extra) -> tables.put(name, extra.headings));
    if (command instanceof KymographCommand) {
      ImageResult edges =
          ((DetectorCommand) BatchCommand.named("kymograph", "objects=edges"))
              .analyse(image, Monitor.NONE);
      tables.put("edges", edges.table.headings);
      edges.extras.forEach((name, extra) -> tables.putIfAbsent(name, extra.headings));
    }
    // The columns of the first channel stand for those of the others.
    tables.replaceAll(
        (name, headings) ->
            headings.stream().filter(heading -> !heading.endsWith("Intensity2")).toList());
    return tables;
  }

  @Test
  void everyColumnHasARow() throws IOException {
    Set<String> columns = new TreeSet<>();
    for (GridlessCommand command : commands()) {
      if (command instanceof DetectorCommand detector) {
        // The reference says once that each pole has the totals of both.
        tables(detector).values().stream()
            .flatMap(List::stream)
            .forEach(heading -> columns.add(heading.replaceFirst("^(S[ED]_)?(Plus|Minus)", "$1")));
      }
    }
    assertEquals(
        columns,
        rows("Column").stream()
            .flatMap(row -> names(row).stream())
            .collect(Collectors.toCollection(TreeSet::new)));
  }
}

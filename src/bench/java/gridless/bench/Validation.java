package gridless.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/** Remakes the tables and plots of docs/validation.md. It is run from the project's root. */
public final class Validation {
  private static final Path PAGE = Path.of("docs", "validation.md");

  private Validation() {}

  /** The arguments may name some of the parts. */
  public static void main(String[] args) throws IOException {
    List<String> parts =
        List.of(
            args.length > 0
                ? args
                : new String[] {
                  "paper",
                  "scenes",
                  "specimens",
                  "graphs",
                  "stacks",
                  "movies",
                  "edges",
                  "alarms",
                  "plots",
                  "assays"
                });
    for (String part : parts) {
      switch (part) {
        case "paper" -> fill(part, PaperTable.make());
        case "scenes" -> fill(part, SceneTables.found());
        case "specimens" -> fill(part, SceneTables.specimens());
        case "graphs" -> fill(part, AssayTable.make());
        case "stacks" -> fill(part, StackTable.make());
        case "movies" -> fill(part, MovieTable.make());
        case "edges" -> fill(part, EdgeTable.make());
        case "alarms" -> fill(part, SceneTables.falseAlarms());
        case "plots" -> Sweeps.plot(PAGE.resolveSibling("validation.png"));
        case "assays" -> AssayPictures.draw(PAGE.getParent());
        default -> throw new IllegalArgumentException("there is no part " + part);
      }
    }
  }

  static void fill(String mark, String table) throws IOException {
    String start = "<!-- " + mark + " -->\n";
    Files.writeString(
        PAGE,
        Files.readString(PAGE)
            .replaceFirst(
                "(?s)" + start + ".*?<!-- end -->",
                Matcher.quoteReplacement(start + table + "<!-- end -->")));
    System.out.println(table);
  }

  /** One result for each seed from 1 on, on all cores. */
  static <T> List<T> draws(int count, IntFunction<T> draw) {
    return IntStream.rangeClosed(1, count).parallel().mapToObj(draw).toList();
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  static String head(String... headings) {
    return row((Object[]) headings) + "|---".repeat(headings.length) + "|\n";
  }

  static String row(Object... cells) {
    var text = new StringBuilder();
    for (Object cell : cells) {
      text.append("| ")
          .append(cell instanceof Double value ? String.format(Locale.ROOT, "%.2f", value) : cell)
          .append(' ');
    }
    return text + "|\n";
  }
}

package gridless.batch;

import gridless.io.Failure;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file to work on, and the name, unique in its batch, under which its results are kept. */
public final class Input {
  final File file;

  /** With slashes between folders. */
  final String name;

  /** From 1, or {@link Series#UNCHOSEN}. */
  final int series;

  private Input(File file, String name, int series) {
    this.file = file;
    this.name = name;
    this.series = series;
  }

  /** The first series has the file's own name. */
  Input withSeries(int number) {
    return new Input(file, name + (number > 1 ? ".series" + number : ""), number);
  }

  /**
   * The given files, and those below the given folders, each once and in a fixed order. A name is
   * the path below its folder, with as many more folders before it as tell it from the others. The
   * folder for the results is not searched on the way.
   */
  static List<Input> of(List<File> given, Job job, @Nullable Path results) throws IOException {
    return of(given, job, results, line -> {});
  }

  /** The same; {@code log} hears a line on each folder in which files were passed over. */
  public static List<Input> of(
      List<File> given, Job job, @Nullable Path results, Consumer<String> log) throws IOException {
    Map<Path, File> files = new LinkedHashMap<>();
    Map<Path, Integer> depths = new HashMap<>();
    for (File root : given) {
      Path top = path(root);
      List<File> found = new ArrayList<>();
      if (root.isDirectory()) {
        Set<File> seen = new HashSet<>();
        if (results != null
            && !results.toFile().getCanonicalFile().equals(root.getCanonicalFile())) {
          seen.add(results.toFile().getCanonicalFile());
        }
        Map<String, Integer> passed = new TreeMap<>();
        collect(root, job, seen, found, passed);
        String counts =
            passed.entrySet().stream()
                .map(kind -> kind.getValue() + " " + kind.getKey())
                .collect(Collectors.joining(", "));
        if (found.isEmpty()) {
          throw new IllegalArgumentException(
              "the folder "
                  + root
                  + " holds no file for "
                  + job.name()
                  + (passed.isEmpty() ? "" : "; passed over: " + counts));
        }
        if (!passed.isEmpty()) {
          log.accept(Failure.oneLine(root + ": passed over " + counts));
        }
      }
      for (File file : root.isDirectory() ? found : Collections.singletonList(root)) {
        Path path = path(file);
        files.putIfAbsent(path, file);
        depths.putIfAbsent(path, Math.max(1, path.getNameCount() - top.getNameCount()));
      }
    }
    Set<Path> outlines = new HashSet<>();
    files.forEach(
        (path, file) ->
            job.regionsFile(file)
                .map(Input::path)
                .filter(other -> !other.equals(path))
                .ifPresent(outlines::add));
    files.keySet().removeAll(outlines);
    depths.keySet().removeAll(outlines);
    deepen(depths);
    List<Input> inputs = new ArrayList<>();
    Set<String> taken = new HashSet<>(Arrays.asList(Summary.SUMMARY, Summary.COMBINED));
    files.forEach(
        (path, file) -> {
          String plain = name(path, depths);
          String name = plain;
          for (int k = 2; !taken.add(name.toLowerCase(Locale.ROOT)); k++) {
            name = plain + "~" + k;
          }
          inputs.add(new Input(file, name, Series.UNCHOSEN));
        });
    return inputs;
  }

  /** A name that this locale cannot spell must fail alone, and not stop the listing. */
  private static Path path(File file) {
    try {
      return file.toPath().toAbsolutePath().normalize();
    } catch (InvalidPathException unspeakable) {
      return Paths.get(file.getAbsolutePath().replaceAll("[^ -~]", "_")).normalize();
    }
  }

  private static void collect(
      File folder, Job job, Set<File> seen, List<File> found, Map<String, Integer> passed)
      throws IOException {
    File[] entries = folder.listFiles();
    if (entries == null) {
      // It fails as an input, with its cause.
      found.add(folder);
    } else if (seen.add(folder.getCanonicalFile())) {
      Arrays.sort(entries, Comparator.comparing(File::getName));
      for (File entry : entries) {
        if (entry.getName().startsWith(".")) {
          passed.merge("hidden file(s)", 1, Integer::sum);
        } else if (entry.isDirectory()) {
          collect(entry, job, seen, found, passed);
        } else if (OwnFiles.isResult(entry)) {
          passed.merge("result file(s)", 1, Integer::sum);
        } else if (job.wants(entry)) {
          found.add(entry);
        } else {
          passed.merge("file(s) of other kinds", 1, Integer::sum);
        }
      }
    }
  }

  /** Cases are not told apart, since the folder for the results may not. */
  private static void deepen(Map<Path, Integer> depths) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (List<Path> twins :
          depths.keySet().stream()
              .collect(Collectors.groupingBy(path -> name(path, depths).toLowerCase(Locale.ROOT)))
              .values()) {
        for (Path path : twins) {
          int depth = Objects.requireNonNull(depths.get(path));
          if (depth < path.getNameCount()
              && twins.stream()
                  .anyMatch(other -> !other.toString().equalsIgnoreCase(path.toString()))) {
            depths.put(path, depth + 1);
            changed = true;
          }
        }
      }
    }
  }

  private static String name(Path path, Map<Path, Integer> depths) {
    int count = path.getNameCount();
    return IntStream.range(Math.max(0, count - Objects.requireNonNull(depths.get(path))), count)
        .mapToObj(k -> path.getName(k).toString())
        .collect(Collectors.joining("/"));
  }
}

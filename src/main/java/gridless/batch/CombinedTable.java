package gridless.batch;

import gridless.io.Csv;
import gridless.io.Disk;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The tables of several inputs as one. They may differ in their columns, as with the number of
 * channels.
 */
final class CombinedTable {
  private final Path file;

  /** Each table, with its input's name. */
  private final Map<Path, String> parts = new LinkedHashMap<>();

  CombinedTable(Path file) {
    this.file = file;
  }

  void add(String name, Path table) {
    parts.put(table, name);
  }

  int size() {
    return parts.size();
  }

  void write() throws IOException {
    Disk.write(file, this::writeTo);
  }

  /**
   * Whether the file is not what these tables give. If they are not {@code complete}, or any of
   * them is newer than it, only a column of its own shows that.
   */
  boolean wasEdited(boolean complete) throws IOException {
    if (parts.isEmpty() || !Files.isRegularFile(file)) {
      return false;
    }
    List<String> own = headings(file);
    if (!headings().containsAll(own.subList(Math.min(1, own.size()), own.size()))) {
      return true;
    }
    return complete
        && parts.keySet().stream()
            .allMatch(part -> part.toFile().lastModified() <= file.toFile().lastModified())
        && checksum() != ResultFiles.checksum(file.toFile());
  }

  private long checksum() throws IOException {
    CRC32 crc = new CRC32();
    writeTo(
        new OutputStream() {
          @Override
          public void write(int value) {
            crc.update(value);
          }

          @Override
          public void write(byte[] bytes, int from, int count) {
            crc.update(bytes, from, count);
          }
        });
    return crc.getValue();
  }

  static List<String> headings(Path table) throws IOException {
    try (BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(table), StandardCharsets.UTF_8))) {
      String first = reader.readLine();
      return first == null || first.isEmpty()
          ? Collections.emptyList()
          : Csv.rows(first + "\n").get(0);
    }
  }

  private Set<String> headings() throws IOException {
    Set<String> headings = new LinkedHashSet<>();
    for (Path part : parts.keySet()) {
      headings.addAll(headings(part));
    }
    return headings;
  }

  private void writeTo(OutputStream stream) throws IOException {
    Set<String> headings = headings();
    write(Stream.concat(Stream.of("File"), headings.stream()), stream);
    for (Map.Entry<Path, String> part : parts.entrySet()) {
      append(part.getKey(), part.getValue(), headings, stream);
    }
  }

  /** Copies a table's rows, after the input's name and under these headings. */
  private static void append(Path table, String name, Set<String> headings, OutputStream stream)
      throws IOException {
    List<Integer> columns = new ArrayList<>();
    try (BufferedReader reader = Files.newBufferedReader(table)) {
      Csv.read(
          reader,
          row -> {
            if (columns.isEmpty()) {
              headings.forEach(heading -> columns.add(row.indexOf(heading)));
            } else {
              write(
                  Stream.concat(
                      Stream.of(name),
                      columns.stream().map(column -> column < 0 ? "" : row.get(column))),
                  stream);
            }
          });
    }
  }

  private static void write(Stream<String> cells, OutputStream stream) throws IOException {
    stream.write(
        Csv.copiedLine(cells.collect(Collectors.toList())).getBytes(StandardCharsets.UTF_8));
  }
}

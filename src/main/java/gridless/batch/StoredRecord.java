package gridless.batch;

import gridless.imagej.result.PlaneResult;
import gridless.io.Disk;
import gridless.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One of the JSON files that a batch wrote, of this version or an earlier one. */
final class StoredRecord {
  private static final List<String> DISPLAY = Arrays.asList("colour", "show");

  private final Map<?, ?> fields;

  private StoredRecord(Map<?, ?> fields) {
    this.fields = fields;
  }

  /** Empty if the file is missing, damaged, or another program's. */
  static Optional<StoredRecord> read(Path file) throws IOException {
    try {
      return Files.isRegularFile(file) ? parse(Disk.read(file)) : Optional.empty();
    } catch (NoSuchFileException justRemoved) {
      return Optional.empty();
    }
  }

  static Optional<StoredRecord> parse(String text) {
    try {
      Object value = Json.parse(text);
      return value instanceof Map
              && ((Map<?, ?>) value).containsKey("format")
              && ((Map<?, ?>) value).containsKey("command")
          ? Optional.of(new StoredRecord((Map<?, ?>) value))
          : Optional.empty();
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  /** A value as it would be read back, so that it can be compared with one that was. */
  static Object stored(Object value) {
    return Json.parse(Json.of(value));
  }

  Object field(String name) {
    Object value = fields.get(name);
    return value == null ? "" : value;
  }

  List<String> texts(String name) {
    return field(name) instanceof List
        ? ((List<?>) field(name)).stream().map(String::valueOf).collect(Collectors.toList())
        : Collections.emptyList();
  }

  /** The endings of the files that it vouches for. None can lead out of its folder. */
  List<String> files() {
    return texts("files").stream()
        .filter(ending -> ending.matches("[\\w-]+(\\.[\\w-]+){0,3}"))
        .collect(Collectors.toList());
  }

  /** A field that has fields of its own; empty if there is none. */
  Map<?, ?> part(String name) {
    return field(name) instanceof Map ? (Map<?, ?>) field(name) : Collections.emptyMap();
  }

  /** Where the input was, for a message; empty if the record does not say. */
  String inputPath() {
    Object path = part("input").get("path");
    return path == null ? "" : " (" + path + ", seen from there)";
  }

  boolean isOfThisVersion() {
    return field("version").equals(Product.version()) && field("format").equals(ResultFiles.FORMAT);
  }

  /** A setting that was added after the record was written had its default. */
  Map<Object, Object> settings(Job job) {
    Map<Object, Object> settings = new HashMap<>((Map<?, ?>) stored(job.defaults()));
    settings.putAll(part("settings"));
    return settings;
  }

  boolean isOfReview() {
    return !part(ResultFiles.REVIEW).isEmpty();
  }

  boolean hasSettingsOf(Job job) {
    return hasSettings((Map<?, ?>) stored(job.settings()), job);
  }

  /** A review may have other colours and no further images, which changes no number. */
  boolean hasSettings(Map<?, ?> wanted, Job job) {
    Map<Object, Object> own = settings(job);
    Map<Object, Object> other = new HashMap<>(wanted);
    if (isOfReview()) {
      own.keySet().removeAll(DISPLAY);
      other.keySet().removeAll(DISPLAY);
    }
    return own.equals(other);
  }

  private Stream<Map<?, ?>> planes() {
    return field("planes") instanceof List
        ? ((List<?>) field("planes"))
            .stream().filter(Map.class::isInstance).map(plane -> (Map<?, ?>) plane)
        : Stream.empty();
  }

  /** Whether a person has changed the objects of any plane. */
  boolean isCorrected() {
    return planes().anyMatch(plane -> Boolean.TRUE.equals(plane.get(PlaneResult.CORRECTED)));
  }

  /** Whether it is of what a batch would search: not of a selection, or of a later plane alone. */
  boolean coversInput() {
    Integer first = 1;
    return !isOfReview()
        || (!files().contains(Outputs.SELECTION)
            && planes()
                .anyMatch(
                    plane -> first.equals(plane.get("slice")) && first.equals(plane.get("frame"))));
  }

  /** What was estimated of each plane. */
  double[] noises() {
    Object planes = field("planes");
    return (planes instanceof List ? (List<?>) planes : Collections.emptyList())
        .stream()
            .map(plane -> plane instanceof Map ? ((Map<?, ?>) plane).get("estimated") : null)
            .map(
                estimated -> estimated instanceof Map ? ((Map<?, ?>) estimated).get("noise") : null)
            .mapToDouble(
                noise -> noise instanceof Number ? ((Number) noise).doubleValue() : Double.NaN)
            .toArray();
  }
}

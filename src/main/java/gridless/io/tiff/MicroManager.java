package gridless.io.tiff;

import gridless.io.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The JSON that Micro-Manager and NDTiff write on each page: its axes, time and pixel size. */
final class MicroManager {
  private static final int TAG = 51123;
  private static final String SOURCE = "Micro-Manager's tags";
  private static final String[] AXES = {"channel", "z", "time"};

  private MicroManager() {}

  private static Map<?, ?> keys(TiffFile file, int page) {
    return page < 0 || page >= file.pages.size()
        ? Collections.emptyMap()
        : Json.mapOrEmpty(file.pages.get(page).text(TAG));
  }

  private static double number(Map<?, ?> keys, String name) {
    return keys.get(name) instanceof Number ? ((Number) keys.get(name)).doubleValue() : Double.NaN;
  }

  /** Empty unless every page names its axes. Any but channel, z and time tell the series apart. */
  static Optional<Hyperstack> layout(TiffFile file, int[] pages, int series) {
    Map<Integer, Map<?, ?>> places = new HashMap<>();
    for (int page : pages) {
      Object axes = keys(file, page).get("Axes");
      if (!(axes instanceof Map)) {
        return Optional.empty();
      }
      places.put(page, (Map<?, ?>) axes);
    }
    Function<Integer, Map<?, ?>> place = page -> places.getOrDefault(page, Collections.emptyMap());
    Function<Integer, Map<?, ?>> rest =
        page -> {
          Map<?, ?> others = new HashMap<>(place.apply(page));
          Stream.of(AXES).forEach(others::remove);
          return others;
        };
    List<Map<?, ?>> all =
        IntStream.of(pages).boxed().map(rest).distinct().collect(Collectors.toList());
    Map<?, ?> chosen = all.get(Math.min(series, all.size()) - 1);
    List<Integer> own =
        IntStream.of(pages)
            .boxed()
            .filter(page -> rest.apply(page).equals(chosen))
            .collect(Collectors.toList());

    // Numbered places come in their order, and named ones as they were recorded.
    List<List<Object>> values = new ArrayList<>();
    for (String axis : AXES) {
      values.add(
          own.stream()
              .<Object>map(page -> place.apply(page).get(axis))
              .distinct()
              .sorted(
                  Comparator.comparingDouble(
                      value -> value instanceof Number ? ((Number) value).doubleValue() : 0))
              .collect(Collectors.toList()));
    }
    if (values.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > 1000.0 * own.size()) {
      return Optional.empty();
    }
    Hyperstack layout =
        new Hyperstack(values.get(0).size(), values.get(1).size(), values.get(2).size())
            .from(SOURCE);
    layout.setSeries(series, all.size());
    for (int page : own) {
      layout.put(
          IntStream.range(0, 3)
              .map(k -> values.get(k).indexOf(place.apply(page).get(AXES[k])))
              .toArray(),
          page);
    }
    layout.warnOfBlanks();
    values
        .get(0)
        .forEach(
            name -> layout.metadata.channelNames.add(name instanceof String ? (String) name : ""));
    Scales.read(layout.firstPage(file), "", layout.metadata);
    double size = number(keys(file, own.get(0)), "PixelSizeUm");
    layout.metadata.setPixelSize(SOURCE, "um", size, size, 1);
    return Optional.of(layout);
  }

  /** The seconds at which the frames were recorded, with NaN where a page does not say. */
  static double[] timeStamps(TiffFile file, Hyperstack layout) {
    return layout
        .framePages()
        .mapToDouble(page -> number(keys(file, page), "ElapsedTime-ms") / 1e3)
        .toArray();
  }
}

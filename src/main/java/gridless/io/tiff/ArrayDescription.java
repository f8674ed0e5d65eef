package gridless.io.tiff;

import gridless.io.Json;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The shape and the axes by which tifffile describes an array, the slowest axis first. */
final class ArrayDescription {
  private final TiffPage main;
  private final Map<?, ?> keys;
  private final int[] shape;

  ArrayDescription(TiffPage main) {
    this.main = main;
    keys = Json.mapOrEmpty(String.join("", main.descriptions()));
    List<?> lengths =
        keys.get("shape") instanceof List ? (List<?>) keys.get("shape") : Collections.emptyList();
    shape =
        lengths.stream()
            .mapToInt(length -> length instanceof Integer ? (Integer) length : 0)
            .toArray();
  }

  /** The number of planes that follow the only page of a "truncated" file, or else 1. */
  int contiguousPlanes() {
    double values = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    return Boolean.TRUE.equals(keys.get("truncated"))
        ? (int) (values / main.width() / main.height() / main.samples())
        : 1;
  }

  /** Empty unless its channels, slices and frames account for just these pages. */
  Optional<Hyperstack> layout(int[] pages) {
    String axes = String.valueOf(keys.get("axes"));
    int[] sizes = {1, 1, 1};
    StringBuilder order = new StringBuilder();
    for (int k = Math.min(shape.length, axes.indexOf('Y')) - 1; k >= 0; k--) {
      int axis = "CZT".indexOf(axes.charAt(k));
      // The axis next to the rows may be stored as the samples of a page.
      boolean samples = main.isPlanar() && axes.charAt(k + 1) == 'Y' && shape[k] == main.samples();
      if (axis >= 0 && !samples) {
        sizes[axis] = shape[k];
        order.append("czt".charAt(axis));
      }
    }
    order.append("czt".replaceAll("[_" + order + "]", ""));

    double planes = IntStream.of(sizes).asDoubleStream().reduce(1, (a, b) -> b > 0 ? a * b : 0);
    return axes.contains("Y") && planes == pages.length && Hyperstack.isOrder(order.toString())
        ? Optional.of(Hyperstack.of(pages, order.toString(), sizes).from("tifffile's description"))
        : Optional.empty();
  }
}

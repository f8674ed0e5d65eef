package gridless.io.tiff;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The shape and the axes by which tifffile describes an array, the slowest axis first. */
final class ArrayDescription {
  private static final Pattern SHAPE = Pattern.compile("^\\{\"shape\": \\[([\\d, ]{1,99})\\]");
  private static final Pattern AXES = Pattern.compile("\"axes\": \"([A-Z]{2,9})\"");

  private ArrayDescription() {}

  /** Empty unless its channels, slices and frames account for just these pages. */
  static Optional<Hyperstack> layout(TiffPage main, int[] pages) {
    String text = String.join("", main.descriptions());
    Matcher shape = SHAPE.matcher(text);
    Matcher axes = AXES.matcher(text);
    if (!shape.find() || !axes.find()) {
      return Optional.empty();
    }
    String[] lengths = shape.group(1).split(", ", -1);
    int[] sizes = {1, 1, 1};
    StringBuilder order = new StringBuilder();
    for (int k = Math.min(lengths.length, axes.group(1).indexOf('Y')) - 1; k >= 0; k--) {
      int axis = "CZT".indexOf(axes.group(1).charAt(k));
      // The axis next to the rows may be stored as the samples of a page.
      boolean samples =
          main.isPlanar()
              && axes.group(1).charAt(k + 1) == 'Y'
              && lengths[k].equals("" + main.samples());
      if (axis >= 0 && !samples && lengths[k].matches("\\d{1,9}")) {
        sizes[axis] = Integer.parseInt(lengths[k]);
        order.append("czt".charAt(axis));
      }
    }
    order.append("czt".replaceAll("[_" + order + "]", ""));
    double planes = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    return planes == pages.length && Hyperstack.isOrder(order.toString())
        ? Optional.of(Hyperstack.of(pages, order.toString(), sizes))
        : Optional.empty();
  }
}

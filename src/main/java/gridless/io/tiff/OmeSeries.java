package gridless.io.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** An image of an OME-TIFF that has planes in the file itself. No other file is opened. */
final class OmeSeries {
  private static final String[] AXES = {"channel", "slice", "frame"};

  private final TiffFile file;
  private final OmeXml pixels;
  private final List<OmeXml> blocks;
  private final String order;
  private final int samples;

  /** Of the axes c, z and t. A page of several samples is one channel here. */
  private final int[] sizes;

  private OmeSeries(TiffFile file, OmeXml pixels, List<OmeXml> blocks) {
    this.file = file;
    this.pixels = pixels;
    this.blocks = blocks;
    int first = blocks.isEmpty() ? 0 : blocks.get(0).count("IFD", 0);
    samples = Math.max(1, file.pages.get(Math.min(first, file.pages.size() - 1)).samples());
    int channels = pixels.count("SizeC", 1);
    sizes =
        new int[] {
          channels % samples == 0 ? channels / samples : channels,
          pixels.count("SizeZ", 1),
          pixels.count("SizeT", 1)
        };
    order = pixels.text("DimensionOrder").toLowerCase(Locale.ROOT).replaceFirst("^xy", "");
    if (!Hyperstack.isOrder(order) || total() < 1 || total() > 1e15) {
      throw new OmeXml.Invalid("has no valid dimensions");
    }
  }

  /** Empty if the XML tells nothing of this file's pages; {@code warnings} then hears why. */
  static Optional<Hyperstack> layout(
      OmeXml root, TiffFile file, String name, int series, List<String> warnings) {
    try {
      return chosen(root, file, name, series, warnings);
    } catch (OmeXml.Invalid unusable) {
      warnings.add(String.valueOf(unusable.getMessage()));
      return Optional.empty();
    }
  }

  private static Optional<Hyperstack> chosen(
      OmeXml root, TiffFile file, String name, int series, List<String> warnings) {
    List<OmeXml> images = new ArrayList<>();
    root.children("Image").forEach(image -> images.addAll(image.children("Pixels")));
    Set<String> files = new TreeSet<>();
    for (OmeXml image : images) {
      image.children("TiffData").forEach(block -> files.add(reference(block)));
    }
    // A file keeps its UUID when it is renamed, and the only file of a set must be this one.
    String uuid = root.text("UUID");
    String own =
        files.size() == 1 && uuid.isEmpty()
            ? files.iterator().next()
            : files.stream()
                .filter(each -> !uuid.isEmpty() && each.startsWith(uuid + "/"))
                .findFirst()
                .orElse(files.stream().filter(f -> f.endsWith("/" + name)).findFirst().orElse(""));
    List<OmeSeries> here = new ArrayList<>();
    for (OmeXml image : images) {
      List<OmeXml> blocks = image.children("TiffData");
      boolean listed = !blocks.isEmpty();
      blocks.removeIf(block -> !reference(block).isEmpty() && !reference(block).equals(own));
      if (!blocks.isEmpty() || !listed) {
        here.add(new OmeSeries(file, image, blocks));
      }
    }
    files.removeAll(Arrays.asList("", own));
    if (here.isEmpty()) {
      if (!images.isEmpty() || !root.children("BinaryOnly").isEmpty()) {
        warnings.add(
            "its OME axes and pixel size are kept in or for another file, and were not read");
      }
      return Optional.empty();
    }
    Hyperstack layout = here.get(Math.min(series, here.size()) - 1).layout();
    layout.setSeries(series, here.size());
    if (!files.isEmpty()) {
      layout.metadata.warnings.add(
          "it refers to " + files.size() + " other file(s) of a set, which were not read with it");
    }
    return Optional.of(layout);
  }

  /** The UUID and the name of the file that holds a block of planes; empty for the file itself. */
  private static String reference(OmeXml block) {
    return block.children("UUID").stream()
        .map(uuid -> uuid.content() + "/" + uuid.text("FileName"))
        .findFirst()
        .orElse("");
  }

  private double total() {
    return (double) sizes[0] * sizes[1] * sizes[2];
  }

  /** The page of each plane that is here, by the plane's place in the dimension order. */
  private Map<Long, Integer> pages() {
    Map<Long, Integer> pages = new TreeMap<>();
    int stored = file.pages.size();
    for (int k = 0; blocks.isEmpty() && k < Math.min(stored, total()); k++) {
      pages.put((long) k, k);
    }
    for (OmeXml block : blocks) {
      long start = 0;
      for (int k = 2; k >= 0; k--) {
        int axis = "czt".indexOf(order.charAt(k));
        int first = block.count("First" + "CZT".charAt(axis), 0);
        // Some writers count the samples of a colour page as channels here.
        first /= axis == 0 && first >= sizes[0] ? samples : 1;
        if (first >= sizes[axis]) {
          throw new OmeXml.Invalid("places a plane outside the image");
        }
        start = start * sizes[axis] + first;
      }
      int page = block.count("IFD", 0);
      int usual = block.count("NumPlanes", block.text("IFD").isEmpty() ? stored : 1);
      int count = Math.min(block.count("PlaneCount", usual), stored - page);
      for (int k = 0; k < count && start + k < total(); k++) {
        pages.put(start + k, page + k);
      }
    }
    return pages;
  }

  /** Channels, slices and frames of which no plane is here are left out. */
  private Hyperstack layout() {
    Map<Long, Integer> pages = pages();
    int[][] present = new int[3][];
    Arrays.setAll(
        present,
        axis ->
            pages.keySet().stream()
                .mapToInt(index -> Hyperstack.position(index, order, sizes)[axis])
                .distinct()
                .sorted()
                .toArray());
    double places = (double) present[0].length * present[1].length * present[2].length;
    if (pages.isEmpty() || places > 1000.0 * pages.size()) {
      throw new OmeXml.Invalid("lists planes that the file lacks");
    }
    Hyperstack layout =
        new Hyperstack(present[0].length, present[1].length, present[2].length)
            .from(OmeMetadata.SOURCE);
    layout.present = present;
    pages.forEach(
        (index, page) -> {
          int[] position = Hyperstack.position(index, order, sizes);
          Arrays.setAll(position, axis -> Arrays.binarySearch(present[axis], position[axis]));
          layout.put(position, page);
        });
    for (int axis = 0; axis < 3; axis++) {
      if (present[axis].length < sizes[axis]) {
        layout.metadata.warnings.add(part(AXES[axis], present[axis], sizes[axis]));
      }
    }
    layout.warnOfBlanks();

    Scales.read(layout.firstPage(file), "", layout.metadata);
    OmeMetadata.read(pixels, samples == 1 ? present[0] : new int[0], present[2], layout.metadata);
    return layout;
  }

  private static String part(String axis, int[] present, int size) {
    String first =
        Arrays.stream(present)
            .limit(3)
            .mapToObj(k -> String.valueOf(k + 1))
            .collect(Collectors.joining(", ", "", present.length > 3 ? ", ..." : ""));
    return String.format(
        Locale.ROOT,
        "only %d of %d %ss are in the file (%s), and the results number them from 1",
        present.length,
        size,
        axis,
        first);
  }
}

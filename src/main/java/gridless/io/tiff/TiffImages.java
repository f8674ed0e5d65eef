package gridless.io.tiff;

import gridless.image.Plane;
import gridless.io.ImageJReader;
import gridless.io.ReaderNotes;
import gridless.io.TimeUnits;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Opens every kind of TIFF. Axes and calibration never depend on how the pixels are stored. */
public final class TiffImages {
  /**
   * A stack is read a plane at a time if it has more pixels, or may fill a sixteenth of the heap.
   */
  private static final long LONG_STACK = 30_000_000;

  private static final int NIH_IMAGE = 43_314;
  private static final int IPLAB = 34_122;

  private TiffImages() {}

  /**
   * Opens a series, counted from 1. The image's stack must be closed, if it is {@link
   * java.io.Closeable}.
   */
  public static ImagePlus open(File path, int series) throws IOException {
    return open(
        path, series, Math.min(LONG_STACK, Runtime.getRuntime().maxMemory() / (16 * Float.BYTES)));
  }

  /** The same, with a stack of more than so many pixels read a plane at a time. */
  public static ImagePlus open(File path, int series, long mostInMemory) throws IOException {
    TiffFile file = new TiffFile(path);
    boolean kept = false;
    try {
      int[] pages = mainPages(file);
      TiffPage main = file.pages.get(pages[0]);
      if (main.has(NIH_IMAGE) || main.has(IPLAB)) {
        // These keep a stack's further planes and its scale in tags that only ImageJ reads.
        return ImageJReader.open(path);
      }
      ImageJDescription description = new ImageJDescription(descriptions(file, main));
      Hyperstack layout = layout(file, path.getName(), pages, description, series);
      Plane.checkSize(layout.firstPage(file).width(), layout.firstPage(file).height());
      TiffStack stack = new TiffStack(file, layout, description.exists());
      boolean large =
          stack.getSize() > 1
              && (double) main.width() * main.height() * stack.getSize() > mostInMemory;
      ImagePlus plain = new ImagePlus(path.getName(), large ? stack : loaded(stack));
      plain.setDimensions(layout.channels * stack.bands, layout.slices, layout.frames);
      plain.setOpenAsHyperStack(plain.getNChannels() > 1 || plain.getNDimensions() > 3);
      ImagePlus image = layout.metadata.applyTo(new ImageJExtras(main, file.order).applyTo(plain));
      description.applyIntensities(image);
      ReaderNotes.setSeriesCount(image, layout.series);
      kept = large;
      return image;
    } finally {
      if (!kept) {
        file.close();
      }
    }
  }

  /** What a file says of its axes, whether or not its pixels can be read here. */
  public static TiffAxes axes(File path, int series) throws IOException {
    try (TiffFile file = new TiffFile(path)) {
      int[] pages = mainPages(file);
      ImageJDescription description =
          new ImageJDescription(descriptions(file, file.pages.get(pages[0])));
      Hyperstack layout = layout(file, path.getName(), pages, description, series);
      return new TiffAxes(
          layout, layout.contiguous > 0 ? IntStream.range(0, layout.contiguous).toArray() : pages);
    }
  }

  private static List<String> descriptions(TiffFile file, TiffPage main) {
    List<String> descriptions = file.pages.get(0).descriptions();
    descriptions.addAll(main.descriptions());
    return descriptions;
  }

  /** The pages that are like the first one that is no thumbnail, whether marked as one or not. */
  private static int[] mainPages(TiffFile file) {
    List<TiffPage> full =
        file.pages.stream().filter(page -> !page.isAuxiliary()).collect(Collectors.toList());
    List<TiffPage> candidates = full.isEmpty() ? file.pages : full;
    double largest = candidates.stream().mapToDouble(TiffImages::area).max().orElse(0);
    TiffPage main =
        candidates.stream()
            .filter(page -> 4 * area(page) > largest)
            .findFirst()
            .orElse(candidates.get(0));
    return IntStream.range(0, file.pages.size())
        .filter(k -> file.pages.get(k).isAuxiliary() == main.isAuxiliary())
        .filter(k -> file.pages.get(k).isLike(main) || LsmInfo.describes(file))
        .toArray();
  }

  private static double area(TiffPage page) {
    return (double) page.width() * page.height();
  }

  private static Hyperstack layout(
      TiffFile file, String name, int[] pages, ImageJDescription description, int series)
      throws IOException {
    TiffPage main = file.pages.get(pages[0]);
    List<String> warnings = new ArrayList<>();
    Optional<Hyperstack> ome =
        OmeXml.among(descriptions(file, main), warnings)
            .flatMap(root -> OmeSeries.layout(root, file, name, series, warnings));
    if (ome.isPresent() && description.exists()) {
      complete(ome.get().metadata, description, main);
    }
    Hyperstack layout =
        ome.isPresent()
            ? ome.get()
            : LsmInfo.describes(file)
                ? LsmInfo.layout(file, pages, series)
                : plain(file, pages, description, series);
    ReaderNotes.checkSeries(series, layout.series);

    layout.metadata.warnings.addAll(0, warnings);
    KeyedTags.readFei(main, layout.metadata);
    if (!layout.metadata.provenance.isMeasured && layout.contiguous == 0) {
      layout.metadata.setTimeStamps(MicroManager.timeStamps(file, layout));
    }
    return layout;
  }

  /**
   * That of a file that is neither OME-TIFF nor LSM. ImageJ's description is the last one written.
   */
  private static Hyperstack plain(
      TiffFile file, int[] pages, ImageJDescription description, int series) throws IOException {
    TiffPage main = file.pages.get(pages[0]);
    ArrayDescription array = new ArrayDescription(main);
    int stated =
        Math.max(
            Math.max(description.images(), array.contiguousPlanes()), main.count(MetaMorph.PLANES));
    // ImageJ counts each colour of 16-bit RGB as an image.
    boolean contiguous =
        file.pages.size() == 1
            && stated > 1
            && (description.images() != main.samples() || main.samples() == 1 || main.bits() == 8);
    if (contiguous) {
      new TiffPixels(file, main).checkPlanes(stated);
    }
    int[] planes = contiguous ? IntStream.range(0, stated).toArray() : pages;

    Optional<Hyperstack> known = Optional.empty();
    if (!description.exists()) {
      known = MetaMorph.layout(file, planes);
      known = known.isPresent() || contiguous ? known : MicroManager.layout(file, planes, series);
      known = known.isPresent() || contiguous ? known : KeyedTags.scanImage(file, planes);
    }
    Hyperstack layout =
        known.orElseGet(
            () -> array.layout(planes).orElseGet(() -> description.layout(planes, main.samples())));
    layout.contiguous = contiguous ? stated : 0;
    if (!known.isPresent()) {
      description.calibrate(main, layout.metadata);
    }

    long others = file.pages.stream().filter(page -> !page.isAuxiliary()).count() - pages.length;
    if (others > 0) {
      layout.metadata.warnings.add(others + " page(s) of another size or type were not read");
    }
    return layout;
  }

  /** What the OME-XML leaves out, ImageJ's description beside it may tell. */
  private static void complete(Metadata metadata, ImageJDescription description, TiffPage page) {
    Metadata told = new Metadata();
    description.calibrate(page, told);
    Calibration other = told.calibration;
    if (!metadata.calibration.scaled() && other.scaled()) {
      metadata.setPixelSize(
          told.provenance.pixelSize,
          other.getUnit(),
          other.pixelWidth,
          other.pixelHeight,
          other.pixelDepth);
    }
    if (metadata.calibration.frameInterval == 0) {
      metadata.setInterval(
          told.provenance.interval, other.frameInterval * TimeUnits.seconds(other.getTimeUnit()));
    }
  }

  private static ImageStack loaded(TiffStack stack) {
    ImageStack loaded = new ImageStack(stack.getWidth(), stack.getHeight());
    for (int n = 1; n <= stack.getSize(); n++) {
      loaded.addSlice(stack.getProcessor(n));
    }
    return loaded;
  }
}

package gridless.io.tiff;

import gridless.image.Plane;
import gridless.io.ImageJReader;
import gridless.io.ReaderNotes;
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

  /** MetaMorph's tag with an entry for each plane of an STK file. */
  private static final int METAMORPH_PLANES = 33629;

  private static final int NIH_IMAGE = 43_314;
  private static final int IPLAB = 34_122;

  private TiffImages() {}

  /** The image's stack must be closed, if it is {@link java.io.Closeable}. */
  public static ImagePlus open(File path) throws IOException {
    return open(path, Math.min(LONG_STACK, Runtime.getRuntime().maxMemory() / (16 * Float.BYTES)));
  }

  public static ImagePlus open(File path, long mostInMemory) throws IOException {
    TiffFile file = new TiffFile(path);
    boolean kept = false;
    try {
      int[] pages = mainPages(file);
      TiffPage main = file.pages.get(pages[0]);
      List<String> descriptions = file.pages.get(0).descriptions();
      descriptions.addAll(main.descriptions());
      ImageJDescription description = new ImageJDescription(descriptions);
      List<String> warnings = new ArrayList<>();
      if (main.has(NIH_IMAGE) || main.has(IPLAB)) {
        // These keep a stack's further planes and its scale in tags that only ImageJ reads.
        return ImageJReader.open(path);
      }
      Optional<Hyperstack> ome =
          OmeXml.among(descriptions)
              .flatMap(root -> OmeSeries.first(root, file, path.getName(), warnings));
      Hyperstack layout = ome.orElseGet(() -> layout(file, pages, description));
      if (ome.isPresent() && description.exists()) {
        complete(layout, description, main);
      }
      Plane.checkSize(layout.firstPage(file).width(), layout.firstPage(file).height());
      TiffStack stack = new TiffStack(file, layout, description.exists());
      boolean large =
          stack.getSize() > 1
              && (double) main.width() * main.height() * stack.getSize() > mostInMemory;
      ImagePlus plain = new ImagePlus(path.getName(), large ? stack : loaded(stack));
      plain.setDimensions(layout.channels * stack.bands, layout.slices, layout.frames);
      plain.setOpenAsHyperStack(plain.getNChannels() > 1 || plain.getNDimensions() > 3);
      plain.setCalibration(layout.calibration);
      description.applyIntensities(plain);
      ImagePlus image = new ImageJExtras(main, file.order).applyTo(plain);
      ReaderNotes.nameChannels(image, layout.channelNames);
      warnings.addAll(layout.warnings);
      warnings.forEach(warning -> ReaderNotes.warn(image, warning));
      kept = large;
      return image;
    } finally {
      if (!kept) {
        file.close();
      }
    }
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

  private static Hyperstack layout(TiffFile file, int[] pages, ImageJDescription description) {
    if (LsmInfo.describes(file)) {
      return LsmInfo.layout(file, pages);
    }
    TiffPage main = file.pages.get(pages[0]);
    int stated = Math.max(description.images(), main.count(METAMORPH_PLANES));
    // ImageJ counts each colour of 16-bit RGB as an image.
    boolean contiguous =
        file.pages.size() == 1 && stated > 1 && (stated != main.samples() || main.bits() == 8);
    if (contiguous) {
      new TiffPixels(file, main).checkPlanes(stated);
    }
    int[] planes = contiguous ? IntStream.range(0, stated).toArray() : pages;
    Hyperstack layout =
        ArrayDescription.layout(main, planes)
            .orElseGet(() -> description.layout(planes, main.samples()));
    layout.contiguous = contiguous ? stated : 0;
    layout.calibration = description.calibration(main);
    long others = file.pages.stream().filter(page -> !page.isAuxiliary()).count() - pages.length;
    if (others > 0) {
      layout.warnings.add(others + " page(s) of another size or type were not read");
    }
    return layout;
  }

  /** What the OME-XML leaves out, ImageJ's description beside it may tell. */
  private static void complete(Hyperstack layout, ImageJDescription description, TiffPage page) {
    Calibration other = description.calibration(page);
    if (!layout.calibration.scaled() && other.scaled()) {
      Scales.set(
          layout.calibration,
          other.getUnit(),
          other.pixelWidth,
          other.pixelHeight,
          other.pixelDepth);
    }
    if (layout.calibration.frameInterval == 0) {
      layout.calibration.frameInterval = other.frameInterval;
      layout.calibration.setTimeUnit(other.getTimeUnit());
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

package gridless.imagej;

import gridless.network.Intensities;
import gridless.numeric.Stats;
import gridless.table.Region;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The outlines of an image's cells or other regions, wherever they came from. Immutable. */
public final class Regions {
  /**
   * The property of an outline that is one slice of a label. Any other goes through a whole stack.
   */
  private static final String SECTION = "gridless.section";

  /** Each has a name, and is as a file would give it back. */
  private final List<Roi> rois = new ArrayList<>();

  /** That of the file or the ROI Manager as they were when the outlines were taken from them. */
  public final OptionalLong checksum;

  /** Takes the areas among some ROIs. One without a name gets its number. */
  public Regions(List<Roi> given) {
    checksum = OptionalLong.empty();
    for (Roi roi : given) {
      if (roi.isArea()
          && !(roi instanceof ImageRoi || roi instanceof TextRoi)
          && roi.getProperty(Shapes.OWNER) == null) {
        Roi copy = RoiDecoder.openFromByteArray(RoiEncoder.saveAsByteArray(roi));
        copy.setName(
            roi.getName() == null || roi.getName().isEmpty()
                ? String.valueOf(rois.size() + 1)
                : roi.getName());
        rois.add(copy);
      }
    }
  }

  private Regions(Regions outlines, OptionalLong checksum) {
    rois.addAll(outlines.rois);
    this.checksum = checksum;
  }

  public Regions withChecksum(OptionalLong sum) {
    return new Regions(this, sum);
  }

  /** Those of a label image, which has one plane or one for each slice and frame of an image. */
  public static Regions ofLabels(ImagePlus labels, ImagePlus image) {
    int planes = image.getNSlices() * image.getNFrames();
    if (labels.getWidth() != image.getWidth()
        || labels.getHeight() != image.getHeight()
        || (labels.getStackSize() != 1 && labels.getStackSize() != planes)) {
      throw new IllegalArgumentException(
          "it is "
              + size(labels, labels.getStackSize())
              + ", but the image is "
              + size(image, planes));
    }
    if (labels.getType() == ImagePlus.COLOR_RGB) {
      throw new IllegalArgumentException("it is in colour, and no label image");
    }
    List<Roi> rois = new ArrayList<>();
    for (int n = 1; n <= labels.getStackSize(); n++) {
      for (Roi roi :
          outlines(
              labels.getStack().getProcessor(n),
              labels.getCalibration().isSigned16Bit() ? Short.MIN_VALUE : 0)) {
        if (labels.getStackSize() > 1) {
          roi.setPosition(0, (n - 1) % image.getNSlices() + 1, (n - 1) / image.getNSlices() + 1);
          roi.setProperty(SECTION, "true");
        }
        rois.add(roi);
      }
    }
    return new Regions(rois);
  }

  private static String size(ImagePlus image, int planes) {
    return image.getWidth()
        + " x "
        + image.getHeight()
        + (planes > 1 ? " x " + planes : "")
        + " pixels";
  }

  private static List<Roi> outlines(ImageProcessor labels, int offset) {
    Map<Integer, Rectangle> boxes = new TreeMap<>();
    for (int y = 0; y < labels.getHeight(); y++) {
      for (int x = 0; x < labels.getWidth(); x++) {
        float value = labels.getf(x, y) + offset;
        if (!(value >= 0 && value == (int) value)) {
          throw new IllegalArgumentException(
              "it has the value " + value + ", and labels are whole numbers from 0");
        }
        if (value > 0) {
          boxes.merge((int) value, new Rectangle(x, y, 1, 1), Rectangle::union);
        }
      }
    }
    List<Roi> rois = new ArrayList<>();
    boxes.forEach(
        (label, box) -> {
          ByteProcessor mask = new ByteProcessor(box.width, box.height);
          for (int y = 0; y < box.height; y++) {
            for (int x = 0; x < box.width; x++) {
              mask.set(x, y, labels.getf(box.x + x, box.y + y) + offset == label ? 1 : 0);
            }
          }
          mask.setThreshold(1, 1, ImageProcessor.NO_LUT_UPDATE);
          Roi roi = new ThresholdToSelection().convert(mask);
          roi.setLocation(box.x, box.y);
          roi.setName(label.toString());
          rois.add(roi);
        });
    return rois;
  }

  /** Itself, unless an outline lies mostly outside an image, and so was drawn on another. */
  public Regions checked(ImagePlus image) {
    for (Roi roi : rois) {
      Rectangle box = roi.getBounds();
      if (!new Rectangle(image.getWidth(), image.getHeight())
          .contains(box.getCenterX(), box.getCenterY())) {
        throw new IllegalArgumentException(
            "the outline " + roi.getName() + " lies outside the image of " + size(image, 1));
      }
    }
    return this;
  }

  /** Copies of all. */
  public List<Roi> rois() {
    return rois.stream().map(roi -> (Roi) roi.clone()).collect(Collectors.toList());
  }

  /** Copies of those on a plane's slice and frame, in whichever channel they were drawn. */
  public List<Roi> outlines(Source source) {
    return rois().stream().filter(source::holdsInAnyChannel).collect(Collectors.toList());
  }

  /** The same for its tables. */
  public List<Region> on(Source source) {
    List<Roi> outlines = outlines(source);
    if (!source.isStack()) {
      return on(source, outlines);
    }
    List<Source> slices = source.slices();
    return outlines.stream().anyMatch(roi -> roi.getProperty(SECTION) != null)
        ? Region.stacked(
            slices.stream()
                .map(
                    slice ->
                        on(
                            slice,
                            outlines.stream()
                                .filter(slice::holdsInAnyChannel)
                                .collect(Collectors.toList())))
                .collect(Collectors.toList()))
        : on(slices.get(0), outlines).stream()
            .map(region -> region.through(slices.size()))
            .collect(Collectors.toList());
  }

  private static List<Region> on(Source source, List<Roi> outlines) {
    Intensities searched = Intensities.of(source.pixels());
    List<Region> regions = new ArrayList<>();
    for (Roi roi : outlines) {
      Rectangle box = roi.getBounds();
      ImageProcessor mask = roi.getMask();
      Region.Mask own =
          (x, y) -> box.contains(x, y) && (mask == null || mask.get(x - box.x, y - box.y) > 0);
      // A point on the image's border belongs to the pixel within.
      Region.Mask inside =
          (x, y) ->
              own.has(
                  (int) Stats.clamp(x, 0, source.image.getWidth() - 1),
                  (int) Stats.clamp(y, 0, source.image.getHeight() - 1));
      long pixels = 0;
      for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
          pixels += inside.has(x, y) && Double.isFinite(searched.at(x, y)) ? 1 : 0;
        }
      }
      regions.add(new Region(roi.getName(), pixels, inside));
    }
    return regions;
  }
}

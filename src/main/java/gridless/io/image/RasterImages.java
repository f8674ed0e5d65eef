package gridless.io.image;

import gridless.image.Plane;
import gridless.io.Palette;
import gridless.io.Refusals;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/**
 * Opens PNG, GIF and BMP with the values that they store. ImageJ paints them first, which blends
 * transparent pixels with white and puts greys through a gamma curve.
 */
final class RasterImages {
  private RasterImages() {}

  private interface Decoding<T> {
    T from(ImageReader reader) throws IOException;
  }

  static ImagePlus open(File file) throws IOException {
    return decode(
        file,
        reader -> {
          boolean animated = reader.getFormatName().equals("gif") && reader.getNumImages(true) > 1;
          ImageStack stack = animated ? frames(reader) : channels(reader.read(0));
          ImagePlus image = new ImagePlus(file.getName(), stack);
          if (!animated && stack.getSize() > 1) {
            image.setDimensions(stack.getSize(), 1, 1);
            image.setOpenAsHyperStack(true);
          }
          return image;
        });
  }

  /** A JPEG that is cut off only warns, and only when it is decoded. */
  static void checkJpeg(File file) throws IOException {
    List<String> warnings = new ArrayList<>();
    int bands =
        decode(
            file,
            reader -> {
              reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
              return reader.readRaster(0, null).getNumBands();
            });
    if (warnings.stream().anyMatch(w -> w.matches("(?i).*(truncated|premature).*"))) {
      throw Refusals.cutOff();
    }
    if (bands > 3) {
      throw Refusals.because("CMYK JPEG is not supported; save it as RGB");
    }
  }

  private static <T> T decode(File file, Decoding<T> decoding) throws IOException {
    try (ImageInputStream stream = new FileImageInputStream(file)) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
      if (!readers.hasNext()) {
        throw Refusals.damaged("its header cannot be read", null);
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(stream);
        Plane.checkSize(reader.getWidth(0), reader.getHeight(0));
        return decoding.from(reader);
      } catch (IOException | RuntimeException failure) {
        if (String.valueOf(failure.getMessage())
            .matches("Unsupported JPEG (process|data prec).*")) {
          throw Refusals.unsupported("lossless, arithmetic or 12-bit JPEG");
        }
        IllegalArgumentException refusal = Refusals.ownOrDamaged("it cannot be decoded", failure);
        boolean atEnd = refusal.getCause() != null && stream.getStreamPosition() >= file.length();
        throw atEnd ? Refusals.cutOff() : refusal;
      } finally {
        reader.dispose();
      }
    }
  }

  /** One plane, or three for 16-bit colour. */
  private static ImageStack channels(BufferedImage picture) {
    int width = picture.getWidth();
    int height = picture.getHeight();
    ImageStack stack = new ImageStack(width, height);
    ColorModel model = picture.getColorModel();
    Raster raster = picture.getRaster();
    if (model instanceof IndexColorModel) {
      stack.addSlice(indexed(band(raster, 0), (IndexColorModel) model));
    } else if (!(model instanceof ComponentColorModel)) {
      stack.addSlice(
          new ColorProcessor(width, height, picture.getRGB(0, 0, width, height, null, 0, width)));
    } else if (model.hasAlpha() && isDrawnInAlpha(raster)) {
      // As it looks on a ground that sets it off.
      ImageProcessor opacity = band(raster, raster.getNumBands() - 1);
      if (raster.getSample(0, 0, 0) < 1 << (model.getComponentSize(0) - 1)) {
        opacity.invertLut();
      }
      stack.addSlice(opacity);
    } else if (model.getNumColorComponents() == 3 && model.getComponentSize(0) == 8) {
      ColorProcessor colours = new ColorProcessor(width, height);
      for (int c = 0; c < 3; c++) {
        colours.setChannel(c + 1, (ByteProcessor) band(raster, c));
      }
      stack.addSlice(colours);
    } else {
      for (int c = 0; c < model.getNumColorComponents(); c++) {
        stack.addSlice(band(raster, c));
      }
    }
    return stack;
  }

  private static ImageProcessor indexed(ImageProcessor indices, IndexColorModel map) {
    if (!Palette.isLut(map)) {
      return Palette.colours(indices, map);
    }
    indices.setLut(new LUT(map, 0, 255));
    return indices;
  }

  /** Whether all pixels have one colour, so that only their opacity can show anything. */
  private static boolean isDrawnInAlpha(Raster raster) {
    for (int c = 0; c < raster.getNumBands() - 1; c++) {
      for (int i = 0; i < raster.getWidth() * raster.getHeight(); i++) {
        int value = raster.getSample(i % raster.getWidth(), i / raster.getWidth(), c);
        if (value != raster.getSample(0, 0, c)) {
          return false;
        }
      }
    }
    return true;
  }

  private static ImageProcessor band(Raster raster, int band) {
    int width = raster.getWidth();
    ImageProcessor plane =
        raster.getSampleModel().getSampleSize(band) > 8
            ? new ShortProcessor(width, raster.getHeight())
            : new ByteProcessor(width, raster.getHeight());
    int[] row = new int[width];
    for (int y = 0; y < raster.getHeight(); y++) {
      plane.putRow(0, y, raster.getSamples(0, y, width, 1, band, row), width);
    }
    return plane;
  }

  /** A later frame of a GIF holds only what changed. */
  private static ImageStack frames(ImageReader reader) throws IOException {
    ColorProcessor shown = new ColorProcessor(reader.getWidth(0), reader.getHeight(0));
    ImageStack stack = new ImageStack(shown.getWidth(), shown.getHeight());
    boolean cleared = true;
    for (int n = 0; n < reader.getNumImages(true); n++) {
      IIOMetadata frame = reader.getImageMetadata(n);
      int left = Integer.parseInt(attribute(frame, "ImageDescriptor", "imageLeftPosition"));
      int top = Integer.parseInt(attribute(frame, "ImageDescriptor", "imageTopPosition"));
      Plane.checkSize(reader.getWidth(n), reader.getHeight(n));
      BufferedImage part = reader.read(n);
      ColorProcessor next = (ColorProcessor) shown.duplicate();
      for (int y = 0; y < part.getHeight(); y++) {
        for (int x = 0; x < part.getWidth(); x++) {
          int colour = part.getRGB(x, y);
          if (cleared || colour >>> 24 > 0) {
            next.putPixel(left + x, top + y, colour);
          }
        }
      }
      stack.addSlice(next);
      String disposal = attribute(frame, "GraphicControlExtension", "disposalMethod");
      cleared = disposal.equals("restoreToBackgroundColor");
      shown = disposal.equals("restoreToPrevious") ? shown : next;
    }
    return stack;
  }

  private static String attribute(IIOMetadata frame, String element, String name) {
    IIOMetadataNode root = (IIOMetadataNode) frame.getAsTree(frame.getNativeMetadataFormatName());
    IIOMetadataNode node = (IIOMetadataNode) root.getFirstChild();
    while (node != null && !node.getNodeName().equals(element)) {
      node = (IIOMetadataNode) node.getNextSibling();
    }
    return node == null ? "" : node.getAttribute(name);
  }
}

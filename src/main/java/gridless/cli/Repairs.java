package gridless.cli;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** Mends or refuses the images that ImageJ opens with wrong values and no complaint. */
final class Repairs {
  private static final int PNG_COLOUR_TYPE_AT = 25;
  private static final int GREY_WITH_ALPHA = 4;

  private Repairs() {}

  /** Undoes the wrap-around of unsigned 32-bit integers. */
  static void unsign(ImagePlus image) {
    for (int n = 1; n <= image.getStackSize() && image.getBitDepth() == 32; n++) {
      float[] pixels = (float[]) image.getStack().getPixels(n);
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] += pixels[i] < 0 ? 0x1p32f : 0;
      }
    }
  }

  /** ImageJ turns a grey PNG with alpha into RGB, through a gamma curve. */
  static ImagePlus withoutAlpha(File file, ImagePlus opened) throws IOException {
    try (RandomAccessFile png = new RandomAccessFile(file, "r")) {
      png.seek(PNG_COLOUR_TYPE_AT);
      if (png.read() != GREY_WITH_ALPHA) {
        return opened;
      }
    }
    Raster raster = ImageIO.read(file).getRaster();
    float[] grey = new float[raster.getWidth() * raster.getHeight()];
    raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, grey);
    return new ImagePlus("", new FloatProcessor(raster.getWidth(), raster.getHeight(), grey));
  }

  /** ImageJ ignores a FITS file's scale and its marker for missing pixels. */
  static void checkFits(ImagePlus image) {
    String header = String.valueOf(image.getInfoProperty());
    if (card(header, "BSCALE", 1) != 1) {
      throw new IllegalArgumentException("FITS with a BSCALE other than 1 is not supported");
    }
    double blank = card(header, "BLANK", Double.NaN);
    double zero = card(header, "BZERO", 0);
    for (int i = 0; i < image.getWidth() * image.getHeight() && !Double.isNaN(blank); i++) {
      double value = image.getCalibration().getCValue(image.getProcessor().getf(i));
      if (value == blank || value == blank + zero) {
        throw new IllegalArgumentException("FITS with BLANK pixels is not supported; use NaN");
      }
    }
  }

  private static double card(String header, String key, double otherwise) {
    Matcher card =
        Pattern.compile("(?m)^" + key + " *= *([-+]?(\\d+\\.?\\d*|\\.\\d+)([ED][-+]?\\d+)?)")
            .matcher(header);
    return card.find() ? Double.parseDouble(card.group(1).replace('D', 'E')) : otherwise;
  }
}

package gridless.io.tiff;

import gridless.io.Refusals;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.IntStream;

/** The keys and values by which ImageJ, Micro-Manager and tifffile describe a hyperstack. */
final class ImageJDescription {
  static final String SOURCE = "ImageJ's description";

  private final Properties keys = new Properties();

  /** Empty if none of the descriptions is ImageJ's. */
  ImageJDescription(List<String> descriptions) {
    for (String text : descriptions) {
      if (text.startsWith("ImageJ") && keys.isEmpty()) {
        try {
          // A backslash is only an escape before the code of a character.
          keys.load(new StringReader(text.replaceAll("\\\\(?!u\\p{XDigit}{4})", "/")));
        } catch (IOException impossible) {
          throw Refusals.damaged("its description cannot be read", impossible);
        }
      }
    }
  }

  boolean exists() {
    return !keys.isEmpty();
  }

  /** The number of planes that it states, or 1. */
  int images() {
    return count("images");
  }

  private int count(String key) {
    return (int) Math.max(1, number(key, 1));
  }

  private double number(String key, double otherwise) {
    double value = Tools.parseDouble(keys.getProperty(key, "").trim());
    return Double.isFinite(value) ? value : otherwise;
  }

  /** Pages that it does not account for are slices. Each page has so many {@code samples}. */
  Hyperstack layout(int[] pages, int samples) {
    int channels = count("channels");
    double others = (double) count("slices") * count("frames");
    if (channels == samples && others == pages.length) {
      channels = 1;
    }
    String order = keys.getProperty("order", "czt").trim().toLowerCase(Locale.ROOT);
    order = order.replaceFirst("^xy", "").replace("(default)", "");
    if (channels * others == pages.length && Hyperstack.isOrder(order)) {
      return Hyperstack.of(pages, order, channels, count("slices"), count("frames"))
          .from(exists() ? SOURCE : "");
    }
    // An acquisition that was stopped, or that goes on in another file, has fewer frames.
    double frame = (double) channels * count("slices");
    boolean shortened = channels * others > pages.length && frame <= pages.length;
    if (shortened && Hyperstack.isOrder(order) && order.endsWith("t")) {
      int frames = (int) (pages.length / frame);
      Hyperstack layout =
          Hyperstack.of(pages, order, channels, count("slices"), frames).from(SOURCE);
      layout.metadata.warnings.add(
          "only " + frames + " of " + count("frames") + " frames are in the file");
      return layout;
    }
    Hyperstack layout = Hyperstack.of(pages, "czt", 1, pages.length, 1);
    if (channels * others > 1) {
      layout.metadata.warnings.add(
          "the stated axes do not fit the file's pages, so all count as slices");
    }
    return layout;
  }

  /** Calibrates by it and by a page's resolution. */
  void calibrate(TiffPage page, Metadata metadata) {
    Scales.read(page, keys.getProperty("unit", "").trim(), metadata);
    Calibration calibration = metadata.calibration;
    calibration.pixelDepth = Math.abs(number("spacing", 1));
    calibration.xOrigin = number("xorigin", 0);
    calibration.yOrigin = number("yorigin", 0);
    calibration.zOrigin = number("zorigin", 0);
    calibration.setInvertY(isSet("inverty"));
    calibration.frameInterval = number("finterval", 0);
    calibration.setTimeUnit(keys.getProperty("tunit", "sec"));
    calibration.setYUnit(keys.getProperty("yunit"));
    calibration.setZUnit(keys.getProperty("zunit"));
    metadata.provenance.interval = calibration.frameInterval > 0 ? SOURCE : "";
  }

  private boolean isSet(String key) {
    return keys.getProperty(key, "").trim().equals("true");
  }

  /** Gives an image the function that calibrates its intensities, and its display range. */
  void applyIntensities(ImagePlus image) {
    String unit = keys.getProperty("vunit");
    int function = (int) number("cf", Calibration.NONE);
    double[] coefficients =
        IntStream.range(0, 5)
            .mapToDouble(k -> number("c" + k, Double.NaN))
            .filter(Double::isFinite)
            .toArray();
    boolean fitted =
        function >= Calibration.STRAIGHT_LINE
            && function <= Calibration.EXP_RECOVERY
            && coefficients.length >= 2;
    if (unit != null
        && image.getBitDepth() <= 16
        && (fitted || function == Calibration.UNCALIBRATED_OD)) {
      image.getCalibration().setFunction(function, coefficients, unit, isSet("zeroclip"));
    }
    if (image.getBitDepth() != 24 && number("min", 0) < number("max", 0)) {
      image.getProcessor().setMinAndMax(number("min", 0), number("max", 0));
    }
    if (isSet("8bitcolor") && image.getBitDepth() == 8) {
      image.setTypeToColor256();
    }
  }
}

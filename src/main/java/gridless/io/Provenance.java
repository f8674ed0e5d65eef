package gridless.io;

import ij.ImagePlus;
import java.util.Optional;

/**
 * Where a reader found an image's axes, pixel size and frame interval, and the frames' times if
 * they are uneven. It travels with the image to its summary. An empty source means that there is
 * none.
 */
public final class Provenance {
  private static final String PROPERTY = "gridless.provenance";

  public String axes = "";
  public String pixelSize = "";
  public String interval = "";

  /** Whether the interval is from time stamps, and so no default. */
  public boolean isMeasured;

  /** Of each frame, in frame intervals from the first; empty if they are evenly spaced. */
  public double[] times = {};

  /** That of an image which was read here, and not opened by the user. */
  public static Optional<Provenance> of(ImagePlus image) {
    return Optional.ofNullable((Provenance) image.getProperty(PROPERTY));
  }

  /** All from one source, as far as the image has them. */
  public static Provenance from(String source, ImagePlus image) {
    Provenance all = new Provenance();
    all.axes = image.getNChannels() * image.getNFrames() > 1 ? source : "";
    all.pixelSize = image.getCalibration().scaled() ? source : "";
    all.interval = image.getCalibration().frameInterval > 0 ? source : "";
    return all;
  }

  /** The image then keeps its own scale, whatever ImageJ's global one is. */
  public ImagePlus attachTo(ImagePlus image) {
    image.setIgnoreGlobalCalibration(true);
    image.setProperty(PROPERTY, this);
    return image;
  }
}

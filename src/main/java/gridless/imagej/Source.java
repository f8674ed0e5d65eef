package gridless.imagej;

import gridless.Polarity;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Rectangle;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** The plane of an ImagePlus that a command works on. The image is only read. */
public final class Source {
  public final ImagePlus image;

  /** From 1; or 0 for the brightness of an RGB image. */
  public final int channel;

  public final int slice;
  public final int frame;

  /** The channel of the stack, which is not {@link #channel} if that is a colour of RGB. */
  private final int stackChannel;

  private final float[] values;

  /** The brightness of each colour, if the pixels are only indices into a palette; else empty. */
  private final float[] palette;

  /** Copies the current slice and frame; {@code channel} 0 is the current one, or brightness. */
  public Source(ImagePlus image, int channel) {
    boolean rgb = image.getType() == ImagePlus.COLOR_RGB;
    int channels = rgb ? 3 : image.getNChannels();
    if (channel < 0 || channel > channels) {
      throw new IllegalArgumentException(
          "there is no channel " + channel + ": the image has " + channels);
    }
    this.image = image;
    int[] position = image.convertIndexToPosition(image.getCurrentSlice());
    stackChannel = rgb || channel == 0 ? position[0] : channel;
    this.channel = rgb ? channel : stackChannel;
    slice = position[1];
    frame = position[2];
    ImageProcessor plane =
        stackIndex() == image.getCurrentSlice()
            ? image.getProcessor()
            : image.getStack().getProcessor(stackIndex());
    values = new float[image.getWidth() * image.getHeight()];
    Calibration calibration = image.getCalibration();
    palette = palette(image, plane);
    boolean calibrated = calibration.calibrated() && image.getBitDepth() <= 16;
    for (int i = 0; i < values.length; i++) {
      if (rgb) {
        values[i] = colour(plane.get(i));
      } else if (palette.length > 0) {
        values[i] = palette[plane.get(i)];
      } else {
        values[i] = calibrated ? (float) calibration.getCValue(plane.get(i)) : plane.getf(i);
      }
    }
  }

  /** A palette jumps from colour to colour, where a LUT for measured values runs smoothly. */
  private static float[] palette(ImagePlus image, ImageProcessor plane) {
    if (image.getBitDepth() != 8 || image.isComposite()) {
      return new float[0];
    }
    float[] brightness = new float[256];
    double jumps = 0;
    for (int i = 0; i < brightness.length; i++) {
      brightness[i] = brightness(plane.getColorModel().getRGB(i));
      jumps += i == 0 ? 0 : Math.abs(brightness[i] - brightness[i - 1]);
    }
    return image.getType() == ImagePlus.COLOR_256 || jumps > 6 * 255 ? brightness : new float[0];
  }

  private static float brightness(int rgb) {
    return (((rgb >> 16) & 255) + ((rgb >> 8) & 255) + (rgb & 255)) / 3f;
  }

  /** The calibrated intensities, with NaN outside an area selection. */
  public RandomAccessibleInterval<FloatType> pixels() {
    Roi roi = image.getRoi();
    int width = image.getWidth();
    float[] selected = values;
    if (roi != null && roi.isArea()) {
      selected = new float[values.length];
      Rectangle bounds = roi.getBounds();
      ImageProcessor mask = roi.getMask();
      for (int i = 0; i < selected.length; i++) {
        int x = i % width;
        int y = i / width;
        boolean inside =
            bounds.contains(x, y)
                && (mask == null || mask.getPixel(x - bounds.x, y - bounds.y) > 0);
        selected[i] = inside ? values[i] : Float.NaN;
      }
    }
    return ArrayImgs.floats(selected, width, image.getHeight());
  }

  /** Turns a polarity as seen on screen into that of the values, or back. */
  public Polarity translate(Polarity polarity) {
    if (inverted() && polarity == Polarity.BRIGHT) {
      return Polarity.DARK;
    }
    return inverted() && polarity == Polarity.DARK ? Polarity.BRIGHT : polarity;
  }

  /** Ties a ROI to this plane. */
  void place(Roi roi) {
    if (image.isHyperStack() || image.isComposite()) {
      roi.setPosition(stackChannel, slice, frame);
    } else if (image.getStackSize() > 1) {
      roi.setPosition(stackIndex());
    }
  }

  /** The calibrated intensities of the whole plane. */
  float[] values() {
    return values;
  }

  /** Whether higher intensities look darker, by an inverting LUT or a falling calibration. */
  boolean inverted() {
    if (palette.length > 0) {
      return false;
    }
    boolean lut =
        image instanceof CompositeImage
            ? ((CompositeImage) image).getChannelLut(stackChannel).getRGB(255) == 0xff000000
            : image.isInvertedLut();
    Calibration calibration = image.getCalibration();
    return lut
        != (calibration.calibrated() && calibration.getCValue(200) < calibration.getCValue(50));
  }

  /** Whether the plane is shown in red or magenta. */
  boolean isReddish() {
    LUT lut =
        image instanceof CompositeImage
            ? ((CompositeImage) image).getChannelLut(stackChannel)
            : image.getProcessor().getLut();
    return lut != null && lut.getMapSize() == 256 && lut.getRed(255) > 2 * lut.getGreen(255);
  }

  private int stackIndex() {
    return image.getStackIndex(stackChannel, slice, frame);
  }

  private float colour(int rgb) {
    return channel > 0 ? (float) ((rgb >> (8 * (3 - channel))) & 255) : brightness(rgb);
  }
}

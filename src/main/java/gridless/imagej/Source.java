package gridless.imagej;

import gridless.Polarity;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.seed.ChannelWeights;
import gridless.table.PlaneLabel;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.basictypeaccess.FloatAccess;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;

/**
 * The plane of an ImagePlus that a command works on, or all slices of a frame. The image is only
 * read.
 */
public final class Source {
  public final ImagePlus image;

  /** From 1; or 0 for the brightness of an RGB image, and for a sum of channels. */
  public final int channel;

  /** From 1; or 0 for a whole stack, whose pixels are its projection. */
  public final int slice;

  public final int frame;

  /** The channel of the stack, which is not {@link #channel} if that is a colour of RGB. */
  private final int stackChannel;

  /** The area that was selected when the work began. */
  private final @Nullable Roi selection;

  /** The brightness of each colour, if the pixels are only indices into a palette; else empty. */
  private final float[] palette;

  /** The weight of each channel, if it stands for their sum; else empty. */
  private double[] weights = {};

  /** The only part that is searched, for a preview; or null for all. */
  private @Nullable Rectangle part;

  /** The plane's place in the stack. */
  private int index;

  private Source(
      ImagePlus image,
      int channel,
      int stackChannel,
      int slice,
      int frame,
      @Nullable Roi selection,
      float[] palette) {
    this.image = image;
    this.channel = channel;
    this.stackChannel = stackChannel;
    this.slice = slice;
    this.frame = frame;
    this.selection = selection;
    this.palette = palette;
    index = image.getStackIndex(stackChannel, Math.max(1, slice), frame);
  }

  /**
   * The current plane or all planes; {@code channel} 0 is the current one or all, or brightness.
   */
  public static List<Source> of(ImagePlus image, int channel, boolean all) {
    boolean rgb = image.getType() == ImagePlus.COLOR_RGB;
    int channels = rgb ? 3 : image.getNChannels();
    if (channel < 0 || channel > channels) {
      throw new IllegalArgumentException(
          "there is no channel " + channel + ": the image has " + channels);
    }
    Roi roi = image.getRoi();
    Roi area = roi != null && roi.isArea() ? (Roi) roi.clone() : null;
    float[] palette = IndexedColours.of(image);
    int[] current = image.convertIndexToPosition(image.getCurrentSlice());
    int wanted = rgb || channel == 0 ? (all ? 0 : current[0]) : channel;
    List<Source> sources = new ArrayList<>();
    for (int n = 1; n <= image.getStackSize(); n++) {
      int[] at = image.convertIndexToPosition(n);
      if ((wanted == 0 || at[0] == wanted)
          && (all || (at[1] == current[1] && at[2] == current[2]))) {
        sources.add(new Source(image, rgb ? channel : at[0], at[0], at[1], at[2], area, palette));
      }
    }
    return sources;
  }

  /** The spectrogram of a sound's track, which results name as their channel. */
  public static Source ofTrack(ImagePlus spectrogram, int track) {
    return new Source(spectrogram, track, 1, 1, 1, null, new float[0]);
  }

  /** This slice and frame in each channel, or in each colour. */
  public List<Source> everyChannel() {
    boolean rgb = image.getType() == ImagePlus.COLOR_RGB;
    return IntStream.rangeClosed(1, rgb ? 3 : image.getNChannels())
        .mapToObj(
            c -> {
              Source other =
                  new Source(image, c, rgb ? stackChannel : c, slice, frame, selection, palette);
              other.part = part;
              other.index = index + other.stackChannel - stackChannel;
              return other;
            })
        .collect(Collectors.toList());
  }

  /** All slices of its channel and frame. */
  public Source asStack() {
    return atSlice(0);
  }

  public boolean isStack() {
    return slice == 0;
  }

  private Source atSlice(int number) {
    Source other = copy(channel, number, frame, selection);
    other.index = image.getStackIndex(stackChannel, Math.max(1, number), frame);
    return other;
  }

  /** Those of a stack. */
  List<Source> slices() {
    return IntStream.rangeClosed(1, image.getNSlices())
        .mapToObj(this::atSlice)
        .collect(Collectors.toList());
  }

  /** The {@link #pixels} of all slices. */
  public RandomAccessibleInterval<FloatType> voxels() {
    return Views.stack(slices().stream().map(Source::pixels).collect(Collectors.toList()));
  }

  /** What tables say of it. */
  public PlaneLabel label() {
    return new PlaneLabel(image.getTitle(), channel, slice, frame);
  }

  /** A view of the calibrated intensities, with NaN outside an area selection. */
  public RandomAccessibleInterval<FloatType> pixels() {
    int width = image.getWidth();
    Filters.Pixelwise intensities = intensities();
    Filters.Pixelwise searched =
        selection == null ? intensities : inside(selection, width, intensities);
    FloatAccess access =
        new FloatAccess() {
          @Override
          public float getValue(int pixel) {
            return searched.at(pixel);
          }

          @Override
          public void setValue(int pixel, float value) {
            throw new UnsupportedOperationException("the image is only read");
          }
        };
    RandomAccessibleInterval<FloatType> all = ArrayImgs.floats(access, width, image.getHeight());
    return part == null
        ? all
        : Views.interval(all, Intervals.createMinSize(part.x, part.y, part.width, part.height));
  }

  private static Filters.Pixelwise inside(Roi area, int width, Filters.Pixelwise intensities) {
    Rectangle bounds = area.getBounds();
    ImageProcessor mask;
    synchronized (area) {
      mask = area.getMask();
    }
    return pixel -> {
      int x = pixel % width;
      int y = pixel / width;
      return bounds.contains(x, y)
              && (mask == null || mask.getPixel(x - bounds.x, y - bounds.y) > 0)
          ? intensities.at(pixel)
          : Float.NaN;
    };
  }

  /** The same plane, of which only a rectangle within it is searched. */
  public Source within(Rectangle rectangle) {
    Source limited = copy(channel, slice, frame, selection);
    limited.part = rectangle;
    return limited;
  }

  private Source copy(int number, int newSlice, int newFrame, @Nullable Roi area) {
    Source copy = new Source(image, number, stackChannel, newSlice, newFrame, area, palette);
    copy.weights = weights;
    copy.part = part;
    copy.index = index;
    return copy;
  }

  /**
   * The same plane as it was once searched: in an area or whole, and as a sum of channels if they
   * have weights.
   */
  public Source restored(@Nullable Roi area, double[] channelWeights) {
    Source restored = copy(channelWeights.length > 0 ? 0 : channel, slice, frame, area);
    restored.weights = channelWeights.clone();
    return restored;
  }

  /** The same plane, without regard to a selection. */
  public Source withoutSelection() {
    return copy(channel, slice, frame, null);
  }

  /** The area to which the search is limited. */
  public Optional<Roi> selection() {
    return Optional.ofNullable(selection);
  }

  /** Whether its slice and frame are those that the image shows. */
  public boolean isOnView() {
    int[] own = image.convertIndexToPosition(index);
    int[] shown = image.convertIndexToPosition(image.getCurrentSlice());
    return (isStack() || own[1] == shown[1]) && own[2] == shown[2];
  }

  /** Whether a ROI of its own is in view if it is: in a stack, only those of one slice are. */
  public boolean shows(Roi roi) {
    return !isStack() || roi.getZPosition() == image.getZ();
  }

  /** Turns a polarity as seen on screen into that of the values, or back. */
  public Polarity translate(Polarity polarity) {
    if (inverted() && polarity == Polarity.BRIGHT) {
      return Polarity.DARK;
    }
    return inverted() && polarity == Polarity.DARK ? Polarity.BRIGHT : polarity;
  }

  /** Whether the pixels that are searched have at most one value between them. */
  public boolean isFlat() {
    float[] values = Plane.unscaled(pixels()).values;
    return IntStream.range(0, values.length)
            .mapToDouble(i -> values[i])
            .filter(Double::isFinite)
            .distinct()
            .limit(2)
            .count()
        < 2;
  }

  /** Whether a ROI belongs to this plane, or to none in particular. */
  boolean holds(Roi roi) {
    if (!roi.hasHyperStackPosition()) {
      return roi.getPosition() <= 0
          || isStack()
          || roi.getPosition() == stackIndex()
          || image.getStackSize() == 1;
    }
    int[] at = image.convertIndexToPosition(index);
    return (roi.getCPosition() == 0 || roi.getCPosition() == stackChannel)
        && (isStack() || roi.getZPosition() == 0 || roi.getZPosition() == at[1])
        && (roi.getTPosition() == 0 || roi.getTPosition() == at[2]);
  }

  /** The same for a ROI that may have been drawn in another channel. */
  boolean holdsInAnyChannel(Roi roi) {
    return everyChannel().stream().anyMatch(each -> each.holds(roi));
  }

  /** Ties a ROI to this plane. In a stack it keeps its slice, if it has one. */
  public void place(Roi roi) {
    int[] at = image.convertIndexToPosition(index);
    if (image.isHyperStack() || image.isComposite()) {
      roi.setPosition(
          weights.length > 0 ? 0 : stackChannel, isStack() ? roi.getZPosition() : at[1], at[2]);
    } else if (image.getStackSize() > 1) {
      roi.setPosition(isStack() ? roi.getZPosition() : stackIndex());
    }
  }

  /**
   * A fresh copy of the whole plane's calibrated intensities. None is kept: a stack may be long.
   */
  public float[] values() {
    return Filters.map(image.getWidth() * image.getHeight(), intensities());
  }

  /** A copy of it that is read between pixels as ImageJ's profiles are. */
  public DoubleBinaryOperator interpolated() {
    return new FloatProcessor(image.getWidth(), image.getHeight(), values())::getInterpolatedPixel;
  }

  private Filters.Pixelwise intensities() {
    if (isStack()) {
      return projection();
    }
    if (weights.length > 0) {
      return weightedSum();
    }
    ImageProcessor plane;
    // A virtual stack reads its file through state of its own.
    synchronized (image) {
      plane =
          image.getStackSize() == 1
              ? image.getProcessor()
              : image.getStack().getProcessor(stackIndex());
    }
    Calibration calibration = image.getCalibration();
    if (image.getType() == ImagePlus.COLOR_RGB) {
      return pixel -> colour(plane.get(pixel));
    }
    if (palette.length > 0) {
      return pixel -> palette[plane.get(pixel)];
    }
    boolean calibrated = calibration.calibrated() && image.getBitDepth() <= 16;
    return calibrated ? pixel -> (float) calibration.getCValue(plane.get(pixel)) : plane::getf;
  }

  /** Whether higher intensities look darker, by an inverting LUT or a falling calibration. */
  public boolean inverted() {
    if (palette.length > 0) {
      return false;
    }
    boolean lut =
        image instanceof CompositeImage
            ? falls(((CompositeImage) image).getChannelLut(stackChannel))
            : image.isInvertedLut();
    Calibration calibration = image.getCalibration();
    return lut
        != (calibration.calibrated() && calibration.getCValue(200) < calibration.getCValue(50));
  }

  private static boolean falls(LUT lut) {
    return IndexedColours.brightness(lut.getRGB(0))
        > IndexedColours.brightness(lut.getRGB(lut.getMapSize() - 1));
  }

  /** Whether the plane is shown in red or magenta. */
  public boolean isReddish() {
    LUT lut =
        image instanceof CompositeImage
            ? ((CompositeImage) image).getChannelLut(stackChannel)
            : image.getProcessor().getLut();
    return lut != null && lut.getMapSize() == 256 && lut.getRed(255) > 2 * lut.getGreen(255);
  }

  /** The colour in which a channel is shown, unless that is a grey. */
  public Optional<Color> colourOf(int number) {
    Color colour =
        image.getType() == ImagePlus.COLOR_RGB
            ? new Color(255 << (8 * (3 - number)))
            : image instanceof CompositeImage
                ? new Color(((CompositeImage) image).getChannelLut(number).getRGB(255))
                : Color.GRAY;
    return Optional.of(colour)
        .filter(own -> own.getRed() != own.getGreen() || own.getRed() != own.getBlue());
  }

  private int stackIndex() {
    return index;
  }

  /** The same plane as a frame of a movie, which a stack of nothing but slices is taken for. */
  public Source asFrame() {
    return image.getNFrames() > 1 ? this : copy(channel, 1, slice, selection);
  }

  /** The sum of this slice and frame's channels, each weighed by its noise. Its channel is 0. */
  public Source combined(Runnable checkpoint) {
    List<Source> channels = everyChannel();
    if (channels.size() == 1) {
      return this;
    }
    Source sum = copy(0, slice, frame, selection);
    sum.weights =
        ChannelWeights.of(
            channels.stream()
                .map(each -> Plane.copyOf(each.pixels(), true))
                .collect(Collectors.toList()),
            checkpoint);
    return sum;
  }

  /** The weight of each channel in a sum of them; none for another plane. */
  public double[] weights() {
    return weights.clone();
  }

  private Filters.Pixelwise projection() {
    List<Filters.Pixelwise> planes =
        slices().stream().map(Source::intensities).collect(Collectors.toList());
    return pixel -> {
      float most = Float.NaN;
      for (Filters.Pixelwise plane : planes) {
        float value = plane.at(pixel);
        most = value > most || Float.isNaN(most) ? value : most;
      }
      return most;
    };
  }

  private Filters.Pixelwise weightedSum() {
    Filters.Pixelwise[] channels =
        everyChannel().stream().map(Source::intensities).toArray(Filters.Pixelwise[]::new);
    return pixel -> {
      float sum = 0;
      for (int c = 0; c < channels.length; c++) {
        sum += (float) weights[c] * channels[c].at(pixel);
      }
      return sum;
    };
  }

  private float colour(int rgb) {
    return channel > 0
        ? (float) ((rgb >> (8 * (3 - channel))) & 255)
        : IndexedColours.brightness(rgb);
  }
}

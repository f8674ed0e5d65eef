package gridless.io.image;

import gridless.image.Plane;
import gridless.io.ReaderNotes;
import gridless.io.Refusals;
import gridless.io.tiff.Metadata;
import gridless.io.tiff.OmeMetadata;
import gridless.io.tiff.TiffAxes;
import gridless.io.tiff.TiffImages;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Opens a series through Bio-Formats, which is reached by name, as it may be missing. Only its
 * readers are used: its importer for ImageJ has options that it keeps as the user's preferences.
 */
final class BioFormats {
  private static final String READER = "loci.formats.ImageReader";
  private static final String SOURCE = "Bio-Formats";

  /** The pixel types by Bio-Formats' numbers. */
  private enum Type {
    INT8,
    UINT8,
    INT16,
    UINT16,
    INT32,
    UINT32,
    FLOAT,
    DOUBLE,
    BIT
  }

  private final ClassLoader loader;

  BioFormats(ClassLoader loader) {
    this.loader = loader;
  }

  /**
   * Switches its log off. With nothing to set that up, it pours debugging lines into the standard
   * output, where the command line prints its table.
   */
  void silence() {
    try {
      loader
          .loadClass("loci.common.DebugTools")
          .getMethod("setRootLevel", String.class)
          .invoke(null, "OFF");
    } catch (ReflectiveOperationException | LinkageError missing) {
      // Then there is no log either.
    }
  }

  boolean isInstalled() {
    return loader.getResource(READER.replace('.', '/') + ".class") != null;
  }

  /** Whether it is installed, and has a reader for this file. */
  boolean recognises(File file) {
    try (Closeable reader = newReader()) {
      return (Boolean) call(reader, "isThisType", file.getAbsolutePath(), true);
    } catch (ReflectiveOperationException | IOException | LinkageError missing) {
      return false;
    }
  }

  private Closeable newReader() throws ReflectiveOperationException {
    return (Closeable) loader.loadClass(READER).getConstructor().newInstance();
  }

  /** {@code series} counts from 1 among those that are in the file itself. */
  ImagePlus open(File file, int series, FileFormat format) throws IOException {
    // Its readers share static state, and a whole series is held in memory.
    synchronized (BioFormats.class) {
      try (Closeable reader = newReader()) {
        return read(reader, file, series, format);
      } catch (InvocationTargetException failure) {
        Throwable cause = Objects.requireNonNull(failure.getCause());
        if (cause instanceof OutOfMemoryError) {
          throw (OutOfMemoryError) cause;
        }
        throw new IllegalArgumentException(
            "Bio-Formats cannot open the file: "
                + Objects.toString(cause.getMessage(), cause.toString()),
            cause);
      } catch (ReflectiveOperationException | LinkageError missing) {
        throw new IllegalArgumentException(
            format.title() + " files need Bio-Formats; install or update it", missing);
      }
    }
  }

  private ImagePlus read(Object reader, File file, int series, FileFormat format)
      throws ReflectiveOperationException, IOException {
    Object store =
        loader
            .loadClass("loci.formats.MetadataTools")
            .getMethod("createOMEXMLMetadata")
            .invoke(null);
    call(reader, "setMetadataStore", store);
    // The levels of a pyramid are then no series of their own.
    call(reader, "setFlattenedResolutions", false);
    call(reader, "setId", file.getAbsolutePath());
    List<Integer> own = seriesIn(file, reader);
    call(reader, "setSeries", own.get(0));
    TiffAxes tiff = format == FileFormat.TIFF ? axesOf(file, series) : null;
    if (tiff != null
        && !tiff.partOfSet().isPresent()
        && tiff.storedCount() == count(reader, "getImageCount")) {
      return tiff.metadata()
          .applyTo(image(file, planes(reader, tiff.places()), tiff.sizes(), tiff.seriesCount()));
    }

    ReaderNotes.checkSeries(series, own.size());
    int chosen = own.get(series - 1);
    call(reader, "setSeries", chosen);
    int[][] part = tiff == null ? null : tiff.partOfSet().orElse(null);
    int[][] axes = part == null ? wholeAxes(reader) : part;
    int[] sizes = Arrays.stream(axes).mapToInt(axis -> axis.length).toArray();
    ImagePlus image = image(file, planes(reader, indices(reader, axes)), sizes, own.size());
    if (tiff != null) {
      return (part == null ? tiff.metadata().withAxesFrom(SOURCE) : tiff.metadata()).applyTo(image);
    }

    Metadata metadata =
        OmeMetadata.of(
            (String) call(store, "dumpXML"), chosen + 1, image.getNChannels(), sizes[2], SOURCE);
    if (format == FileFormat.LIF && file.getName().matches("(?is).*\\.lif")) {
      LeicaHeader.complete(file, chosen, metadata);
    }
    return metadata.applyTo(image);
  }

  /**
   * Bio-Formats takes any resolution for a scale, ignores ImageJ's unit of time and the axes of
   * several writers, and opens a whole set from each of its files. So it only decodes a TIFF.
   */
  private static @Nullable TiffAxes axesOf(File file, int series) throws IOException {
    try {
      return TiffImages.axes(file, series);
    } catch (Refusals.Unsupported beyondUs) {
      return null;
    }
  }

  private static ImagePlus image(File file, ImageStack stack, int[] sizes, int seriesCount) {
    ImagePlus image = new ImagePlus(file.getName(), stack);
    image.setDimensions(stack.size() / (sizes[1] * sizes[2]), sizes[1], sizes[2]);
    image.setOpenAsHyperStack(image.getNChannels() > 1 || image.getNDimensions() > 3);
    ReaderNotes.setSeriesCount(image, seriesCount);
    return image;
  }

  /** The numbers of all channels, slices and frames. */
  private static int[][] wholeAxes(Object reader) throws ReflectiveOperationException {
    return new int[][] {
      IntStream.range(0, count(reader, "getEffectiveSizeC")).toArray(),
      IntStream.range(0, count(reader, "getSizeZ")).toArray(),
      IntStream.range(0, count(reader, "getSizeT")).toArray()
    };
  }

  /**
   * The reader's numbers for the planes of these channels, slices and frames, in ImageJ's order.
   */
  private static int[] indices(Object reader, int[][] axes) throws ReflectiveOperationException {
    IntStream.Builder indices = IntStream.builder();
    for (int frame : axes[2]) {
      for (int slice : axes[1]) {
        for (int channel : axes[0]) {
          indices.add((Integer) call(reader, "getIndex", slice, channel, frame));
        }
      }
    }
    return indices.build().toArray();
  }

  /** Any file of a set with one for each position opens the whole set. */
  private static List<Integer> seriesIn(File file, Object reader)
      throws ReflectiveOperationException {
    List<Integer> all = new ArrayList<>();
    List<Integer> own = new ArrayList<>();
    for (int series = 0; series < count(reader, "getSeriesCount"); series++) {
      call(reader, "setSeries", series);
      String[] used = (String[]) call(reader, "getSeriesUsedFiles");
      all.add(series);
      if (used != null
          && Arrays.stream(used)
              .anyMatch(path -> new File(path).getName().equals(file.getName()))) {
        own.add(series);
      }
    }
    return own.isEmpty() ? all : own;
  }

  /**
   * Three samples of 8 bits are a colour, as in ImageJ, and any others are channels. A negative
   * index gives a blank plane.
   */
  private static ImageStack planes(Object reader, int[] indices)
      throws ReflectiveOperationException {
    int width = count(reader, "getSizeX");
    int height = count(reader, "getSizeY");
    Plane.checkSize(width, height);
    int samples = count(reader, "getRGBChannelCount");
    Type type = Type.values()[count(reader, "getPixelType")];
    boolean interleaved = (Boolean) call(reader, "isInterleaved");
    ByteOrder order =
        (Boolean) call(reader, "isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;

    ImageStack stack = new ImageStack(width, height);
    for (int index : indices) {
      ByteBuffer bytes =
          index < 0
              ? null
              : ByteBuffer.wrap((byte[]) call(reader, "openBytes", index)).order(order);
      ColorProcessor colour =
          samples == 3 && type == Type.UINT8 ? new ColorProcessor(width, height) : null;
      for (int sample = 0; sample < samples; sample++) {
        ImageProcessor plane =
            type == Type.UINT8
                ? new ByteProcessor(width, height)
                : type == Type.UINT16
                    ? new ShortProcessor(width, height)
                    : new FloatProcessor(width, height);
        for (int i = 0; bytes != null && i < width * height; i++) {
          plane.setf(
              i,
              value(bytes, type, interleaved ? i * samples + sample : sample * width * height + i));
        }
        if (colour == null) {
          stack.addSlice(plane);
        } else {
          colour.setChannel(sample + 1, (ByteProcessor) plane);
        }
      }
      if (colour != null) {
        stack.addSlice(colour);
      }
    }
    return stack;
  }

  private static float value(ByteBuffer bytes, Type type, int index) {
    switch (type) {
      case INT8:
        return bytes.get(index);
      case INT16:
        return bytes.getShort(2 * index);
      case UINT16:
        return bytes.getChar(2 * index);
      case INT32:
        return (float) bytes.getInt(4 * index);
      case UINT32:
        return (float) Integer.toUnsignedLong(bytes.getInt(4 * index));
      case FLOAT:
        return bytes.getFloat(4 * index);
      case DOUBLE:
        return (float) bytes.getDouble(8 * index);
      default:
        return Byte.toUnsignedInt(bytes.get(index));
    }
  }

  private static int count(Object reader, String method) throws ReflectiveOperationException {
    return (Integer) call(reader, method);
  }

  /** Calls the public method of that name whose parameters take these arguments. */
  private static Object call(Object target, String name, Object... arguments)
      throws ReflectiveOperationException {
    for (Method method : target.getClass().getMethods()) {
      Class<?>[] types = method.getParameterTypes();
      boolean fits = method.getName().equals(name) && types.length == arguments.length;
      for (int k = 0; fits && k < types.length; k++) {
        fits = types[k].isPrimitive() || types[k].isInstance(arguments[k]);
      }
      if (fits) {
        return method.invoke(target, arguments);
      }
    }
    throw new NoSuchMethodException(name);
  }
}

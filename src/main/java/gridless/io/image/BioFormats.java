package gridless.io.image;

import gridless.io.ReaderNotes;
import ij.ImagePlus;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;

/**
 * Opens the first series in a file through Bio-Formats, which is reached by name, as it may be
 * missing. The path is handed over as a value, never within a string of options, and no dialog is
 * involved.
 */
final class BioFormats {
  private static final String OPTIONS = "loci.plugins.in.ImporterOptions";
  private static final String PROCESS = "loci.plugins.in.ImportProcess";
  private static final String READER = "loci.plugins.in.ImagePlusReader";
  private static final String FORMATS = "loci.formats.ImageReader";

  /** The options begin as the user last left the importer's dialog, so each is set. */
  private static final String[] SWITCHED_OFF = {
    "setAutoscale",
    "setConcatenate",
    "setCrop",
    "setGroupFiles",
    "setOpenAllSeries",
    "setShowMetadata",
    "setShowOMEXML",
    "setShowROIs",
    "setSpecifyRanges",
    "setSplitChannels",
    "setSplitFocalPlanes",
    "setSplitTimepoints",
    "setStitchTiles",
    "setSwapDimensions",
    "setUngroupFiles",
    "setVirtual"
  };

  private final ClassLoader loader;

  BioFormats(ClassLoader loader) {
    this.loader = loader;
  }

  boolean isInstalled() {
    return loader.getResource(PROCESS.replace('.', '/') + ".class") != null;
  }

  /** Whether it is installed, and has a reader for this file. */
  boolean recognises(File file) {
    try (Closeable formats = (Closeable) loader.loadClass(FORMATS).getConstructor().newInstance()) {
      Method test = formats.getClass().getMethod("isThisType", String.class, boolean.class);
      return (Boolean) test.invoke(formats, file.getAbsolutePath(), true);
    } catch (ReflectiveOperationException | IOException | LinkageError missing) {
      return false;
    }
  }

  /** {@code kind} names the file's format, should Bio-Formats be missing. */
  ImagePlus open(File file, String kind) throws IOException {
    try {
      // Its readers share static state, and a whole series is held in memory.
      synchronized (BioFormats.class) {
        return read(file, 0);
      }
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
          kind + " files need Bio-Formats; install or update it", missing);
    }
  }

  private ImagePlus read(File file, int series) throws ReflectiveOperationException, IOException {
    Object options = options(file);
    Method choose = options.getClass().getMethod("setSeriesOn", int.class, boolean.class);
    choose.invoke(options, 0, false);
    choose.invoke(options, series, true);
    Object process =
        loader.loadClass(PROCESS).getConstructor(options.getClass()).newInstance(options);
    call(process, "execute");
    int own;
    try (Closeable formats = (Closeable) call(process, "getReader")) {
      int count = (Integer) call(formats, "getSeriesCount");
      own = series > 0 ? series : firstSeriesIn(file, formats, count);
      if (own == series) {
        Object reader =
            loader.loadClass(READER).getConstructor(process.getClass()).newInstance(process);
        ImagePlus image = ((ImagePlus[]) call(reader, "openImagePlus"))[0];
        if (count > 1) {
          ReaderNotes.warn(
              image,
              "of "
                  + count
                  + " series (images, positions or resolutions), only number "
                  + (series + 1)
                  + " was read");
        }
        image.setTitle(file.getName());
        return image;
      }
    }
    return read(file, own);
  }

  /** Any file of a set with one for each position opens the whole set, from its first position. */
  private static int firstSeriesIn(File file, Object formats, int count)
      throws ReflectiveOperationException {
    for (int series = 0; series < count; series++) {
      formats.getClass().getMethod("setSeries", int.class).invoke(formats, series);
      String[] used = (String[]) call(formats, "getSeriesUsedFiles");
      if (used != null
          && Arrays.stream(used)
              .anyMatch(path -> new File(path).getName().equals(file.getName()))) {
        return series;
      }
    }
    return 0;
  }

  private Object options(File file) throws ReflectiveOperationException {
    Object options = loader.loadClass(OPTIONS).getConstructor().newInstance();
    for (String setter : SWITCHED_OFF) {
      set(options, setter, false);
    }
    set(options, "setQuiet", true);
    set(options, "setWindowless", true);
    set(options, "setLocation", "Local machine");
    set(options, "setStackFormat", "Hyperstack");
    set(options, "setStackOrder", "XYCZT");
    set(options, "setColorMode", "Default");
    set(options, "setId", file.getAbsolutePath());
    return options;
  }

  private static void set(Object options, String setter, Object value)
      throws ReflectiveOperationException {
    Class<?> type = value instanceof Boolean ? boolean.class : String.class;
    options.getClass().getMethod(setter, type).invoke(options, value);
  }

  private static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }
}

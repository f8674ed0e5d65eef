package gridless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.macro.Interpreter;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Opens files as Fiji does, but without dialogs. What ImageJ misreads goes to Bio-Formats. */
final class FijiFiles {
  private FijiFiles() {}

  static ImagePlus open(File file) throws IOException {
    return open(file, new BioFormats(IJ.getClassLoader()));
  }

  static ImagePlus open(File file, BioFormats bioFormats) throws IOException {
    FileFormat format = FileFormat.of(file);
    if (format.needsBioFormats()) {
      return bioFormats.open(file, format.title());
    }
    switch (format) {
      case SOUND:
        throw Refusals.sound();
      case PNG:
      case GIF:
      case BMP:
        return RasterImages.open(file);
      case JPEG:
        RasterImages.checkJpeg(file);
        break;
      case TIFF:
        return openTiff(file, bioFormats);
      case FITS:
      case GZIPPED_FITS:
        return openFits(file);
      case DICOM:
        return openEitherWay(file, bioFormats, false);
      case UNKNOWN:
        if (bioFormats.recognises(file)) {
          return bioFormats.open(file, "this format");
        }
        break;
      default:
        break;
    }
    return Repairs.mended(file, openQuietly(file), false);
  }

  private static ImagePlus openFits(File file) {
    ImagePlus image;
    try {
      image = openQuietly(file);
    } catch (IllegalArgumentException unread) {
      throw new IllegalArgumentException(
          "ImageJ finds no image that it can read at the start of this FITS file; use the command line",
          unread);
    }
    return Repairs.mended(file, image, false);
  }

  private static ImagePlus openEitherWay(File file, BioFormats bioFormats, boolean unsigned)
      throws IOException {
    ImagePlus image;
    try {
      image = openQuietly(file);
    } catch (IllegalArgumentException unread) {
      if (bioFormats.isInstalled()) {
        return bioFormats.open(file, "this file");
      }
      throw unread;
    }
    return Repairs.mended(file, image, unsigned);
  }

  private static ImagePlus openTiff(File file, BioFormats bioFormats) throws IOException {
    TiffSurvey tiff = new TiffSurvey(file);
    if (!tiff.obstacle.isEmpty() || (tiff.ome && bioFormats.isInstalled())) {
      return bioFormats.open(file, tiff.obstacle.isEmpty() ? "OME-TIFF" : tiff.obstacle);
    }
    ImagePlus image = openEitherWay(file, bioFormats, tiff.unsigned32);
    if (tiff.ome) {
      Remarks.warn(
          image,
          "its OME axes and pixel size were not read; install Bio-Formats, or use the command line");
    }
    return image;
  }

  /**
   * ImageJ's switches are global, and an error stops the calling macro even if it is redirected.
   */
  private static synchronized ImagePlus openQuietly(File file) {
    Interpreter macro = exchangeMacro(null);
    IJ.redirectErrorMessages(true);
    ImagePlus image;
    try {
      // Asking for the last message clears it.
      IJ.getErrorMessage();
      image = IJ.openImage(file.getAbsolutePath());
    } catch (RuntimeException damaged) {
      throw Refusals.ofImageJ(damaged.toString());
    } finally {
      IJ.redirectErrorMessages(false);
      exchangeMacro(macro);
    }
    if (image == null || image.getWidth() == 0) {
      throw Refusals.ofImageJ(Objects.toString(IJ.getErrorMessage(), ""));
    }
    return image;
  }

  private static @Nullable Interpreter exchangeMacro(@Nullable Interpreter macro) {
    try {
      Field field = IJ.class.getDeclaredField("macroInterpreter");
      field.setAccessible(true);
      Interpreter before = (Interpreter) field.get(null);
      field.set(null, macro);
      return before;
    } catch (ReflectiveOperationException earlierImageJ) {
      return null;
    }
  }
}

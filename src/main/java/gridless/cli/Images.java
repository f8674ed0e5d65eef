package gridless.cli;

import gridless.image.Plane;
import gridless.imagej.FileFormat;
import gridless.imagej.RasterImages;
import gridless.imagej.Refusals;
import gridless.imagej.Repairs;
import ij.IJ;
import ij.ImagePlus;
import ij.io.Opener;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Opens an image file with the reader for its format, or refuses it by its cause. */
final class Images {
  private static final Pattern PGM_SIZE =
      Pattern.compile("^P\\d\\s+(?:#[^\\n]*\\s+)*(\\d{1,18})\\s+(\\d{1,18})");

  private Images() {}

  static ImagePlus open(File file) throws IOException {
    FileFormat format = FileFormat.of(file);
    switch (format) {
      case TIFF:
        return TiffImages.open(file);
      case FITS:
      case GZIPPED_FITS:
        return FitsImages.open(file, format == FileFormat.GZIPPED_FITS);
      case PNG:
      case GIF:
      case BMP:
        return RasterImages.open(file);
      case JPEG:
        RasterImages.checkJpeg(file);
        return openInImageJ(file);
      case PGM:
        Matcher size = PGM_SIZE.matcher(FileFormat.head(file));
        if (size.find()) {
          Plane.checkSize(Long.parseLong(size.group(1)), Long.parseLong(size.group(2)));
        }
        return openInImageJ(file);
      case DICOM:
        return openInImageJ(file);
      case SOUND:
        throw Refusals.sound();
      case UNKNOWN:
        throw new IllegalArgumentException(
            "not an image in a known format (TIFF, LSM, STK, PNG, JPEG, FITS, GIF, BMP, PGM, DICOM)");
      default:
        throw new IllegalArgumentException(
            "the command line cannot read "
                + format.title()
                + " files; use Gridless Batch... in Fiji, which opens them through Bio-Formats");
    }
  }

  /** ImageJ prints its complaints, even stack traces, and may still return part of an image. */
  private static synchronized ImagePlus openInImageJ(File file) throws IOException {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    @Nullable ImagePlus image = null;
    try (PrintStream listener = new PrintStream(said, true, "UTF-8")) {
      System.setOut(listener);
      System.setErr(listener);
      IJ.redirectErrorMessages(true);
      image = new Opener().openImage(file.getAbsolutePath());
    } catch (RuntimeException damaged) {
      image = null;
    } finally {
      IJ.redirectErrorMessages(false);
      System.setOut(out);
      System.setErr(err);
    }
    String complaint = said.toString("UTF-8").trim();
    if (image == null
        || image.getWidth() == 0
        || image.getProcessor() == null
        || !complaint.isEmpty()) {
      throw Refusals.ofImageJ(complaint);
    }
    return Repairs.mended(file, image, false);
  }
}

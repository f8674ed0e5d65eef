package gridless.io.image;

import gridless.image.Plane;
import gridless.io.ImageJReader;
import gridless.io.Refusals;
import gridless.io.sound.Reading;
import gridless.io.tiff.TiffImages;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens an image file with the reader for its format, or refuses it by its cause. */
public final class ImageFiles {
  /**
   * What lies beside images in a folder. Anything else is tried, so that no image is passed over.
   */
  private static final Pattern NO_IMAGE =
      Pattern.compile(
          "(?is).*\\.(json|xml|ome|md|log|out|pdf|docx?|xlsx?|pptx?|zip|roi|lut|ijm|py|groovy|sh|slurm|jar|db|ini|html?)");

  private static final Pattern PGM_SIZE =
      Pattern.compile("^P\\d\\s+(?:#[^\\n]*\\s+)*(\\d{1,18})\\s+(\\d{1,18})");

  private final BioFormats bioFormats;
  private final boolean inFiji;

  ImageFiles(BioFormats bioFormats, boolean inFiji) {
    this.bioFormats = bioFormats;
    this.inFiji = inFiji;
  }

  /** Going by its name. */
  public static boolean mayBeImage(File file) {
    return !Reading.hasEnding(file) && !NO_IMAGE.matcher(file.getName()).matches();
  }

  ImagePlus open(File file) throws IOException {
    FileFormat format = FileFormat.of(file);
    try {
      return open(file, format);
    } catch (Refusals.Unsupported beyondUs) {
      if (bioFormats.isInstalled()) {
        return bioFormats.open(file, format.title());
      }
      throw beyondUs;
    }
  }

  private ImagePlus open(File file, FileFormat format) throws IOException {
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
        return ImageJReader.open(file);
      case PGM:
        Matcher size = PGM_SIZE.matcher(FileFormat.head(file));
        if (size.find()) {
          Plane.checkSize(Long.parseLong(size.group(1)), Long.parseLong(size.group(2)));
        }
        return ImageJReader.open(file);
      case DICOM:
        return ImageJReader.open(file);
      case SOUND:
        throw Refusals.sound();
      default:
        return openOther(file, format);
    }
  }

  private ImagePlus openOther(File file, FileFormat format) throws IOException {
    if (format.needsBioFormats()
        ? inFiji || bioFormats.isInstalled()
        : format == FileFormat.UNKNOWN && bioFormats.recognises(file)) {
      return bioFormats.open(file, format.title());
    }
    if (inFiji) {
      return ImageJReader.open(file);
    }
    throw Refusals.because(
        format == FileFormat.UNKNOWN
            ? "not an image in a known format (TIFF, LSM, STK, PNG, JPEG, FITS, GIF, BMP, PGM, DICOM)"
            : "the command line cannot read "
                + format.title()
                + " files; use Gridless Batch... in Fiji, which opens them through Bio-Formats");
  }
}

package gridless.io.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import gridless.image.Plane;
import gridless.io.ImageJReader;
import gridless.io.Provenance;
import gridless.io.ReaderNotes;
import gridless.io.Refusals;
import gridless.io.sound.Reading;
import gridless.io.tiff.TiffImages;
import ij.ImagePlus;
import ij.io.FileInfo;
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
          "(?is).*\\.(json|xml|ome|md|log|out|pdf|docx?|xlsx?|pptx?|zip|roi|swc|npy|lut|ijm|py|groovy|sh|slurm|jar|db|ini|html?)");

  private static final Pattern PGM_SIZE =
      Pattern.compile("^P\\d\\s+(?:#[^\\n]*\\s+)*(\\d{1,18})\\s+(\\d{1,18})");

  private final BioFormats bioFormats;
  private final boolean inFiji;

  ImageFiles(BioFormats bioFormats, boolean inFiji) {
    this.bioFormats = bioFormats;
    this.inFiji = inFiji;
    if (!inFiji && bioFormats.isInstalled()) {
      bioFormats.silence();
    }
  }

  /** Going by its name. */
  public static boolean mayBeImage(File file) {
    return !Reading.hasEnding(file) && !NO_IMAGE.matcher(file.getName()).matches();
  }

  ImagePlus open(File file, int series) throws IOException {
    FileFormat format = FileFormat.of(file);
    ImagePlus image;
    try {
      image = open(file, series, format);
    } catch (Refusals.Unsupported beyondUs) {
      if (!bioFormats.isInstalled()) {
        throw beyondUs;
      }
      image = bioFormats.open(file, series, format);
    }

    ReaderNotes.checkSeries(series, ReaderNotes.seriesCount(image));
    image.setTitle(file.getName() + (series == 1 ? "" : " series " + series));
    image.setIgnoreGlobalCalibration(true);
    FileInfo origin =
        image.getOriginalFileInfo() == null ? new FileInfo() : image.getOriginalFileInfo();
    origin.directory = file.getAbsoluteFile().getParent() + File.separator;
    origin.fileName = file.getName();
    image.setFileInfo(origin);
    return Provenance.of(image).isPresent()
        ? image
        : Provenance.from("the file's header", image).attachTo(image);
  }

  private ImagePlus open(File file, int series, FileFormat format) throws IOException {
    switch (format) {
      case TIFF:
        return TiffImages.open(file, series);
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
        return DicomImages.open(file);
      case SOUND:
        throw Refusals.sound();
      default:
        return openOther(file, series, format);
    }
  }

  private ImagePlus openOther(File file, int series, FileFormat format) throws IOException {
    if (format.needsBioFormats()
        ? inFiji || bioFormats.isInstalled()
        : format == FileFormat.UNKNOWN && bioFormats.recognises(file)) {
      return bioFormats.open(file, series, format);
    }
    if (inFiji) {
      return ImageJReader.open(file);
    }
    throw Refusals.because(
        format == FileFormat.UNKNOWN
            ? "not an image in a known format (TIFF, LSM, STK, PNG, JPEG, FITS, GIF, BMP, PGM, DICOM)"
            : "the command line cannot read "
                + format.title()
                + " files; put Bio-Formats on its class path, or use Gridless Batch... in Fiji");
  }
}

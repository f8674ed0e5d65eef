package gridless.cli;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Opens image files through ImageJ, and refuses those that it would misread or fill with zeros. */
final class Images {
  private Images() {}

  /** Refuses what is not a file with something in it. */
  static void check(File file) {
    if (!file.exists()) {
      throw new IllegalArgumentException("there is no such file");
    }
    if (file.isDirectory()) {
      throw new IllegalArgumentException("this is a folder; name the files in it");
    }
    if (file.length() == 0) {
      throw new IllegalArgumentException("the file is empty");
    }
  }

  static ImagePlus open(File file) throws IOException {
    int type = new Opener().getFileType(file.getAbsolutePath());
    boolean unsigned32 = false;
    switch (type) {
      case Opener.TIFF:
        unsigned32 = TiffCheck.run(file);
        break;
      case Opener.JPEG:
        checkJpeg(file);
        break;
      case Opener.PNG:
      case Opener.FITS:
      case Opener.GIF:
      case Opener.BMP:
      case Opener.PGM:
      case Opener.DICOM:
        break;
      default:
        throw new IllegalArgumentException(
            TiffCheck.isBigTiff(file)
                ? "BigTIFF is not supported; save it as a plain TIFF"
                : "not an image in a known format (TIFF, PNG, JPEG, FITS, GIF, BMP, PGM, DICOM)");
    }
    ImagePlus image = openQuietly(file);
    FileInfo info = image.getOriginalFileInfo();
    if (type != Opener.TIFF && info != null && info.getOffset() > 0) {
      long bytes = (long) info.width * info.height * info.nImages * info.getBytesPerPixel();
      if (info.compression <= FileInfo.COMPRESSION_NONE
          && info.getOffset() + bytes > file.length()) {
        throw new IllegalArgumentException("the file is cut off");
      }
    }
    if (unsigned32) {
      Repairs.unsign(image);
    } else if (type == Opener.FITS) {
      Repairs.checkFits(image);
    } else if (type == Opener.PNG) {
      image = Repairs.withoutAlpha(file, image);
    }
    // A selection that was saved with the image would silently limit the search.
    image.deleteRoi();
    image.setTitle(file.getName());
    return image;
  }

  /** ImageJ prints its complaints, even stack traces, and may still return part of an image. */
  private static ImagePlus openQuietly(File file) throws IOException {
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
    String complaint = said.toString("UTF-8").trim().split("\\R", -1)[0];
    if (image == null
        || image.getWidth() == 0
        || image.getProcessor() == null
        || !complaint.isEmpty()) {
      throw new IllegalArgumentException(
          "the file is damaged, cut off or of an unsupported kind"
              + (complaint.isEmpty() ? "" : " (" + complaint + ")"));
    }
    return image;
  }

  private static void checkJpeg(File file) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("jpeg").next();
    List<String> warnings = new ArrayList<>();
    try (ImageInputStream stream = new FileImageInputStream(file)) {
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      reader.setInput(stream);
      reader.readRaster(0, null);
    } finally {
      reader.dispose();
    }
    if (warnings.stream().anyMatch(w -> w.matches("(?i).*(truncated|premature).*"))) {
      throw new IllegalArgumentException("the file is cut off");
    }
  }
}

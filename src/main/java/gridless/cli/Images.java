package gridless.cli;

import gridless.image.Plane;
import gridless.imagej.Repairs;
import ij.IJ;
import ij.ImagePlus;
import ij.io.Opener;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Opens image files through ImageJ, and refuses those that it would misread or fill with zeros. */
final class Images {
  private Images() {}

  /** A stack of more pixels than this is read a plane at a time. */
  private static final long LONG_STACK = 30_000_000;

  private static final Pattern FITS_SIZE =
      Pattern.compile("NAXIS1 *= *(\\d{1,18}).*?NAXIS2 *= *(\\d{1,18})");
  private static final Pattern PGM_SIZE =
      Pattern.compile("^P\\d\\s+(?:#[^\\n]*\\s+)*(\\d{1,18})\\s+(\\d{1,18})");

  static ImagePlus open(File file) throws IOException {
    int type =
        TiffHeader.isBig(file) ? Opener.TIFF : new Opener().getFileType(file.getAbsolutePath());
    switch (type) {
      case Opener.TIFF:
        return openTiff(file, new TiffHeader(file));
      case Opener.JPEG:
      case Opener.PNG:
      case Opener.GIF:
      case Opener.BMP:
        checkPicture(file, type == Opener.JPEG);
        break;
      case Opener.FITS:
      case Opener.PGM:
        checkHeader(file, type == Opener.FITS ? FITS_SIZE : PGM_SIZE);
        break;
      case Opener.DICOM:
        break;
      default:
        throw new IllegalArgumentException(
            "not an image in a known format (TIFF, PNG, JPEG, FITS, GIF, BMP, PGM, DICOM)");
    }
    return Repairs.mended(file, openQuietly(file, false), false);
  }

  private static ImagePlus openTiff(File file, TiffHeader header) throws IOException {
    if (!header.kind().isEmpty()) {
      return WideTiff.open(file, header);
    }
    long pixels =
        Math.max(
            (long) header.width * header.height * header.fullPages().size(), file.length() / 2);
    boolean virtual =
        pixels > LONG_STACK
            && pixels > 2L * header.width * header.height
            && header.samples == 1
            && !header.isUnsigned32();
    ImagePlus image = Repairs.mended(file, openQuietly(file, virtual), header.isUnsigned32());
    // Among pages of unequal size, ImageJ opens only the first.
    return image.getStackSize() < header.fullPages().size() ? WideTiff.open(file, header) : image;
  }

  private static void checkHeader(File file, Pattern size) throws IOException {
    byte[] head = new byte[2880];
    try (InputStream stream = Files.newInputStream(file.toPath())) {
      Matcher stated =
          size.matcher(
              new String(head, 0, Math.max(0, stream.read(head)), StandardCharsets.ISO_8859_1));
      if (stated.find()) {
        Plane.checkSize(Long.parseLong(stated.group(1)), Long.parseLong(stated.group(2)));
      }
    }
  }

  /** ImageJ prints its complaints, even stack traces, and may still return part of an image. */
  private static synchronized ImagePlus openQuietly(File file, boolean virtual) throws IOException {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    @Nullable ImagePlus image = null;
    try (PrintStream listener = new PrintStream(said, true, "UTF-8")) {
      System.setOut(listener);
      System.setErr(listener);
      IJ.redirectErrorMessages(true);
      image =
          virtual
              ? IJ.openVirtual(file.getAbsolutePath())
              : new Opener().openImage(file.getAbsolutePath());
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

  /** A JPEG that is cut off only warns, and only when it is decoded. */
  private static void checkPicture(File file, boolean jpeg) throws IOException {
    List<String> warnings = new ArrayList<>();
    try (ImageInputStream stream = new FileImageInputStream(file)) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
      ImageReader reader = readers.hasNext() ? readers.next() : null;
      try {
        if (reader != null) {
          reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
          reader.setInput(stream);
          Plane.checkSize(reader.getWidth(0), reader.getHeight(0));
          if (jpeg) {
            reader.readRaster(0, null);
          }
        }
      } catch (IOException damaged) {
        throw new IllegalArgumentException(
            "the file is damaged or cut off (" + damaged.getMessage() + ")", damaged);
      } finally {
        if (reader != null) {
          reader.dispose();
        }
      }
    }
    if (warnings.stream().anyMatch(w -> w.matches("(?i).*(truncated|premature).*"))) {
      throw new IllegalArgumentException("the file is cut off");
    }
  }
}

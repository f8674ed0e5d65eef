package gridless.io.image;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.io.TiffEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;

/** Images as TIFF files. FileSaver's own serialize() leaves out the properties. */
public final class ImageJTiff {
  private ImageJTiff() {}

  /** Without an overlay. */
  public static byte[] encode(ImagePlus image) {
    return encode(image, Collections.emptyList());
  }

  public static byte[] encode(ImagePlus image, List<Roi> overlay) {
    FileInfo info = image.getFileInfo();
    if (!overlay.isEmpty()) {
      info.overlay = overlay.stream().map(RoiEncoder::saveAsByteArray).toArray(byte[][]::new);
    }
    info.description = new FileSaver(image).getDescriptionString();
    info.properties = image.getPropertiesAsArray();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new TiffEncoder(info).write(bytes);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }
}

package gridless.io.image;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Images as TIFF files. FileSaver's own serialize() leaves out the properties. */
public final class ImageJTiff {
  private ImageJTiff() {}

  public static byte[] encode(ImagePlus image) {
    FileInfo info = image.getFileInfo();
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

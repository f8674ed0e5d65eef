package gridless.cli;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** The TIFF files that ImageJ cannot read right, read page by page through TwelveMonkeys. */
final class WideTiff extends VirtualStack implements Closeable {
  private final ImageInputStream stream;
  private final ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
  private final TiffHeader header;
  private final List<Integer> pages;

  /** The planes in a page: 1 for 8-bit RGB, as in ImageJ, and else one for each sample. */
  private final int bands;

  private WideTiff(File file, TiffHeader header) throws IOException {
    super(header.width, header.height);
    this.header = header;
    pages = header.fullPages();
    bands = header.isPlainColour() ? 1 : header.samples;
    stream = new FileImageInputStream(file);
    reader.setInput(stream);
    setBitDepth(header.isPlainColour() ? 24 : 32);
  }

  /** The image's stack must be closed, if it is {@link Closeable}. */
  static ImagePlus open(File file, TiffHeader header) throws IOException {
    WideTiff stack = new WideTiff(file, header);
    boolean kept = false;
    try {
      ImageProcessor first = stack.getProcessor(1);
      ImagePlus image =
          stack.getSize() == 1
              ? new ImagePlus(file.getName(), first)
              : new ImagePlus(file.getName(), stack);
      header.describe(image, stack.bands);
      kept = stack.getSize() > 1;
      return image;
    } finally {
      if (!kept) {
        stack.close();
      }
    }
  }

  @Override
  public int getSize() {
    return pages.size() * bands;
  }

  @Override
  public int size() {
    return getSize();
  }

  @Override
  public String getSliceLabel(int n) {
    return "";
  }

  @Override
  public synchronized ImageProcessor getProcessor(int n) {
    Raster raster;
    try {
      // Unlike read, this leaves floats as they are.
      raster = reader.readRaster(pages.get((n - 1) / bands), null);
    } catch (IOException | RuntimeException failure) {
      throw new IllegalArgumentException(
          "this " + header.kind() + " is damaged, or cannot be read (" + failure.getMessage() + ")",
          failure);
    }
    ImageProcessor plane =
        header.isPlainColour() ? colours(raster) : values(raster, (n - 1) % bands);
    if (header.inverted) {
      plane.invertLut();
    }
    return plane;
  }

  private ImageProcessor colours(Raster raster) {
    int[] pixels = new int[getWidth() * getHeight()];
    for (int band = 0; band < 3; band++) {
      int[] samples = raster.getSamples(0, 0, getWidth(), getHeight(), band, (int[]) null);
      Arrays.setAll(pixels, i -> pixels[i] << 8 | samples[i]);
    }
    return new ColorProcessor(getWidth(), getHeight(), pixels);
  }

  private ImageProcessor values(Raster raster, int band) {
    FloatProcessor plane = new FloatProcessor(getWidth(), getHeight());
    double range = Math.pow(2, header.bits);
    double[] row = new double[getWidth()];
    for (int y = 0; y < getHeight(); y++) {
      raster.getSamples(0, y, row.length, 1, band, row);
      for (int x = 0; x < row.length; x++) {
        // A raster's type does not always have the file's sign.
        boolean wrapped =
            header.format == TiffHeader.SIGNED
                ? row[x] >= range / 2
                : header.format == TiffHeader.UNSIGNED && row[x] < 0;
        plane.setf(x, y, (float) (wrapped ? row[x] - Math.copySign(range, row[x]) : row[x]));
      }
    }
    return plane;
  }

  @Override
  public void close() throws IOException {
    reader.dispose();
    stream.close();
  }
}

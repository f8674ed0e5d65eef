package gridless.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import gridless.image.Plane;
import gridless.io.Refusals;
import java.io.IOException;
import java.util.Arrays;

/** Gathers a page's samples from its strips or tiles. A strip is a tile as wide as the page. */
final class TiffPixels {
  private final TiffFile file;
  private final TiffPage page;
  private final TiffCompression compression;
  private final TiffSamples samples;
  private final int width;
  private final int height;
  private final int tileWidth;
  private final int tileHeight;
  private final int across;
  private final int tiles;
  private final int rowBytes;
  private final long[] offsets;
  private final long[] counts;

  /** Checks all that the tags tell, before any memory is taken for pixels. */
  TiffPixels(TiffFile file, TiffPage page) {
    this.file = file;
    this.page = page;
    Plane.checkSize(page.width(), page.height());
    width = (int) page.width();
    height = (int) page.height();
    compression = TiffCompression.of(page.compression());
    samples = new TiffSamples(page, LsmInfo.bits(file, page), file.order);
    boolean tiled = page.has(TIFF.TAG_TILE_WIDTH);
    long wide = tiled ? page.number(TIFF.TAG_TILE_WIDTH, 0) : width;
    long rows = page.number(tiled ? TIFF.TAG_TILE_HEIGTH : TIFF.TAG_ROWS_PER_STRIP, 0);
    boolean tileTags = page.has(TIFF.TAG_TILE_OFFSETS);
    offsets = page.numbers(tileTags ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    counts = page.numbers(tileTags ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    int planes = page.isPlanar() ? page.samples() : 1;
    boolean single = !tiled && (rows < 1 || offsets.length == planes);
    long high = single ? height : Math.min(rows, height);
    if (wide < 1 || wide > width + 65_536 || high < 1 || page.samples() < 1) {
      throw Refusals.damaged("its strips or tiles have no valid size", null);
    }
    if (page.samples() > 65_535 || samples.rowBytes(wide) * high > Integer.MAX_VALUE - 8) {
      throw Refusals.unsupported("TIFF with strips of more than 2 GB");
    }
    tileWidth = (int) wide;
    tileHeight = (int) high;
    rowBytes = (int) samples.rowBytes(wide);
    across = (width + tileWidth - 1) / tileWidth;
    tiles = across * ((height + tileHeight - 1) / tileHeight);
    if (offsets.length < (long) tiles * planes) {
      throw Refusals.damaged("it lists too few strips or tiles", null);
    }
    for (int k = 0; k < tiles * planes; k++) {
      file.checkRange(offsets[k], storedBytes(k));
    }
  }

  /** How far apart the planes are that ImageJ and MetaMorph store after a single page. */
  long planeBytes() {
    if (compression != TiffCompression.NONE) {
      throw Refusals.damaged("it has fewer pages than it says", null);
    }
    return (long) rowBytes * height * (page.samples() / samples.interleaved);
  }

  /** Refuses a file that ends before so many such planes do. */
  void checkPlanes(long count) {
    if (count > 0) {
      file.checkRange(offsets[0], count > file.length / planeBytes() ? -1 : count * planeBytes());
    }
  }

  /** The samples {@code first <= s < first + count}, stored {@code shift} bytes further on. */
  float[][] read(int first, int count, long shift) throws IOException {
    float[][] values = new float[count][width * height];
    int together = page.isPlanar() ? 1 : count;
    for (int s = 0; s < count; s += together) {
      for (int tile = 0; tile < tiles; tile++) {
        int index = (page.isPlanar() ? (first + s) * tiles : 0) + tile;
        byte[] bytes = expanded(index, shift);
        int x = tile % across * tileWidth;
        for (int row = 0; row < rows(tile); row++) {
          samples.accumulate(bytes, row * rowBytes, rowBytes);
          int to = (tile / across * tileHeight + row) * width + x;
          for (int k = 0; k < together; k++) {
            int sample = page.isPlanar() ? 0 : first + k;
            int pixels = Math.min(tileWidth, width - x);
            samples.unpack(bytes, row * rowBytes, rowBytes, sample, values[s + k], to, pixels);
          }
        }
      }
    }
    return values;
  }

  private int rows(int index) {
    return Math.min(tileHeight, height - index % tiles / across * tileHeight);
  }

  /** A tile that was never written holds zeros. */
  private boolean isSparse(int index) {
    return offsets[index] == 0 && index < counts.length && counts[index] == 0;
  }

  private long storedBytes(int index) {
    long expanded = (long) rowBytes * rows(index);
    if (isSparse(index) || compression == TiffCompression.NONE) {
      return isSparse(index) ? 0 : expanded;
    }
    // Zeiss states the expanded size of a compressed strip, and some writers state none.
    boolean stated = index < counts.length && counts[index] > 0 && !LsmInfo.describes(file);
    return stated ? counts[index] : Math.min(file.length - offsets[index], 2 * expanded + 1024);
  }

  private byte[] expanded(int index, long shift) throws IOException {
    int size = rowBytes * rows(index);
    if (isSparse(index)) {
      return new byte[size];
    }
    byte[] stored = file.read(offsets[index] + shift, storedBytes(index));
    if (page.number(TIFF.TAG_FILL_ORDER, 1) == 2 && compression != TiffCompression.JPEG) {
      for (int i = 0; i < stored.length; i++) {
        stored[i] = (byte) (Integer.reverse(stored[i]) >>> 24);
      }
    }
    byte[] bytes = compression.expand(stored, page, tileWidth, rowBytes, rows(index));
    if (bytes.length < size || isShort(index, size)) {
      throw Refusals.damaged("a strip or tile holds too few pixels", null);
    }
    return bytes;
  }

  /** A wrong count alone is a common slip; it is damage if another strip lies in the way. */
  private boolean isShort(int index, int size) {
    return compression == TiffCompression.NONE
        && index < counts.length
        && counts[index] < size
        && Arrays.stream(offsets).anyMatch(o -> o > offsets[index] && o < offsets[index] + size);
  }
}

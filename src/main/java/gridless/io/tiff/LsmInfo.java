package gridless.io.tiff;

import gridless.io.Refusals;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The record by which Zeiss's LSM files, which are TIFF, give their axes. */
final class LsmInfo {
  private static final String SOURCE = "the LSM record";
  private static final int TAG = 34412;

  // Where the record's fields begin.
  private static final int SLICES = 16;
  private static final int FRAMES = 24;
  private static final int DATA_TYPE = 28;
  private static final int VOXEL_METRES = 40;
  private static final int SCAN_TYPE = 88;
  private static final int INTERVAL = 112;

  private LsmInfo() {}

  static boolean describes(TiffFile file) {
    return file.pages.get(0).bytes(TAG).length >= INTERVAL + Double.BYTES;
  }

  private static ByteBuffer record(TiffFile file) {
    return ByteBuffer.wrap(file.pages.get(0).bytes(TAG)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A page's bits per sample. With two channels, an LSM file has a pointer in their place. */
  static int bits(TiffFile file, TiffPage page) {
    if (!describes(file) || page.samples() != 2) {
      return page.bits();
    }
    int type = record(file).getInt(DATA_TYPE);
    return type == 1 ? 8 : type == 2 || type == 3 ? 16 : type == 5 ? 32 : page.bits();
  }

  /** {@code pages} are those that are no thumbnails; their samples are the channels. */
  static Hyperstack layout(TiffFile file, int[] pages, int series) {
    if (file.length > 0xffffffffL) {
      throw Refusals.unsupported("LSM of more than 4 GB");
    }
    ByteBuffer record = record(file);
    int scan = record.getShort(SCAN_TYPE);
    boolean rowsAreTime = scan == 2 || scan == 5 || scan == 10;
    boolean rowsAreDepth = scan == 1 || scan == 4 || scan == 8 || scan == 9;
    int slices = rowsAreTime || rowsAreDepth ? 1 : Math.max(1, record.getInt(SLICES));
    int stated = rowsAreTime ? 1 : Math.max(1, record.getInt(FRAMES));
    int frames = Math.min(stated, pages.length / slices);
    if (frames == 0) {
      throw Refusals.damaged("it has fewer pages than it says", null);
    }
    int size = slices * frames;
    Hyperstack layout = new Hyperstack(1, slices, frames).from(SOURCE);
    layout.setSeries(series, pages.length / size);
    System.arraycopy(pages, (series - 1) * size, layout.pages, 0, size);
    if (frames < stated) {
      layout.metadata.warnings.add("only " + frames + " of " + stated + " frames are in the file");
    }
    double[] microns = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      microns[axis] = 1e6 * record.getDouble(VOXEL_METRES + axis * Double.BYTES);
    }
    layout.metadata.setPixelSize(
        SOURCE, "um", microns[0], microns[rowsAreDepth ? 2 : 1], microns[2]);
    layout.metadata.setInterval(SOURCE, record.getDouble(INTERVAL));
    return layout;
  }
}

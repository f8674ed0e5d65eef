package gridless.io.tiff;

import gridless.io.ReaderNotes;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which page of a TIFF is which channel, slice and frame, and what its axes measure. */
final class Hyperstack {
  final int channels;
  final int slices;
  final int frames;

  /** The pages' numbers, with channels running fastest and frames slowest; -1 for none. */
  final int[] pages;

  /**
   * If above 0, so many planes follow one another after the only page, and are numbered as pages.
   */
  int contiguous;

  /** How many images the file holds, this one among them. */
  int series = 1;

  /** Of OME-TIFF: which channels, slices and frames of the whole set these are. */
  int @Nullable [][] present;

  final Metadata metadata = new Metadata();

  /** With no page in any place yet. */
  Hyperstack(int channels, int slices, int frames) {
    this.channels = channels;
    this.slices = slices;
    this.frames = frames;
    pages = new int[channels * slices * frames];
    Arrays.fill(pages, -1);
  }

  /**
   * @param order the letters c, z and t, that of the fastest axis first
   * @param sizes of the axes c, z and t
   */
  static Hyperstack of(int[] stored, String order, int... sizes) {
    Hyperstack layout = new Hyperstack(sizes[0], sizes[1], sizes[2]);
    for (int k = 0; k < layout.pages.length; k++) {
      layout.put(position(k, order, sizes), stored[k]);
    }
    return layout;
  }

  /** The channel, slice and frame, from 0, of the plane that is stored in this place. */
  static int[] position(long index, String order, int[] sizes) {
    int[] position = new int[3];
    long rest = index;
    for (int k = 0; k < 3; k++) {
      int axis = "czt".indexOf(order.charAt(k));
      position[axis] = (int) (rest % sizes[axis]);
      rest /= sizes[axis];
    }
    return position;
  }

  static boolean isOrder(String order) {
    return order.matches("czt|ctz|zct|ztc|tcz|tzc");
  }

  void put(int[] position, int page) {
    pages[position[0] + channels * (position[1] + slices * position[2])] = page;
  }

  TiffPage firstPage(TiffFile file) {
    return file.pages.get(Arrays.stream(pages).filter(page -> page >= 0).findFirst().orElse(0));
  }

  /** Says where its axes are from, and returns it. */
  Hyperstack from(String source) {
    metadata.provenance.axes = source;
    return this;
  }

  void warnOfBlanks() {
    long blank = Arrays.stream(pages).filter(page -> page < 0).count();
    if (blank > 0) {
      metadata.warnings.add(blank + " plane(s) are not in the file, and count as blank");
    }
  }

  /** The first page of each frame; -1 for none. */
  IntStream framePages() {
    return IntStream.range(0, frames).map(frame -> pages[frame * channels * slices]);
  }

  /** {@code chosen} counts from 1. */
  void setSeries(int chosen, int count) {
    series = count;
    ReaderNotes.checkSeries(chosen, count);
  }
}

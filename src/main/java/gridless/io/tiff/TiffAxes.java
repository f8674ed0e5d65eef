package gridless.io.tiff;

import java.util.Arrays;
import java.util.Optional;

/**
 * The axes of a TIFF whose pixels another reader decodes. Planes count from 0, with channels
 * running fastest and frames slowest.
 */
public final class TiffAxes {
  private final Hyperstack layout;
  private final int[] stored;

  /** {@code stored} are the numbers of all pages that hold planes, in rising order. */
  TiffAxes(Hyperstack layout, int[] stored) {
    this.layout = layout;
    this.stored = stored;
  }

  public Metadata metadata() {
    return layout.metadata;
  }

  /** Of the axes c, z and t. A page of several samples is one channel. */
  public int[] sizes() {
    return new int[] {layout.channels, layout.slices, layout.frames};
  }

  public int seriesCount() {
    return layout.series;
  }

  /** For OME-TIFF: the channels, slices and frames of the whole set that this file has. */
  public Optional<int[][]> partOfSet() {
    return Optional.ofNullable(layout.present);
  }

  /** How many planes the file holds, in all its series. */
  public int storedCount() {
    return stored.length;
  }

  /** For each plane, its place among the stored ones; negative if it is missing. */
  public int[] places() {
    return Arrays.stream(layout.pages).map(page -> Arrays.binarySearch(stored, page)).toArray();
  }
}

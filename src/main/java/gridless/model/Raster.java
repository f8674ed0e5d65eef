package gridless.model;

import java.util.Arrays;

/**
 * The pixels around a centreline, and a fibre's values and derivatives on them. It is a buffer that
 * one thread fills again and again. Where a fibre crosses itself, a pixel is listed twice.
 */
public final class Raster {
  final int width;
  final int height;
  public int size;

  /** Indices into the plane. */
  public int[] pixels = new int[0];

  /** In nodes from the first. */
  public float[] along = new float[0];

  /** From the centreline: in pixels as they are listed, and then in σ. */
  float[] across = new float[0];

  /** The values at unit strength, and at the fibre's own. */
  public float[] unit = new float[0];

  public float[] values = new float[0];

  /** The derivatives by a shift across, by ln σ, and by the places of the start and the end. */
  public float[] byOffset = new float[0];

  public float[] byWidth = new float[0];
  public float[] byStart = new float[0];
  public float[] byEnd = new float[0];

  /** The factor by which the ends lower them. */
  public float[] envelope = new float[0];

  /** For each edge from -1 on: its first pixel, and whether an end bears on it. */
  int[] firsts = new int[0];

  boolean[] nearEnd = new boolean[0];

  /** The pairs of places in the list that are one pixel, and how many there are. */
  public int[] repeated = new int[0];

  public int repeats;

  /** One over the fibre's σ at each pixel. */
  float[] perSigma = new float[0];

  /** For a plane of this size. */
  public Raster(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** Empties it, for a fibre of so many nodes. */
  void clear(int nodes) {
    size = 0;
    repeats = 0;
    if (firsts.length < nodes + 2) {
      firsts = new int[2 * nodes + 2];
      nearEnd = new boolean[firsts.length];
    }
  }

  /** The first pixel between a node and the next. Edge -1 lies before the first node. */
  public int first(int edge) {
    return firsts[edge + 1];
  }

  /**
   * Only then are {@link #envelope}, {@link #byStart} and {@link #byEnd} set for an edge's pixels.
   */
  public boolean nearEnd(int edge) {
    return nearEnd[edge + 1];
  }

  /** Makes room for so many more pixels. */
  void reserve(int count) {
    if (size + count > pixels.length) {
      grow(2 * (size + count) + 1024);
    }
  }

  void add(int pixel, float node, float distance) {
    reserve(1);
    pixels[size] = pixel;
    along[size] = node;
    across[size++] = distance;
  }

  /** Sets {@link #repeated}. It needs calling only for a fibre that may meet itself. */
  void findRepeats() {
    int[] places = new int[4 * Integer.highestOneBit(size + 1)];
    int mask = places.length - 1;
    for (int i = 0; i < size; i++) {
      int slot = ((pixels[i] * 0x9E3779B9) >>> 8) & mask;
      for (; places[slot] > 0; slot = (slot + 1) & mask) {
        if (pixels[places[slot] - 1] == pixels[i]) {
          repeated =
              repeated.length > 2 * repeats ? repeated : Arrays.copyOf(repeated, 4 * repeats + 64);
          repeated[2 * repeats] = places[slot] - 1;
          repeated[2 * repeats++ + 1] = i;
        }
      }
      places[slot] = i + 1;
    }
  }

  /** Only what a scan sets is kept. */
  private void grow(int capacity) {
    pixels = Arrays.copyOf(pixels, capacity);
    along = Arrays.copyOf(along, capacity);
    across = Arrays.copyOf(across, capacity);
    perSigma = new float[capacity];
    unit = new float[capacity];
    values = new float[capacity];
    byOffset = new float[capacity];
    byWidth = new float[capacity];
    byStart = new float[capacity];
    byEnd = new float[capacity];
    envelope = new float[capacity];
  }
}

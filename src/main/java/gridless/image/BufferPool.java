package gridless.image;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Spare images of one size. Java's default collector never moves a large array, so a search that
 * made new ones in each pass would fragment the heap until none fits.
 */
public final class BufferPool {
  private final int size;
  private final Deque<float[]> spare = new ArrayDeque<>();
  private int made;

  BufferPool(int size) {
    this.size = size;
  }

  /** One whose values may be anything. */
  public synchronized float[] take() {
    made += spare.isEmpty() ? 1 : 0;
    return spare.isEmpty() ? new float[size] : spare.pop();
  }

  /** How many it has had to make. */
  public synchronized int made() {
    return made;
  }

  public float[] filledWith(float value) {
    float[] image = take();
    Arrays.fill(image, value);
    return image;
  }

  public float[] copyOf(float[] image) {
    float[] copy = take();
    System.arraycopy(image, 0, copy, 0, size);
    return copy;
  }

  /** Takes back one that nothing reads any more. One that is not released is merely collected. */
  public synchronized void release(float[] image) {
    if (image.length != size || spare.contains(image)) {
      throw new IllegalArgumentException("an image of another size, or one that is spare already");
    }
    spare.push(image);
  }

  /** Leaves the spare ones to the collector. */
  public synchronized void clear() {
    spare.clear();
  }
}

package gridless.image;

import gridless.numeric.Parallel;
import net.imglib2.loops.ClassCopyProvider;

/**
 * The loop of {@link Filters#map}. The JIT inlines a call only where few kinds of function arrive,
 * so each gets its own copy of this class, as in ImgLib2's LoopBuilder. The copies need it public.
 */
public final class PixelLoop implements Parallel.Rows {
  /** For fewer pixels, finding the copy costs more than it saves. */
  private static final int WORTHWHILE = 10_000;

  private static final ClassCopyProvider<Parallel.Rows> COPIES =
      new ClassCopyProvider<>(PixelLoop.class, Parallel.Rows.class);

  private final float[] image;
  private final Filters.Pixelwise function;

  public PixelLoop(float[] image, Filters.Pixelwise function) {
    this.image = image;
    this.function = function;
  }

  static Parallel.Rows of(float[] image, Filters.Pixelwise function) {
    return image.length < WORTHWHILE
        ? new PixelLoop(image, function)
        : COPIES.newInstanceForKey(function.getClass(), image, function);
  }

  @Override
  public void run(int from, int to) {
    float[] values = image;
    Filters.Pixelwise own = function;
    for (int i = from; i < to; i++) {
      values[i] = own.at(i);
    }
  }
}

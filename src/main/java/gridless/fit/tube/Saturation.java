package gridless.fit.tube;

import gridless.numeric.Stats;
import java.util.List;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** Tells where a stack has its most extreme value, at which a detector may have clipped it. */
final class Saturation {
  private final RandomAccessibleInterval<? extends RealType<?>> stack;
  private final double[] pitch;
  private final float limit;

  Saturation(RandomAccessibleInterval<? extends RealType<?>> stack, double[] pitch, float limit) {
    this.stack = stack;
    this.pitch = pitch;
    this.limit = limit;
  }

  /** At how many of some places in space. */
  long count(List<double[]> places) {
    RandomAccess<? extends RealType<?>> access = stack.randomAccess();
    return places.stream()
        .filter(
            place -> {
              for (int d = 0; d < 3; d++) {
                access.setPosition(
                    stack.min(d)
                        + (long)
                            Stats.clamp(place[d] / pitch[d] + 0.5, 0, stack.dimension(d) - 1.0),
                    d);
              }
              return access.get().getRealFloat() == limit;
            })
        .count();
  }
}

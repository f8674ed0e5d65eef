package gridless;

import gridless.model.Normal;
import gridless.numeric.Stats;
import java.util.function.DoubleUnaryOperator;

/** Draws filaments that are labelled along their length into kymographs, for tests. */
public final class Wedges {
  private Wedges() {}

  /** The place in each row of an end that passes these pairs of row and place. */
  public static DoubleUnaryOperator path(double... corners) {
    return row -> {
      int k = 2;
      while (k + 2 < corners.length && corners[k] < row) {
        k += 2;
      }
      double share = Stats.clamp((row - corners[k - 2]) / (corners[k] - corners[k - 2]), 0, 1);
      return corners[k - 1] + share * (corners[k + 1] - corners[k - 1]);
    };
  }

  /** Adds the lattice between two ends, blurred by a σ of 1.4. */
  public static Canvas fill(
      Canvas canvas, double height, DoubleUnaryOperator left, DoubleUnaryOperator right) {
    return canvas.add(
        (x, y) ->
            height
                * (Normal.cumulative((right.applyAsDouble(y) - x) / 1.4)
                    - Normal.cumulative((left.applyAsDouble(y) - x) / 1.4)));
  }

  /**
   * Without noise. The right end grows at 0.8 and shrinks at 6, with a rescue, a return to the seed
   * and a pause. The left end grows at 0.25 and collapses once.
   */
  public static Canvas microtubule(double height) {
    return fill(
        new Canvas(140, 240),
        height,
        path(0, 45, 120, 15, 125, 45, 241, 16),
        path(0, 60, 60, 108, 64, 84, 109, 120, 119, 60, 169, 100, 199, 100, 239, 132));
  }
}

package gridless;

import gridless.image.Plane;
import gridless.numeric.Stats;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.apache.commons.math3.util.MathArrays;

/**
 * The coordinates of a stack: its own, those of <i>space</i>, which are in pixel widths along all
 * axes, and those of the fit, which count from its first voxel. For one thread.
 */
final class StackSpace {
  /** A blur along z spans about so many slices, and fewer would not show a depth. */
  static final int FEWEST_SLICES = 4;

  final RandomAccessibleInterval<? extends RealType<?>> stack;
  final double[] pitch;
  private final RandomAccess<? extends RealType<?>> access;

  /** Throws an {@link IllegalArgumentException} if the image is not one stack. */
  StackSpace(RandomAccessibleInterval<? extends RealType<?>> image, double[] pitch) {
    this.pitch = pitch;
    if (image.numDimensions() < 3 || image.dimension(2) < FEWEST_SLICES) {
      throw new IllegalArgumentException(
          "a stack must have at least "
              + FEWEST_SLICES
              + " slices; FilamentDetector searches a plane");
    }
    RandomAccessibleInterval<? extends RealType<?>> view = image;
    for (int d = image.numDimensions() - 1; d >= 3; d--) {
      if (image.dimension(d) != 1) {
        throw new IllegalArgumentException(
            "the image has more than one stack; choose one with Views.hyperSlice");
      }
      view = Views.hyperSlice(view, d, image.min(d));
    }
    Plane.checkSize(view.dimension(0), view.dimension(1));
    stack = view;
    access = view.randomAccess();
  }

  /** Of a place of the fit. One that runs along the border may be fitted just beyond it. */
  double[] voxel(double[] fitted) {
    double[] voxel = new double[3];
    Arrays.setAll(
        voxel,
        d -> stack.min(d) + Stats.clamp(fitted[d] / pitch[d], -0.5, stack.dimension(d) - 0.5));
    return voxel;
  }

  /** The reverse. */
  double[] fitted(double[] voxel) {
    double[] fitted = new double[3];
    Arrays.setAll(fitted, d -> (voxel[d] - stack.min(d)) * pitch[d]);
    return fitted;
  }

  /** In space. */
  double[] place(double[] voxel) {
    return MathArrays.ebeMultiply(voxel, pitch);
  }

  /** Whether a place of the fit lies in the stack. */
  boolean contains(double[] fitted) {
    return IntStream.range(0, 3)
        .allMatch(
            d ->
                Math.abs(fitted[d] / pitch[d] - (stack.dimension(d) - 1) / 2.0)
                    <= stack.dimension(d) / 2.0);
  }

  /** Whether a place in space lies outside, or in a missing voxel. */
  boolean lacksData(double[] place) {
    for (int d = 0; d < 3; d++) {
      long index = Math.round(place[d] / pitch[d]);
      if (index < stack.min(d) || index > stack.max(d)) {
        return true;
      }
      access.setPosition(index, d);
    }
    return !Double.isFinite(access.get().getRealDouble());
  }
}

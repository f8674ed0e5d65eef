package gridless;

import gridless.numeric.Space;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.apache.commons.math3.util.MathArrays;

/**
 * A test stack of straight tubes, in voxels that are two pixels deep. Places are in pixel widths.
 */
public final class Tubes {
  public static final double DEPTH = 2;
  public static final double SIGMA = 1.4;
  public static final double AXIAL = 3;

  public final int side;
  public final float[][] slices;

  public Tubes(int side, int count) {
    this.side = side;
    slices = new float[count][side * side];
  }

  /** A Gaussian of this height. */
  public Tubes bead(double height, double... at) {
    return ball(height, 1, at);
  }

  /** The same, so many times as wide. */
  public Tubes ball(double height, double factor, double... at) {
    int reach = (int) (5 * factor * SIGMA);
    for (int z = 0; z < slices.length; z++) {
      double inSlice = height * Math.exp(-Math.pow((z * DEPTH - at[2]) / AXIAL / factor, 2) / 2);
      for (int y = Math.max(0, (int) at[1] - reach);
          y < Math.min(side, at[1] + reach) && Math.abs(inSlice) > 1e-5;
          y++) {
        for (int x = Math.max(0, (int) at[0] - reach); x < Math.min(side, at[0] + reach); x++) {
          slices[z][y * side + x] +=
              (float)
                  (inSlice
                      * Math.exp(
                          -Math.pow(Math.hypot(x - at[0], y - at[1]) / SIGMA / factor, 2) / 2));
        }
      }
    }
    return this;
  }

  /** From x, y and z to x, y and z. A level one has this height. */
  public Tubes tube(double height, double... ends) {
    return thick(height, 1, ends);
  }

  /** The same, so many times as wide. */
  public Tubes thick(double height, double factor, double... ends) {
    double[] from = Arrays.copyOf(ends, 3);
    double[] to = Arrays.copyOfRange(ends, 3, 6);
    double length = MathArrays.distance(from, to);
    int steps = (int) (2 * length);
    for (int k = 0; k < steps; k++) {
      ball(
          height * length / steps / Math.sqrt(2 * Math.PI) / SIGMA / factor,
          factor,
          Space.between(from, to, (k + 0.5) / steps));
    }
    return this;
  }

  /** Adds white noise of deviation 1. */
  public Tubes noise(long seed) {
    var random = new Random(seed);
    return map(value -> value + random.nextGaussian());
  }

  public Tubes map(DoubleUnaryOperator change) {
    for (float[] slice : slices) {
      for (int i = 0; i < slice.length; i++) {
        slice[i] = (float) change.applyAsDouble(slice[i]);
      }
    }
    return this;
  }

  public RandomAccessibleInterval<FloatType> voxels() {
    return Views.stack(
        Stream.of(slices).map(slice -> ArrayImgs.floats(slice, side, side)).toList());
  }

  /** With pixels of 0.1 µm. */
  public ImagePlus image() {
    var stack = new ImageStack();
    Stream.of(slices).forEach(slice -> stack.addSlice(new FloatProcessor(side, side, slice)));
    var image = new ImagePlus("a", stack);
    image.getCalibration().setUnit("micron");
    image.getCalibration().pixelWidth = 0.1;
    image.getCalibration().pixelHeight = 0.1;
    image.getCalibration().pixelDepth = 0.1 * DEPTH;
    return image;
  }

  /** Two of length 50 that cross in projection, and one of 30 along z. */
  public static Tubes three(double height) {
    return new Tubes(64, 28)
        .tube(height, 7, 30, 14, 57, 30, 14)
        .tube(height, 16, 10, 40, 46, 50, 40)
        .tube(height / 2, 52, 12, 12, 52, 12, 42);
  }
}

package gridless.image;

import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import java.util.Arrays;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;

/**
 * Slices of floats on a grid in space. Space is measured in pixel widths along all three axes, from
 * the centre of the source's first voxel.
 */
public final class Volume {
  /** For x, y and z: the number of voxels, the distance between two, and the place of the first. */
  public final int[] size;

  public final double[] pitch;
  public final double[] origin;

  /** Each row by row. */
  public final float[][] slices;

  /** Of a binned one: how many of the source's voxels had data. */
  private final LongAdder known = new LongAdder();

  /** And the lowest and the highest of them. */
  private final DoubleAccumulator lowest =
      new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

  private final DoubleAccumulator highest =
      new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);

  public Volume(int[] size, double[] pitch, double[] origin) {
    this.size = size;
    this.pitch = pitch;
    this.origin = origin;
    slices = new float[size[2]][size[0] * size[1]];
  }

  /** Zeros on a grid of blocks of so many voxels, which is centred on another grid. */
  private static Volume blocks(int[] size, double[] pitch, double[] origin, int[] block) {
    int[] count = new int[3];
    double[] step = new double[3];
    double[] first = new double[3];
    for (int d = 0; d < 3; d++) {
      count[d] = (size[d] + block[d] - 1) / block[d];
      step[d] = block[d] * pitch[d];
      first[d] = origin[d] + ((block[d] - 1) / 2.0 - overhang(size[d], block[d])) * pitch[d];
    }
    return new Volume(count, step, first);
  }

  /** How many voxels the first block lacks. */
  private static int overhang(int size, int block) {
    return Math.floorMod(-size, block) / 2;
  }

  /** Zeros, one for each block of about this size in space. */
  public Volume blocks(double lateral, double axial) {
    int[] block = new int[3];
    Arrays.setAll(
        block, d -> (int) Stats.clamp(Math.rint((d < 2 ? lateral : axial) / pitch[d]), 1, size[d]));
    return blocks(size, pitch, origin, block);
  }

  /** The means of a stack's finite values in blocks; NaN where there is none. */
  public static Volume binned(
      RandomAccessibleInterval<? extends RealType<?>> stack,
      double[] pitch,
      int[] block,
      Runnable checkpoint) {
    int[] size = Intervals.dimensionsAsIntArray(stack);
    Volume binned = blocks(size, pitch, new double[3], block);
    int[] columns = new int[size[0]];
    Arrays.setAll(columns, x -> (x + overhang(size[0], block[0])) / block[0]);
    Parallel.each(
        binned.size[2],
        Parallel.threads(),
        (worker, slice) -> {
          checkpoint.run();
          float[] sums = binned.slices[slice];
          int[] counts = new int[sums.length];
          int first = slice * block[2] - overhang(size[2], block[2]);
          for (int z = Math.max(0, first); z < Math.min(size[2], first + block[2]); z++) {
            RandomAccess<? extends RealType<?>> access = stack.randomAccess();
            access.setPosition(stack.min(2) + z, 2);
            for (int y = 0; y < size[1]; y++) {
              access.setPosition(stack.min(1) + y, 1);
              access.setPosition(stack.min(0), 0);
              binned.addRow(
                  access,
                  columns,
                  (y + overhang(size[1], block[1])) / block[1] * binned.size[0],
                  sums,
                  counts);
            }
          }
          for (int i = 0; i < sums.length; i++) {
            sums[i] /= counts[i];
          }
          binned.known.add(IntStream.of(counts).asLongStream().sum());
        });
    return binned;
  }

  private void addRow(
      RandomAccess<? extends RealType<?>> access,
      int[] columns,
      int start,
      float[] sums,
      int[] counts) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int column : columns) {
      float value = access.get().getRealFloat();
      if (Float.isFinite(value)) {
        sums[start + column] += value;
        counts[start + column]++;
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      access.fwd(0);
    }
    lowest.accumulate(low);
    highest.accumulate(high);
  }

  /** The source's highest value for 1, and its lowest for -1. */
  public float sourceExtreme(int sign) {
    return (sign < 0 ? lowest : highest).floatValue();
  }

  public long sourceVoxels() {
    return known.sum();
  }

  /** The fractional index of a coordinate. */
  public double index(int axis, double coordinate) {
    return (coordinate - origin[axis]) / pitch[axis];
  }

  /** That of the nearest voxel. */
  public int nearest(int axis, double coordinate) {
    return (int) Stats.clamp(index(axis, coordinate) + 0.5, 0, size[axis] - 1);
  }

  /** The place of a voxel's centre. */
  public double[] place(int x, int y, int z) {
    return new double[] {
      origin[0] + x * pitch[0], origin[1] + y * pitch[1], origin[2] + z * pitch[2]
    };
  }

  /** Whether a place lies in a voxel. */
  public boolean contains(double[] place) {
    boolean inside = true;
    for (int d = 0; d < 3; d++) {
      inside &= Math.abs(index(d, place[d]) - (size[d] - 1) / 2.0) <= size[d] / 2.0;
    }
    return inside;
  }

  /** Beyond the border, that of the nearest voxel. */
  public float get(int x, int y, int z) {
    return slices[Math.max(0, Math.min(size[2] - 1, z))][
        Math.max(0, Math.min(size[1] - 1, y)) * size[0] + Math.max(0, Math.min(size[0] - 1, x))];
  }

  /** The values of a voxel and its 26 neighbours. */
  public double[] around(int x, int y, int z) {
    double[] values = new double[27];
    for (int k = 0; k < values.length; k++) {
      values[k] = get(x + k % 3 - 1, y + k / 3 % 3 - 1, z + k / 9 - 1);
    }
    return values;
  }

  /** Trilinear; beyond the border, as at the border. */
  public double at(double[] place) {
    double x = Stats.clamp(index(0, place[0]), 0, size[0] - 1);
    double y = Stats.clamp(index(1, place[1]), 0, size[1] - 1);
    double z = Stats.clamp(index(2, place[2]), 0, size[2] - 1);
    int below = (int) z;
    double near = inSlice(slices[below], x, y);
    return z > below ? near + (z - below) * (inSlice(slices[below + 1], x, y) - near) : near;
  }

  private double inSlice(float[] slice, double x, double y) {
    int column = (int) x;
    int row = (int) y;
    int i = row * size[0] + column;
    int right = x > column ? 1 : 0;
    int down = y > row ? size[0] : 0;
    double upper = slice[i] + (x - column) * (slice[i + right] - slice[i]);
    double lower = slice[i + down] + (x - column) * (slice[i + down + right] - slice[i + down]);
    return upper + (y - row) * (lower - upper);
  }

  /** Gives a value for a voxel. */
  public interface Voxelwise {
    double at(int x, int y, int z);
  }

  /** Another on the same grid. */
  public Volume with(Voxelwise values) {
    Volume other = new Volume(size, pitch, origin);
    Parallel.each(
        size[2],
        Parallel.threads(),
        (worker, z) -> {
          for (int i = 0; i < other.slices[z].length; i++) {
            other.slices[z][i] = (float) values.at(i % size[0], i / size[0], z);
          }
        });
    return other;
  }
}

package gridless.fit.tube.objective;

import gridless.image.Volume;

/**
 * The image of a point: a Gaussian whose voxels sum to 1. A <i>reading</i> is its scalar product
 * with an image, and the derivatives of that by x, y, z and the logarithms of its two widths.
 */
final class Emitter {
  /** The length of a reading, and the places of its last two entries. */
  static final int READING = 6;

  static final int LATERAL = 4;
  static final int AXIAL = 5;

  final double[] place;
  final AxisProfile x;
  final AxisProfile y;
  final AxisProfile z;
  private final double[] pitch;

  Emitter(double[] place, Widths widths, Volume grid) {
    this.place = place;
    pitch = grid.pitch;
    x = new AxisProfile(grid.index(0, place[0]), widths.lateral / pitch[0], grid.size[0]);
    y = new AxisProfile(grid.index(1, place[1]), widths.lateral / pitch[1], grid.size[1]);
    z = new AxisProfile(grid.index(2, place[2]), widths.axial / pitch[2], grid.size[2]);
  }

  double[] read(Volume volume) {
    double[] reading = new double[READING];
    for (int k = 0; k < z.count; k++) {
      float[] slice = volume.slices[z.first + k];
      double value = 0;
      double byX = 0;
      double byY = 0;
      double byWidth = 0;
      for (int j = 0; j < y.count; j++) {
        int start = (y.first + j) * volume.size[0] + x.first;
        double row = 0;
        double rowByX = 0;
        double rowByWidth = 0;
        for (int i = 0; i < x.count; i++) {
          double voxel = slice[start + i];
          row += voxel * x.values[3 * i];
          rowByX += voxel * x.values[3 * i + 1];
          rowByWidth += voxel * x.values[3 * i + 2];
        }
        value += row * y.values[3 * j];
        byX += rowByX * y.values[3 * j];
        byY += row * y.values[3 * j + 1];
        byWidth += rowByWidth * y.values[3 * j] + row * y.values[3 * j + 2];
      }
      add(reading, value, byX, byY, byWidth, z.values, 3 * k);
    }
    return reading;
  }

  /** Adds the product of a reading within a slice and a profile along z. */
  private void add(
      double[] reading,
      double value,
      double byX,
      double byY,
      double byWidth,
      double[] axial,
      int at) {
    reading[0] += value * axial[at];
    reading[1] += byX * axial[at] / pitch[0];
    reading[2] += byY * axial[at] / pitch[1];
    reading[3] += value * axial[at + 1] / pitch[2];
    reading[LATERAL] += byWidth * axial[at];
    reading[AXIAL] += value * axial[at + 2];
  }

  /**
   * Adds a multiple of its reading of another, from which that one's blur within each slice has
   * been taken.
   *
   * @param work room for nine numbers
   */
  void addOverlap(Emitter other, double factor, double blur, double[] reading, double[] work) {
    z.overlap(other.z, work, 6);
    if (work[6] == 0) {
      return;
    }
    x.overlap(other.x, work, 0);
    if (work[0] != 0) {
      y.overlap(other.y, work, 3);
      addProduct(reading, factor, work);
    }
    x.blurredOverlap(other.x, blur / pitch[0], work, 0);
    y.blurredOverlap(other.y, blur / pitch[1], work, 3);
    addProduct(reading, -factor, work);
  }

  private void addProduct(double[] reading, double factor, double[] axes) {
    add(
        reading,
        factor * axes[0] * axes[3],
        factor * axes[1] * axes[3],
        factor * axes[0] * axes[4],
        factor * (axes[2] * axes[3] + axes[0] * axes[5]),
        axes,
        6);
  }

  /** The sum of the squares of its voxels. */
  double squaredNorm() {
    double[] work = new double[9];
    x.overlap(x, work, 0);
    y.overlap(y, work, 3);
    z.overlap(z, work, 6);
    return work[0] * work[3] * work[6];
  }
}

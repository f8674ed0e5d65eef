package gridless.network;

import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** An image, read between its pixels. It is NaN outside its data. */
@FunctionalInterface
public interface Intensities {
  /** Where there is no image. */
  Intensities UNKNOWN = (x, y) -> Double.NaN;

  double at(double x, double y);

  /** The same for a place, which in a stack has a z. */
  default double at(double[] place) {
    return at(place[0], place[1]);
  }

  /** Bilinear, without a copy, and for one thread. */
  static Intensities of(RandomAccessibleInterval<? extends RealType<?>> plane) {
    RandomAccess<? extends RealType<?>> access = plane.randomAccess();
    double left = (double) plane.min(0);
    double top = (double) plane.min(1);
    double right = (double) plane.max(0);
    double bottom = (double) plane.max(1);
    return (x, y) -> {
      if (!(x >= left && y >= top && x <= right && y <= bottom)) {
        return Double.NaN;
      }
      double sum = 0;
      for (int corner = 0; corner < 4; corner++) {
        double column = Math.floor(x) + corner % 2;
        double row = Math.floor(y) + (corner >> 1);
        double weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        if (weight > 0) {
          access.setPosition((long) column, 0);
          access.setPosition((long) row, 1);
          sum += weight * access.get().getRealDouble();
        }
      }
      return sum;
    };
  }
}

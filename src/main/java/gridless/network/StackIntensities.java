package gridless.network;

import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/** A stack, read between its voxels, and for one thread. Without a z it gives its projection. */
public final class StackIntensities implements Intensities {
  /**
   * A body fills a slice if it is bright at five in six of these places, at that share of its
   * radius.
   */
  private static final int RING = 24;

  private static final double INSIDE = 0.7;

  private final List<Intensities> slices = new ArrayList<>();
  private final double[] pitch;
  private final double first;
  private final int sign;

  /**
   * For places whose coordinates are the stack's times a pitch.
   *
   * @param sign 1 to project the highest value, and -1 the lowest
   */
  public StackIntensities(
      RandomAccessibleInterval<? extends RealType<?>> stack, double[] pitch, int sign) {
    this.pitch = pitch;
    this.sign = sign;
    first = (double) stack.min(2);
    for (long z = stack.min(2); z <= stack.max(2); z++) {
      slices.add(Intensities.of(Views.hyperSlice(stack, 2, z)));
    }
  }

  private double in(int slice, double x, double y) {
    return slices.get(slice).at(x / pitch[0], y / pitch[1]);
  }

  /** The slice that the projection takes. */
  private int extreme(double x, double y) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int z = 0; z < slices.size(); z++) {
      double value = sign * in(z, x, y);
      best = value > most ? z : best;
      most = value > most ? value : most;
    }
    return best;
  }

  @Override
  public double at(double x, double y) {
    return in(extreme(x, y), x, y);
  }

  @Override
  public double at(double[] place) {
    if (place.length < 3) {
      return at(place[0], place[1]);
    }
    double z = place[2] / pitch[2] - first;
    if (!(Math.abs(z - (slices.size() - 1) / 2.0) <= slices.size() / 2.0)) {
      return Double.NaN;
    }
    int below = (int) Stats.clamp(z, 0, slices.size() - 2);
    double near = in(below, place[0], place[1]);
    return near + Stats.clamp(z - below, 0, 1) * (in(below + 1, place[0], place[1]) - near);
  }

  /** A body of the projection, at the middle of the slices that are over half as high there. */
  public Soma placed(Soma disc) {
    double[] profile = profile(disc);
    double middle =
        IntStream.range(0, profile.length)
            .filter(z -> profile[z] >= half(profile))
            .average()
            .orElse(0);
    return new Soma(
        new double[] {disc.centre[0], disc.centre[1], (first + middle) * pitch[2]}, disc.radius);
  }

  /**
   * Whether a body of the projection is one in space too. A tangle of filaments at several depths
   * fills no slice, and a stem along z fills too many.
   *
   * @param axial the deviation of the blur along z
   */
  public boolean isCompact(Soma disc, double axial) {
    double[] profile = profile(disc);
    double half = half(profile);
    int[] bright = IntStream.range(0, profile.length).filter(z -> profile[z] >= half).toArray();
    long dark =
        IntStream.range(0, RING)
            .mapToDouble(k -> 2 * Math.PI * k / RING)
            .filter(
                angle ->
                    sign
                            * in(
                                bright[bright.length / 2],
                                disc.centre[0] + INSIDE * disc.radius * Math.cos(angle),
                                disc.centre[1] + INSIDE * disc.radius * Math.sin(angle))
                        < half)
            .count();
    return dark <= RING / 6
        && (bright[bright.length - 1] - bright[0] + 1) * pitch[2]
            < 2 * SomaFinder.OBLONG * Math.hypot(disc.radius, axial);
  }

  /** The mean of each slice in the middle of a disc. */
  private double[] profile(Soma disc) {
    double[] profile = new double[slices.size()];
    for (int k = 0; k < 9; k++) {
      double x = disc.centre[0] + (k % 3 - 1) * disc.radius / 2;
      double y = disc.centre[1] + (Math.floorDiv(k, 3) - 1) * disc.radius / 2;
      for (int z = 0; z < profile.length; z++) {
        profile[z] += Double.isFinite(in(z, x, y)) ? sign * in(z, x, y) / 9 : 0;
      }
    }
    return profile;
  }

  private static double half(double[] profile) {
    return (Stats.quantile(profile, 0) + Stats.quantile(profile, 1)) / 2;
  }
}

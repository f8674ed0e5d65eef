package gridless.network;

import gridless.numeric.Space;
import gridless.numeric.Stats;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How high a part of a filament is, and the background beside it. Both are for a bright one. */
final class Stretch {
  /** The background is read at this many σ to each side, at up to so many places. */
  private static final double FLANK = 5;

  private static final int PLACES = 12;

  /** A neighbour or a body may lie on one side, so the median of the darker half is taken. */
  private static final double DARKER = 0.25;

  private final Intensities image;
  private final double sign;
  private final double background;
  final double height;

  /** Between two points, in either order. */
  Stretch(Polyline path, int from, int to, Intensities image) {
    this.image = image;
    int[] points =
        IntStream.rangeClosed(0, PLACES)
            .map(k -> from + (to - from) * k / PLACES)
            .distinct()
            .toArray();
    double signed = Stats.median(IntStream.of(points).mapToDouble(k -> path.heights[k]).toArray());
    sign = signed < 0 ? -1 : 1;
    height = Math.abs(signed);
    DoubleStream.Builder flanks = DoubleStream.builder();
    for (int k : points) {
      double[] normal = path.normal(k);
      double away = FLANK * Math.max(1, path.sigmas[k]);
      flanks.add(sign * image.at(Space.moved(path.point(k), away, normal)));
      flanks.add(sign * image.at(Space.moved(path.point(k), -away, normal)));
    }
    double[] known = flanks.build().filter(Double::isFinite).toArray();
    background = known.length == 0 ? Double.NaN : Stats.quantile(known, DARKER);
  }

  /** The image above this background. */
  double contrast(double... place) {
    return sign * image.at(place) - background;
  }
}

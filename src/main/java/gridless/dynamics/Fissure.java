package gridless.dynamics;

import gridless.fit.fibre.FittedFibre;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A dark gap that opens in a filament as its two parts move apart. The search bridges it, as it
 * must for a patchy label. Only other frames tell the two apart: there the filament is whole, and
 * shorter by the gap.
 */
final class Fissure {
  /** A gap has less than this share of the brightness of the fainter part. */
  private static final double DARK = 0.4;

  /** Each part is at least this many σ long, as any filament is by default. */
  private static final double SHORTEST_PART = 4;

  final Pose pose;

  /** The place of its middle, and the length that would hold the missing light. */
  private final double place;

  private final double width;

  private Fissure(Pose pose, double place, double width) {
    this.pose = pose;
    this.place = place;
    this.width = width;
  }

  /** Those of a track, by their frames. Most of its dark gaps must be such, or none is. */
  static Map<Integer, Fissure> along(Map<Integer, Pose> track) {
    Map<Integer, Fissure> gaps = new TreeMap<>();
    List<Double> whole = new ArrayList<>();
    track.forEach(
        (frame, pose) -> {
          Optional<Fissure> gap = darkest(pose);
          gap.ifPresent(one -> gaps.put(frame, one));
          if (!gap.isPresent() && !pose.isClipped(0) && !pose.isClipped(1)) {
            whole.add(pose.length);
          }
        });
    int all = gaps.size();
    gaps.values().removeIf(gap -> whole.stream().filter(gap::explains).count() < TrackEvent.LASTS);
    return 2 * gaps.size() > all ? gaps : Collections.emptyMap();
  }

  /** Whether the pose's length is nearer to that of a whole one without the gap than with it. */
  private boolean explains(double whole) {
    return Math.abs(pose.length - width - whole) < width / 2;
  }

  private static Optional<Fissure> darkest(Pose pose) {
    double step = pose.sigma / 2;
    double[] light = new double[(int) (pose.length / step) + 1];
    Arrays.setAll(light, k -> pose.at(k * step).strength);
    int margin = (int) (SHORTEST_PART * pose.sigma / step);
    if (light.length <= 2 * margin) {
      return Optional.empty();
    }
    int darkest =
        IntStream.range(margin, light.length - margin)
            .reduce(margin, (a, b) -> light[b] < light[a] ? b : a);
    double usual =
        Math.min(
            Stats.finiteMedian(light, 0, darkest),
            Stats.finiteMedian(light, darkest, light.length));
    double missing = 0;
    double moment = 0;
    for (int direction : new int[] {-1, 1}) {
      for (int k = darkest + Math.max(0, direction);
          k >= 0 && k < light.length && light[k] < usual;
          k += direction) {
        missing += 1 - light[k] / usual;
        moment += k * (1 - light[k] / usual);
      }
    }
    return light[darkest] < DARK * usual
        ? Optional.of(new Fissure(pose, step * moment / missing, step * missing))
        : Optional.empty();
  }

  /** The points {x, y} of its two parts. */
  List<double[][]> parts() {
    return Arrays.asList(
        pose.points(0, place - width / 2), pose.points(place + width / 2, pose.length));
  }

  /** The two of some fibres that are its parts, if they have stayed apart; else none. */
  List<FittedFibre> partsAmong(List<FittedFibre> fibres) {
    List<Pose> parts =
        fibres.stream()
            .map(fibre -> new Pose(fibre, false))
            .filter(part -> pose.covers(part) == 1)
            .collect(Collectors.toList());
    return parts.size() == 2 && explains(parts.get(0).length + parts.get(1).length)
        ? Arrays.asList(parts.get(0).found, parts.get(1).found)
        : Collections.emptyList();
  }
}

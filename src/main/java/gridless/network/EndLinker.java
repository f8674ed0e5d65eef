package gridless.network;

import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;

/**
 * Decides where each end of a filament leads. One that touches another filament branches from it,
 * unless it goes on beyond it. Other ends are linked across gaps, the likeliest first, if that is
 * likelier than a free end.
 */
public final class EndLinker {
  /** What a free end costs, as a {@link Gap} does. */
  private static final double FREE = 3;

  /**
   * A piece is likelier to belong to a network that has many filaments already, as in the Chinese
   * restaurant process. So a gap between two components may cost this much more for each factor of
   * e by which that number exceeds the process's {@link #concentration}.
   */
  private static final double BELONGING = 2;

  /**
   * A piece counts for no more filaments than it is long in units of this many σ, and a faint one
   * for fewer.
   */
  private static final double PIECE = 5;

  /** No gap costs more. */
  private static final double MOST = 12;

  /**
   * Two ends go on as one if each points at the other within this angle, in radians, and so many σ.
   */
  private static final double ALIGNED = 0.6;

  private static final double ACROSS = 12;

  private final List<Polyline> paths;
  private final List<Soma> somata;
  private final PointIndex index;

  /**
   * Of the paths and then the somata. The first of each component has its number of filaments and
   * its length in σ.
   */
  private final Partition components;

  private final int[] counts;
  private final double[] lengths;

  /** The ends, numbered 2 × path + 0 or 1, that are no longer free. */
  private final BitSet linked = new BitSet();

  /** The paths that each of those has joined. */
  private final Map<Integer, List<Polyline>> stems = new HashMap<>();

  /** The ends that meet others, and which meet which. */
  private final BitSet met = new BitSet();

  private final Partition meetings;

  /** With the branches that gaps lead to. */
  public final List<Junction> junctions = new ArrayList<>();

  /** In the order of the filaments. An end may lead to two others. */
  public final List<End> ends = new ArrayList<>();

  /** {@code clipped} says of each end, numbered 2 × path + 0 or 1, whether the data end there. */
  public EndLinker(
      List<Polyline> paths, IntPredicate clipped, List<Soma> somata, Intensities image) {
    this.paths = paths;
    this.somata = somata;
    index = new PointIndex(paths);
    meetings = new Partition(2 * paths.size());
    components = new Partition(paths.size() + somata.size());
    counts = IntStream.range(0, paths.size() + somata.size()).map(k -> 1).toArray();
    double[] heights = Vectors.map(paths, path -> Math.abs(Stats.median(path.heights)));
    double[] spans = Vectors.map(paths, path -> path.length() / Math.max(1, path.sigma()));
    double usual = Vectors.dot(heights, spans) / Vectors.sum(spans);
    lengths =
        IntStream.range(0, counts.length)
            .mapToDouble(
                k ->
                    k < paths.size()
                        ? spans[k] * Math.min(1, heights[k] / usual)
                        : Double.POSITIVE_INFINITY)
            .toArray();
    List<Gap> gaps = new ArrayList<>();
    for (int end = 0; end < 2 * paths.size(); end++) {
      if (clipped.test(end)) {
        linked.set(end);
        ends.add(new End(End.Kind.BORDER, end / 2, tip(end), end / 2, tip(end), Double.NaN));
      } else if (!paths.get(end / 2).closed) {
        gaps.addAll(new GapSearch(end, paths.get(end / 2), image).find(paths, index, somata, MOST));
      }
    }
    gaps.sort(Comparator.comparingDouble(gap -> gap.cost));
    gaps.stream().filter(gap -> gap.cost < FREE).forEachOrdered(this::continueStraight);
    JunctionFinder.of(paths).forEach(this::touch);
    for (Gap gap : gaps) {
      if (gap.cost < FREE && !linked.get(gap.from)) {
        close(gap);
      }
    }
    // A component that has grown may take in what it could not before.
    for (int before = -1; before < ends.size(); ) {
      before = ends.size();
      double concentration = concentration();
      gaps.stream().filter(gap -> joinsComponents(gap, concentration)).forEachOrdered(this::close);
    }
    ends.sort(Comparator.comparingInt(end -> end.filament));
  }

  private double[] tip(int end) {
    return paths.get(end / 2).point(paths.get(end / 2).tip(end % 2));
  }

  private double heading(int end) {
    return paths.get(end / 2).outwards(end % 2, GapSearch.SPAN);
  }

  private double[] direction(int end) {
    return paths.get(end / 2).outwardDirection(end % 2, GapSearch.SPAN);
  }

  private int nearerEnd(int path, double[] place) {
    return 2 * path
        + (MathArrays.distance(tip(2 * path), place)
                <= MathArrays.distance(tip(2 * path + 1), place)
            ? 0
            : 1);
  }

  /** Links two free ends that point at each other, whatever crosses between them. */
  private void continueStraight(Gap gap) {
    int other = nearerEnd(gap.end.other, gap.end.to);
    if (gap.end.kind != End.Kind.FILAMENT
        || linked.get(gap.from)
        || linked.get(other)
        || other == gap.from
        || paths.get(other / 2).closed) {
      return;
    }
    double[] from = gap.end.from;
    double[] to = tip(other);
    double sigma = Math.max(1, paths.get(other / 2).sigma());
    double aside = Space.distanceFromLine(to, from, direction(gap.from));
    if (Vectors.dot(direction(gap.from), direction(other)) < -Math.cos(ALIGNED)
        && MathArrays.distance(from, to) < ACROSS * sigma
        && MathArrays.distance(gap.end.to, to) < GapSearch.SPAN * sigma
        && aside < 2 * sigma + Math.sin(ALIGNED) * MathArrays.distance(from, to) / 2) {
      link(
          gap.from,
          new End(End.Kind.FILAMENT, gap.from / 2, from, other / 2, to, gap.end.light),
          other / 2);
      linked.set(other);
      meet(gap.from, other);
    }
  }

  private void touch(Junction junction) {
    double[] place = junction.place;
    int end = nearerEnd(junction.second, place);
    if (somata.stream().allMatch(soma -> soma.distance(place) > 0)
        && !(junction.isBranch && linked.get(end))) {
      junctions.add(junction);
      if (junction.isBranch) {
        link(
            end,
            new End(End.Kind.FILAMENT, end / 2, tip(end), junction.first, place, 1),
            junction.first);
      }
    }
  }

  private int target(Gap gap) {
    return gap.end.kind == End.Kind.SOMA ? paths.size() + gap.target : gap.end.other;
  }

  /**
   * That at which the process makes as many components as there are now, which is its maximum
   * likelihood estimate; at least 1. It is high where most filaments lie apart.
   */
  private double concentration() {
    int pieces = counts.length;
    long found = IntStream.range(0, pieces).filter(k -> components.find(k) == k).count();
    UnivariateFunction excess =
        alpha -> alpha * (Gamma.digamma(alpha + pieces) - Gamma.digamma(alpha)) - found;
    // From here on no component is large enough to gain.
    double most = pieces + 1.0;
    return excess.value(1) >= 0
        ? 1
        : excess.value(most) <= 0 ? most : UnivariateSolverUtils.solve(excess, 1, most);
  }

  private boolean joinsComponents(Gap gap, double concentration) {
    int one = components.find(gap.from / 2);
    int other = components.find(target(gap));
    // What has a soma is a network, however much else lies about.
    double apart = Double.isInfinite(lengths[one] + lengths[other]) ? 1 : concentration;
    double size =
        Math.min(
            Math.max(counts[one], counts[other]) / apart,
            Math.min(lengths[one], lengths[other]) / PIECE);
    return one != other && gap.cost < FREE + BELONGING * Math.log(size) && !followsStem(gap);
  }

  /** Whether a gap runs along a filament that its end has joined already, and so has that light. */
  private boolean followsStem(Gap gap) {
    double[] middle = Space.between(gap.end.from, gap.end.to, 0.5);
    return stems.getOrDefault(gap.from, Collections.emptyList()).stream()
        .anyMatch(
            stem ->
                IntStream.rangeClosed(0, stem.tip(1))
                    .anyMatch(k -> stem.distance(k, middle) < stem.sigmas[k]));
  }

  private void close(Gap gap) {
    int other = nearerEnd(gap.end.other, gap.end.to);
    // Two ends that meet are one filament, but a third there is a branch.
    boolean isThird = meetings.find(gap.from) != meetings.find(other) && met.get(other);
    link(gap.from, gap.end, target(gap));
    Polyline stem = paths.get(gap.end.other);
    if (gap.end.kind == End.Kind.SOMA) {
      return;
    }
    boolean isSide =
        stem.closed
            || Math.min(gap.target, stem.tip(1) - gap.target) * stem.step
                > 2 * Strand.RADIUS_PER_SIGMA * stem.sigmas[gap.target];
    if (!isSide) {
      meet(gap.from, other);
    }
    if (isSide || isThird) {
      junctions.add(
          new Junction(
              gap.end.to,
              true,
              gap.end.other,
              gap.from / 2,
              stem.headingAt(gap.target, GapSearch.SPAN / 2),
              heading(gap.from)));
    }
  }

  private void meet(int one, int other) {
    meetings.join(one, other);
    met.set(one);
    met.set(other);
  }

  private void link(int from, End end, int target) {
    linked.set(from);
    ends.add(end);
    if (end.kind == End.Kind.FILAMENT) {
      stems.computeIfAbsent(from, key -> new ArrayList<>()).add(paths.get(end.other));
    }
    int one = components.find(from / 2);
    int other = components.find(target);
    if (components.join(one, other)) {
      counts[Math.min(one, other)] = counts[one] + counts[other];
      lengths[Math.min(one, other)] = lengths[one] + lengths[other];
    }
  }
}

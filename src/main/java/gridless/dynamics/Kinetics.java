package gridless.dynamics;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** How one filament moves. Lengths are in pixels, and time in frames. */
public final class Kinetics {
  /**
   * Both ends of one that glides go the same way, the slower at this share of the other or more.
   */
  private static final double TOGETHER = 0.4;

  /** What it does. */
  public enum Kind {
    GLIDING,
    STUCK,
    DYNAMIC
  }

  /** In rising order, from 0. */
  public final int[] frames;

  /**
   * Whether its ends were exchanged, so that the second is the one that leads, or that changes
   * more.
   */
  public final boolean isTurned;

  public final Kind kind;

  /** The net motion along its own path, and that in either direction; 0 unless it glides. */
  public final Glide net;

  public final Glide path;

  public final int reversals;

  /** Those of a dynamic one, by end and in order of time, and how each of them ends. */
  public final List<EndPhase> phases = new ArrayList<>();

  public final List<EndPhase.Outcome> outcomes = new ArrayList<>();

  /** The end that grows faster: 0 or 1. */
  public final int plusEnd;

  private final List<Sighting> sightings;
  private final List<EndPath> ends;

  /** The same with every run counted forwards. */
  private final List<EndPath> unfolded;

  private final double sigma;

  /**
   * Of a track that goes on through these events.
   *
   * @param assay says that the movie is a gliding assay, in which none is dynamic
   */
  static Kinetics of(List<Sighting> sightings, List<TrackEvent> events, boolean assay) {
    Kinetics motion = new Kinetics(sightings, events, assay, false);
    boolean backwards =
        motion.kind == Kind.GLIDING
            ? motion.net.velocity < 0
            : motion.ends.get(0).range() > motion.ends.get(1).range();
    return backwards
        ? new Kinetics(
            sightings.stream().map(Sighting::turned).collect(Collectors.toList()),
            events,
            assay,
            true)
        : motion;
  }

  private Kinetics(
      List<Sighting> sightings, List<TrackEvent> events, boolean assay, boolean isTurned) {
    this.sightings = sightings;
    this.isTurned = isTurned;
    sigma = Stats.median(Vectors.map(sightings, seen -> seen.contour.sigma));
    List<double[]> steps = steps(sightings, events);
    ends = paths(steps);
    frames = ends.get(0).frames;
    Reversals turns = new Reversals(ends.get(0), ends.get(1));
    Glide glide = Glide.of(seen(ends));
    Kind own =
        kind(glide.velocity, turns.count, Vectors.sum(Vectors.map(events, event -> event.gap)));
    boolean travels = Math.abs(glide.velocity) * duration() > EndPath.FAR * sigma;
    kind = own == Kind.DYNAMIC && assay ? (travels ? Kind.GLIDING : Kind.STUCK) : own;
    net = kind == Kind.GLIDING ? glide : frames.length > 1 ? Glide.NONE : Glide.UNKNOWN;
    reversals = kind == Kind.GLIDING ? turns.count : 0;
    for (int k = 0; k < steps.size() && reversals > 0; k++) {
      int direction = turns.directions[k];
      steps.set(k, Vectors.map(steps.get(k), step -> direction * step));
    }
    unfolded = reversals > 0 ? paths(steps) : ends;
    path = reversals > 0 ? Glide.of(seen(unfolded)) : net;
    double[] growth = new double[2];
    for (int end = 0; end < 2 && kind == Kind.DYNAMIC; end++) {
      List<EndPhase> itsOwn = EndPhase.of(ends.get(end), end, sigma);
      phases.addAll(itsOwn);
      outcomes.addAll(EndPhase.outcomes(itsOwn, sigma));
      growth[end] = EndPhase.growthRate(itsOwn);
    }
    plusEnd = growth[0] > growth[1] ? 0 : 1;
  }

  /**
   * Those of both ends, from each sighting to the next. Where a part leaves or joins, the end that
   * leaps follows the other, and only gives up or takes on the gap that the fit had bridged.
   */
  private static List<double[]> steps(List<Sighting> sightings, List<TrackEvent> events) {
    List<double[]> all = new ArrayList<>();
    for (int k = 1; k < sightings.size(); k++) {
      double[] steps = sightings.get(k - 1).contour.balancedSteps(sightings.get(k).contour);
      for (TrackEvent event : events) {
        if (event.frame > sightings.get(k - 1).frame && event.frame <= sightings.get(k).frame) {
          int leaps = Math.abs(steps[0]) > Math.abs(steps[1]) ? 0 : 1;
          steps[leaps] =
              steps[1 - leaps] + (2 * leaps - 1) * (event.isFission ? -event.gap : event.gap);
        }
      }
      all.add(steps);
    }
    return all;
  }

  private List<EndPath> paths(List<double[]> steps) {
    return Arrays.asList(new EndPath(sightings, steps, 0), new EndPath(sightings, steps, 1));
  }

  private static List<EndPath> seen(List<EndPath> paths) {
    return paths.stream().filter(EndPath::isSeen).collect(Collectors.toList());
  }

  /** {@code bridged} is the length of the gaps that were fitted as a part of it. */
  private Kind kind(double velocity, int turns, double bridged) {
    List<EndPath> seen = seen(ends);
    if (seen.stream().allMatch(end -> end.range() < end.resolution())) {
      return Kind.STUCK;
    }
    double way = Math.abs(velocity) * duration();
    if (seen.size() < 2) {
      return way > seen.get(0).range() * (1 - TOGETHER / 2) ? Kind.GLIDING : Kind.DYNAMIC;
    }
    EndPath length = new EndPath(seen.get(0), seen.get(1));
    boolean keepsLength = length.isSeen() && length.range() < length.resolution() + bridged;
    double least = Math.min(seen.get(0).range(), seen.get(1).range());
    if (keepsLength && (least < length.resolution() || isPinned())) {
      return Kind.STUCK;
    }
    double[] velocities = Vectors.map(seen, end -> Stats.median(end.slopes()));
    boolean together =
        turns > 0
            ? length.range() < TOGETHER * least
            : Math.min(velocities[0] / velocities[1], velocities[1] / velocities[0]) > TOGETHER
                && seen.stream().allMatch(end -> way > TOGETHER * end.range());
    // One that treadmills grows at one end and shrinks at the other, seldom at the same rate.
    boolean treadmills =
        (!keepsLength && length.isSeen() && length.movesSteadily())
            || Speckles.stayInPlace(sightings, ends.get(0));
    return (keepsLength || together) && !treadmills ? Kind.GLIDING : Kind.DYNAMIC;
  }

  /**
   * Whether one end stays in a small part of the field while the other sweeps about, as in beating.
   */
  private boolean isPinned() {
    double[] extents = new double[2];
    for (int end = 0; end < 2; end++) {
      int own = end;
      double[] xs = EndPath.departures(Vectors.map(sightings, seen -> seen.contour.end(own).x));
      double[] ys = EndPath.departures(Vectors.map(sightings, seen -> seen.contour.end(own).y));
      extents[end] = Math.hypot(Stats.quantile(xs, 0.9), Stats.quantile(ys, 0.9));
    }
    return sightings.stream()
            .noneMatch(seen -> seen.contour.isClipped(0) || seen.contour.isClipped(1))
        && Math.min(extents[0], extents[1]) < TOGETHER * Math.max(extents[0], extents[1]);
  }

  /** From its first frame to its last, in frame intervals. */
  public double duration() {
    return sightings.get(sightings.size() - 1).time - sightings.get(0).time;
  }

  /** That of the k-th sighting since the one before, in either direction; NaN for the first. */
  public double speed(int k) {
    if (k == 0 || kind != Kind.GLIDING) {
      return k == 0 ? Double.NaN : 0;
    }
    double elapsed = sightings.get(k).time - sightings.get(k - 1).time;
    double[] speeds =
        unfolded.stream()
            .filter(end -> end.information[k] * end.information[k - 1] > 0)
            .mapToDouble(end -> (end.positions[k] - end.positions[k - 1]) / elapsed)
            .toArray();
    // If the length jumps, one end was misplaced, and the other is nearer to the usual speed.
    boolean jumps =
        speeds.length == 2 && Math.abs(speeds[0] - speeds[1]) * elapsed > EndPath.FAR * sigma;
    return Math.abs(
        jumps
            ? speeds[
                Math.abs(speeds[0] - path.velocity) < Math.abs(speeds[1] - path.velocity) ? 0 : 1]
            : Arrays.stream(speeds).average().orElse(Double.NaN));
  }

  /**
   * How far an end has moved outwards along the filament since the first sighting; NaN if clipped.
   */
  public double position(int end, int k) {
    EndPath own = ends.get(end);
    return own.information[k] > 0 ? (2 * end - 1) * own.positions[k] + 0.0 : Double.NaN;
  }
}

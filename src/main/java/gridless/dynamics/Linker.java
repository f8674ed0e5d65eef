package gridless.dynamics;

import gridless.fit.fibre.FittedFibre;
import gridless.fit.fibre.objective.Prediction;
import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Links the filaments of each frame to the tracklets so far, as the frames are visited in turn. */
final class Linker {
  /** Speeds, in σ a frame, that a new tracklet is tried at before any has shown the usual one. */
  private static final double[] FIRST_SPEEDS = {1.5, 3, 6, 12};

  /** A tracklet of one pose has this prior probability for each velocity that is tried. */
  private static final double EACH = 0.3;

  /** No end is further off than this many of its tolerances, beyond its length and way. */
  private static final double REACH = 8;

  /** The prior probability that the stage jumps between two frames. */
  private static final double JUMPS = 0.01;

  final List<Tracklet> tracklets = new ArrayList<>();
  private final Limits limits;
  private final double area;
  private final double[] times;
  private final List<Tracklet> open = new ArrayList<>();

  /** The stage's position in each frame that was visited, and its last step. */
  private final Map<Integer, double[]> stage = new HashMap<>();

  private double[] position = new double[2];
  private double[] drift = new double[2];

  /** The sudden shifts {x, y} beside the drift, by the frame that they lead to. */
  final Map<Integer, double[]> jumps = new HashMap<>();

  /** The median speed of those that move; 0 until it is known. */
  private double usual;

  Linker(Limits limits, double area, double[] times) {
    this.times = times;
    this.limits = limits;
    this.area = area;
  }

  /** One that has visited no frame, but knows of the same jumps. */
  Linker afresh() {
    Linker fresh = new Linker(limits, area, times);
    fresh.jumps.putAll(jumps);
    return fresh;
  }

  /** Where the stage was in a frame, from where it was in the first that was visited. */
  double[] stage(int frame) {
    double[] jump = jump(frame);
    return stage.getOrDefault(
        frame, new double[] {position[0] + drift[0] + jump[0], position[1] + drift[1] + jump[1]});
  }

  private double[] jump(int frame) {
    return jumps.getOrDefault(frame, new double[2]);
  }

  /** Notes a jump of the stage to the next frame, if that is likelier than none, and says so. */
  boolean findsJump(int frame, List<FittedFibre> found) {
    Optional<double[]> jump =
        StageJump.of(open, poses(found), frame, tracklet -> shift(tracklet, frame));
    if (!jump.isPresent()) {
      return false;
    }
    double without = logOdds(matches(frame, found));
    jumps.put(frame, jump.get());
    // It could have led to any pixel.
    if (logOdds(matches(frame, found)) - without < Math.log(area / JUMPS)) {
      jumps.remove(frame);
    }
    return jumps.containsKey(frame);
  }

  private static List<Pose> poses(List<FittedFibre> found) {
    return found.stream().map(fibre -> new Pose(fibre, false)).collect(Collectors.toList());
  }

  private static double logOdds(List<Match> matches) {
    return Vectors.sum(Vectors.map(matches, match -> Math.log(match.odds)));
  }

  private double[] shift(Tracklet tracklet, int frame) {
    double[] before = stage(tracklet.frames.get(tracklet.frames.size() - 1));
    return new double[] {stage(frame)[0] - before[0], stage(frame)[1] - before[1]};
  }

  /** For the next frame, from each tracklet that may still go on. */
  Map<Tracklet, Prediction> predictions(int frame) {
    Map<Tracklet, Prediction> predictions = new LinkedHashMap<>();
    open.forEach(
        tracklet -> predictions.put(tracklet, tracklet.prediction(frame, shift(tracklet, frame))));
    return predictions;
  }

  /** The likeliest links, each tracklet and each filament in at most one. Nothing changes. */
  List<Match> matches(int frame, List<FittedFibre> found) {
    List<Pose> poses = poses(found);
    if (usual > 0 || found.isEmpty()) {
      return matches(frame, poses, usual);
    }
    double sigma = Stats.median(Vectors.map(found, fibre -> fibre.sigma));
    return Arrays.stream(FIRST_SPEEDS)
        .mapToObj(speed -> matches(frame, poses, speed * sigma))
        .max(
            Comparator.comparingDouble(
                matches -> Vectors.sum(Vectors.map(matches, match -> Math.log(match.ratio)))))
        .orElseGet(ArrayList::new);
  }

  private List<Match> matches(int frame, List<Pose> poses, double speed) {
    List<Match> offers = new ArrayList<>();
    Parallel.map(
            open,
            Parallel.threads(),
            tracklet -> {
              List<Match> own = new ArrayList<>();
              poses.forEach(
                  pose ->
                      best(tracklet, pose, frame, speed, poses.size() / area).ifPresent(own::add));
              return own;
            })
        .forEach(offers::addAll);
    offers.sort(Comparator.comparingDouble(offer -> -offer.odds));
    Set<Object> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Match> matches = new ArrayList<>();
    for (Match match : offers) {
      if (!taken.contains(match.tracklet) && !taken.contains(match.pose.found)) {
        taken.add(match.tracklet);
        taken.add(match.pose.found);
        matches.add(match);
      }
    }
    return matches;
  }

  /** The best way round and the best guess at the velocity, if its odds are above 1. */
  private Optional<Match> best(
      Tracklet tracklet, Pose pose, int frame, double speed, double density) {
    Pose last = tracklet.last();
    double frames = tracklet.elapsed(frame);
    double[] own = Vectors.map(tracklet.velocity(), velocity -> velocity * frames);
    double way = Math.max(speed * frames, Math.max(Math.abs(own[0]), Math.abs(own[1])));
    double[] shift = shift(tracklet, frame);
    double apart =
        last.middle.at(last.middle.x + shift[0], last.middle.y + shift[1]).distance(pose.middle);
    if (apart > (last.length + pose.length) / 2 + way + REACH * tracklet.tolerance(way)
        || last.found.fibre.sign != pose.found.fibre.sign) {
      return Optional.empty();
    }
    double[][] ways = {
      own, {speed * frames, speed * frames}, {-speed * frames, -speed * frames}, {0, 0}
    };
    Optional<Match> best = Optional.empty();
    double most = 1;
    for (Pose turned : Arrays.asList(pose, pose.turned())) {
      for (int k = tracklet.isNew() ? 1 : 0; k < ways.length; k++) {
        Match match = new Match(tracklet, turned, frame, ways[k], shift, density);
        // One that has a velocity seldom changes it.
        match.odds = match.ratio * (tracklet.isNew() ? EACH : k == 0 ? 1 : EACH * EACH * EACH);
        if (match.odds > most && limits.allows(last.steps(turned, shift), apart, frames)) {
          best = Optional.of(match);
          most = match.odds;
        }
      }
    }
    return best;
  }

  /** Takes the next frame's filaments. */
  void add(int frame, List<FittedFibre> found) {
    List<Match> matches = matches(frame, found);
    drift =
        Drift.of(
            matches.stream()
                .filter(match -> match.tracklet.since(frame) == 1)
                .collect(Collectors.toList()),
            jump(frame),
            drift);
    position = stage(frame);
    stage.put(frame, position);
    Set<FittedFibre> linked = new HashSet<>();
    for (Match match : matches) {
      match.tracklet.add(frame, match.pose, shift(match.tracklet, frame), match.miss);
      linked.add(match.pose.found);
    }
    double[] speeds =
        matches.stream()
            .filter(
                match -> Math.abs(Vectors.sum(match.tracklet.velocity())) > match.pose.found.sigma)
            .mapToDouble(match -> Math.abs(Vectors.sum(match.tracklet.velocity())) / 2)
            .toArray();
    usual = speeds.length > 0 ? Stats.median(speeds) : usual;
    // One that was seen only once is not waited for.
    open.removeIf(
        tracklet ->
            tracklet.since(frame) > (tracklet.isNew() ? Math.min(1, limits.gap) : limits.gap));
    for (FittedFibre fibre : found) {
      if (!linked.contains(fibre)) {
        open.add(new Tracklet(times, frame, new Pose(fibre, false)));
        tracklets.add(open.get(open.size() - 1));
      }
    }
  }
}

package gridless.dynamics;

import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.fit.fibre.FibreFinder;
import gridless.fit.fibre.FittedFibre;
import gridless.fit.fibre.objective.Prediction;
import gridless.image.Plane;
import gridless.model.Geometry;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Fits the frames of a movie forwards, each from what those before predict. It then goes backwards,
 * and fits a frame again if those after it predict something else. Only one frame is held at a
 * time.
 */
public final class MovieFit {
  /** A filament agrees with its prediction if its length is within this many tolerances. */
  private static final double AGREES = 4;

  /** A frame is fitted again if more than this share of its filaments could gain by it. */
  private static final double WORTHWHILE = 0.06;

  /** So many frames, spread over the movie, are fitted alone for what is usual in it. */
  private static final int PILOTS = 2;

  /** For each frame; without residuals. */
  public final List<Findings<FittedFibre>> frames = new ArrayList<>();

  /** Each track's poses by their frames, in the order in which the tracks appear. */
  public final List<NavigableMap<Integer, Pose>> tracks = new ArrayList<>();

  /** Where the stage is in each frame, from the first. */
  public final List<double[]> drift = new ArrayList<>();

  private final IntFunction<Plane> planes;
  private final Function<Plane, FibreFinder> finders;
  private final double minLength;

  /** What each frame needs to be fitted. */
  public static final class Source {
    final int count;
    final double[] times;
    final IntFunction<Plane> planes;
    final Settings settings;
    final double minLength;

    /** {@code times} are in frame intervals, and {@code planes} reads a frame anew each time. */
    public Source(double[] times, IntFunction<Plane> planes, Settings settings, double minLength) {
      this.times = times;
      count = times.length;
      this.planes = planes;
      this.settings = settings;
      this.minLength = minLength;
    }
  }

  /** Fits and links them all. */
  public MovieFit(Source source, Limits limits, Runnable checkpoint, DoubleConsumer progress) {
    planes = source.planes;
    minLength = source.minLength;

    finders = fromPilots(source, checkpoint);
    int count = source.count;
    double area = planes.apply(0).known();
    Linker forwards = new Linker(limits, area, source.times);
    for (int frame = 0; frame < count; frame++) {
      frames.add(fit(frame, forwards));
      if (forwards.findsJump(frame, frames.get(frame).objects)) {
        frames.set(frame, fit(frame, forwards));
      }
      retryAlone(frame, forwards);
      forwards.add(frame, frames.get(frame).objects);
      progress.accept(0.6 * (frame + 1) / count);
    }
    Linker backwards = new Linker(limits, area, source.times);
    for (int frame = count - 1; frame >= 0; frame--) {
      follow(frame, backwards, forwards);
      revise(frame, backwards, forwards);
      backwards.add(frame, frames.get(frame).objects);
      progress.accept(1 - 0.4 * frame / count);
    }
    Linker last =
        dividesAny(backwards, source.settings, checkpoint) ? relinked(backwards) : backwards;
    double[] origin = last.stage(0);
    for (int frame = 0; frame < count; frame++) {
      drift.add(new double[] {last.stage(frame)[0] - origin[0], last.stage(frame)[1] - origin[1]});
    }
    last.tracklets.stream()
        .filter(tracklet -> !tracklet.isNew())
        .forEach(tracklet -> tracks.add(tracklet.byFrame()));
    tracks.sort(Comparator.comparingInt(NavigableMap::firstKey));
  }

  /** Fits the filaments that have a {@link Fissure} as two, and says whether there were any. */
  private boolean dividesAny(Linker linker, Settings settings, Runnable checkpoint) {
    Map<Integer, List<Fissure>> byFrame = new TreeMap<>();
    for (Tracklet tracklet : linker.tracklets) {
      Fissure.along(tracklet.byFrame())
          .forEach(
              (frame, gap) -> byFrame.computeIfAbsent(frame, key -> new ArrayList<>()).add(gap));
    }
    byFrame.forEach((frame, gaps) -> divide(frame, gaps, settings, checkpoint));
    return !byFrame.isEmpty();
  }

  /** The frame's other filaments take part in the fit, but stay as they were. */
  private void divide(int frame, List<Fissure> gaps, Settings given, Runnable checkpoint) {
    Findings<FittedFibre> before = frames.get(frame);
    List<FittedFibre> kept = new ArrayList<>(before.objects);
    gaps.forEach(gap -> kept.remove(gap.pose.found));
    List<double[][]> lines = new ArrayList<>();
    gaps.forEach(gap -> lines.addAll(gap.parts()));
    kept.stream()
        .map(fibre -> new Pose(fibre, false))
        .forEach(pose -> lines.add(pose.points(0, pose.length)));
    Settings settings =
        new Settings(
            given.sigma,
            OptionalInt.of(before.conditions.sign),
            given.sensitivity,
            given.lambda,
            given.noise,
            given.background,
            given.spacing,
            given.limit,
            lines);
    List<FittedFibre> refitted =
        new FibreFinder(Geometry.FILAMENT, planes.apply(frame), settings, checkpoint, share -> {})
            .find(minLength)
            .objects;
    for (Fissure gap : gaps) {
      List<FittedFibre> parts = gap.partsAmong(refitted);
      kept.addAll(parts.isEmpty() ? Collections.singletonList(gap.pose.found) : parts);
    }
    frames.set(
        frame,
        new Findings<>(kept, before.conditions, before.trace, before.costUnit, before.residual));
  }

  /** Links the frames as they now are, as one that went backwards did. */
  private Linker relinked(Linker backwards) {
    Linker again = backwards.afresh();
    for (int frame = frames.size() - 1; frame >= 0; frame--) {
      again.add(frame, frames.get(frame).objects);
    }
    return again;
  }

  /** Tells a linker that goes backwards of a jump to this frame, which either linker may find. */
  private void follow(int frame, Linker backwards, Linker forwards) {
    double[] jump = forwards.jumps.get(frame + 1);
    if (jump == null) {
      backwards.findsJump(frame, frames.get(frame).objects);
    } else {
      backwards.jumps.put(frame, Vectors.map(jump, way -> -way));
    }
  }

  /** The finders that take after the frame in which the most stands out. */
  private static Function<Plane, FibreFinder> fromPilots(Source source, Runnable checkpoint) {
    NavigableMap<Double, Function<Plane, FibreFinder>> byScore = new TreeMap<>();
    for (int k = 0; k < PILOTS; k++) {
      Plane plane = source.planes.apply((2 * k + 1) * source.count / (2 * PILOTS));
      FibreFinder pilot =
          new FibreFinder(Geometry.FILAMENT, plane, source.settings, checkpoint, share -> {});
      List<FittedFibre> found = pilot.find(source.minLength).objects;
      double score = Vectors.sum(Vectors.map(found, fibre -> fibre.score * fibre.score));
      byScore.put(score, pilot.forOtherFrames(found, checkpoint));
    }
    return byScore.lastEntry().getValue();
  }

  /**
   * Those of tracklets that have been seen more than once. Two that lie end to end, and did so
   * before, may be pieces of one filament, which must be free to join.
   */
  private static List<Prediction> firm(Map<Tracklet, Prediction> predictions) {
    return predictions.entrySet().stream()
        .filter(one -> !one.getKey().isNew())
        .filter(
            one ->
                predictions.entrySet().stream()
                    .noneMatch(
                        other ->
                            one.getValue().abuts(other.getValue())
                                && one.getKey().unmoved().abuts(other.getKey().unmoved())))
        .map(Map.Entry::getValue)
        .collect(Collectors.toList());
  }

  private Findings<FittedFibre> fit(int frame, Linker linker) {
    Map<Tracklet, Prediction> predictions = linker.predictions(frame);
    return fit(frame, new ArrayList<>(predictions.values()), firm(predictions));
  }

  private Findings<FittedFibre> fit(int frame, List<Prediction> starts, List<Prediction> expected) {
    FibreFinder finder = finders.apply(planes.apply(frame));
    return (starts.isEmpty() ? finder : finder.startingFrom(starts, expected))
        .find(minLength)
        .withoutResidual();
  }

  /**
   * A start far from the truth, as of a filament that beats, can leave it in pieces. So a frame
   * that belies most of its predictions is also searched without them, and the fit that bears more
   * out is kept.
   */
  private void retryAlone(int frame, Linker linker) {
    Map<Tracklet, Prediction> predictions = linker.predictions(frame);
    predictions.keySet().removeIf(tracklet -> tracklet.isNew() || tracklet.since(frame) > 1);
    long borneOut = borneOut(linker.matches(frame, frames.get(frame).objects), predictions);
    if (2 * borneOut < predictions.size()) {
      Findings<FittedFibre> alone = fit(frame, Collections.emptyList(), Collections.emptyList());
      if (borneOut(linker.matches(frame, alone.objects), predictions) > borneOut) {
        frames.set(frame, alone);
      }
    }
  }

  private static long borneOut(List<Match> matches, Map<Tracklet, Prediction> predictions) {
    return matches.stream()
        .filter(
            match -> {
              Prediction prediction = predictions.get(match.tracklet);
              return prediction != null && agrees(match, prediction);
            })
        .count();
  }

  private static boolean agrees(Match match, Prediction prediction) {
    return Math.abs(prediction.fibre.length() - match.pose.length) < AGREES * prediction.tolerance;
  }

  private void revise(int frame, Linker backwards, Linker forwards) {
    Map<Tracklet, Prediction> predictions = backwards.predictions(frame);
    List<Prediction> expected = firm(predictions);
    List<Prediction> starts = new ArrayList<>();
    List<FittedFibre> others = new ArrayList<>(frames.get(frame).objects);
    for (Match match : backwards.matches(frame, frames.get(frame).objects)) {
      Prediction prediction = Objects.requireNonNull(predictions.get(match.tracklet));
      if (match.tracklet.isNew() || agrees(match, prediction)) {
        starts.add(match.pose.asPrediction(prediction.tolerance));
        others.remove(match.pose.found);
        predictions.remove(match.tracklet);
      }
    }
    predictions
        .keySet()
        .removeIf(
            tracklet ->
                tracklet.since(frame) > 2
                    || tracklet.isNew()
                    || tracklet.last().isClipped(0)
                    || tracklet.last().isClipped(1));
    if (predictions.size() > WORTHWHILE * starts.size()) {
      starts.addAll(predictions.values());
      // What the frames before have borne out stands as a rival.
      for (Tracklet tracklet : forwards.tracklets) {
        int k = Collections.binarySearch(tracklet.frames, frame);
        if (k > 1
            && others.contains(tracklet.poses.get(k).found)
            && Math.abs(tracklet.poses.get(k).length - tracklet.poses.get(k - 2).length)
                < AGREES * tracklet.poses.get(k).found.sigma) {
          expected.add(tracklet.poses.get(k).asPrediction(tracklet.poses.get(k).found.sigma));
        }
      }
      frames.set(frame, fit(frame, starts, expected));
    }
  }
}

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

  /** Where so many times as many glide as grow, a change of length is taken for a misplaced end. */
  private static final int ASSAY = 2;

  /** So many frames, spread over the movie, are fitted alone for what is usual in it. */
  private static final int PILOTS = 2;

  /** For each frame; without residuals. */
  public final List<Findings<FittedFibre>> frames = new ArrayList<>();

  /** In the order in which they appear. */
  public final List<Kinetics> tracks = new ArrayList<>();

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
      Map<Tracklet, Prediction> predictions = forwards.predictions(frame);
      frames.add(fit(frame, new ArrayList<>(predictions.values()), firm(predictions)));
      forwards.add(frame, frames.get(frame).objects);
      progress.accept(0.6 * (frame + 1) / count);
    }
    Linker backwards = new Linker(limits, area, source.times);
    for (int frame = count - 1; frame >= 0; frame--) {
      revise(frame, backwards, forwards);
      backwards.add(frame, frames.get(frame).objects);
      progress.accept(1 - 0.4 * frame / count);
    }
    double[] origin = backwards.stage(0);
    for (int frame = 0; frame < count; frame++) {
      drift.add(
          new double[] {
            backwards.stage(frame)[0] - origin[0], backwards.stage(frame)[1] - origin[1]
          });
    }
    List<Tracklet> tracklets =
        backwards.tracklets.stream()
            .filter(tracklet -> !tracklet.isNew())
            .collect(Collectors.toList());
    tracklets.forEach(tracklet -> tracks.add(Kinetics.of(tracklet, drift, false)));
    if (poses(Kinetics.Kind.GLIDING) > ASSAY * poses(Kinetics.Kind.DYNAMIC)) {
      tracks.clear();
      tracklets.forEach(tracklet -> tracks.add(Kinetics.of(tracklet, drift, true)));
    }
    tracks.sort(Comparator.comparingInt(track -> track.frames[0]));
  }

  private int poses(Kinetics.Kind kind) {
    return tracks.stream()
        .filter(track -> track.kind == kind)
        .mapToInt(track -> track.frames.length)
        .sum();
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

  private Findings<FittedFibre> fit(int frame, List<Prediction> starts, List<Prediction> expected) {
    FibreFinder finder = finders.apply(planes.apply(frame));
    return (starts.isEmpty() ? finder : finder.startingFrom(starts, expected))
        .find(minLength)
        .withoutResidual();
  }

  private void revise(int frame, Linker backwards, Linker forwards) {
    Map<Tracklet, Prediction> predictions = backwards.predictions(frame);
    List<Prediction> expected = firm(predictions);
    List<Prediction> starts = new ArrayList<>();
    List<FittedFibre> others = new ArrayList<>(frames.get(frame).objects);
    for (Match match : backwards.matches(frame, frames.get(frame).objects)) {
      Prediction prediction = Objects.requireNonNull(predictions.get(match.tracklet));
      if (match.tracklet.isNew()
          || Math.abs(prediction.fibre.length() - match.pose.length)
              < AGREES * prediction.tolerance) {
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

package gridless;

import gridless.dynamics.Limits;
import gridless.dynamics.MovieFit;
import gridless.dynamics.MovieKinetics;
import gridless.dynamics.Pose;
import gridless.dynamics.Sighting;
import gridless.fit.Findings;
import gridless.fit.fibre.FittedFibre;
import gridless.image.Plane;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/**
 * Follows filaments through a movie, as they glide, grow or shrink. Each frame's fit starts from
 * its neighbours in time.
 */
public final class FilamentTracker {
  private FilamentTracker() {}

  /** For a movie with time as its third dimension, unobserved. */
  public static Tracking track(
      RandomAccessibleInterval<? extends RealType<?>> movie, TrackingOptions options) {
    if (movie.numDimensions() != 3) {
      throw new IllegalArgumentException("a movie must have three dimensions: x, y and time");
    }
    return track(
        (int) movie.dimension(2),
        frame -> Views.hyperSlice(movie, 2, movie.min(2) + frame),
        options,
        Monitor.NONE);
  }

  /**
   * Tracks through so many frames. Each is asked for up to three times, and none is kept.
   *
   * @throws IllegalArgumentException if there are fewer than two, or they differ in size
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Tracking track(
      int count,
      IntFunction<RandomAccessibleInterval<? extends RealType<?>>> frames,
      TrackingOptions options,
      Monitor monitor) {
    if (count < 2) {
      throw new IllegalArgumentException(
          "tracking needs a movie, but this is a single plane; use Gridless Filaments... for that");
    }
    if (!options.values.guesses.isEmpty() || options.values.residual) {
      throw new IllegalArgumentException(
          "tracking takes no lines to refit, and keeps no model or residual");
    }
    double[] times =
        options.values.times.length > 0
            ? options.values.times
            : IntStream.range(0, count).asDoubleStream().toArray();
    if (times.length != count) {
      throw new IllegalArgumentException(
          "there are " + times.length + " times for " + count + " frames");
    }

    Interval field = new FinalInterval(frames.apply(0));
    IntFunction<Plane> planes =
        frame -> {
          RandomAccessibleInterval<? extends RealType<?>> image = frames.apply(frame);
          if (!Intervals.equals(image, field)) {
            throw new IllegalArgumentException("the frames differ in size");
          }
          return Detectors.plane(image, options);
        };
    MovieFit fit =
        new MovieFit(
            new MovieFit.Source(
                times,
                planes,
                options.values.settings(Detectors.MOST_FIBRES, 0, 0),
                options.values.minLength),
            new Limits(options.values.gap, options.values.radius),
            Detectors.checkpoint(monitor),
            monitor::progress);
    fit.tracks.removeIf(
        poses ->
            Stats.median(poses.values().stream().mapToDouble(pose -> pose.found.score).toArray())
                < options.values.minScore);
    return measured(fit, times, field);
  }

  private static Tracking measured(MovieFit fit, double[] times, Interval field) {
    List<List<Sighting>> sightings = new ArrayList<>();
    for (Map<Integer, Pose> poses : fit.tracks) {
      List<Sighting> own = new ArrayList<>();
      poses.forEach(
          (frame, pose) ->
              own.add(
                  new Sighting(
                      frame,
                      times[frame],
                      FilamentTrack.contour(pose, field),
                      fit.drift.get(frame))));
      sightings.add(own);
    }
    MovieKinetics kinetics = new MovieKinetics(sightings);
    List<FilamentTrack> tracks =
        IntStream.range(0, sightings.size())
            .mapToObj(
                k -> new FilamentTrack(kinetics.tracks.get(k), fit.tracks.get(k).values(), field))
            .collect(Collectors.toList());
    List<List<Filament>> filaments =
        Stream.<List<Filament>>generate(ArrayList::new)
            .limit(times.length)
            .collect(Collectors.toList());
    for (FilamentTrack track : tracks) {
      for (int k = 0; k < track.filaments().size(); k++) {
        filaments.get(track.frame(k)).add(track.filaments().get(k));
      }
    }
    List<Detection<Filament>> detections = new ArrayList<>();
    for (Findings<FittedFibre> found : fit.frames) {
      detections.add(
          new Detection<>(
              filaments.get(detections.size()), found.conditions, found.trace, 1, null));
    }
    return new Tracking(tracks, kinetics.events, detections, fit.drift, times);
  }
}

package gridless.bench;

import gridless.Canvas;
import gridless.Filament;
import gridless.FilamentTrack;
import gridless.FilamentTracker;
import gridless.Monitor;
import gridless.TrackingOptions;
import gridless.numeric.Stats;
import gridless.simulate.Movie;
import gridless.simulate.Recipe;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gliding assays: how much of each filament's course one track holds, and how right its speed is.
 */
final class MovieTable {
  private static final int DRAWS = 6;
  private static final int FRAMES = 20;

  /** A true filament's share of frames on its longest track, and that track's speed. */
  private record Followed(double share, double truth, double speed, double error) {}

  private MovieTable() {}

  static String make() {
    return Validation.head("Filaments", "Signal", "On one track", "Speed off by", "Covered")
        + row(15, 6)
        + row(15, 2.5);
  }

  private static String row(int count, double signal) {
    Recipe recipe = new Recipe(256, 256, count, 1.4, signal);
    List<Followed> all =
        Validation.draws(DRAWS, seed -> follow(Movie.gliding(recipe, FRAMES, seed))).stream()
            .flatMap(List::stream)
            .toList();
    List<Followed> moving = all.stream().filter(one -> one.truth > 0 && one.share > 0).toList();
    double off =
        Stats.median(
            moving.stream().mapToDouble(one -> Math.abs(one.speed / one.truth - 1)).toArray());
    return Validation.row(
        count,
        "" + signal,
        all.stream().mapToDouble(Followed::share).average().orElseThrow(),
        Validation.percent(off),
        moving.stream().filter(one -> Math.abs(one.speed - one.truth) < 1.96 * one.error).count()
            / (double) moving.size());
  }

  private static List<Followed> follow(Movie movie) {
    List<FilamentTrack> tracks =
        FilamentTracker.track(
                FRAMES,
                frame -> Canvas.of(movie.frames.get(frame)).image(),
                TrackingOptions.defaults(),
                Monitor.NONE)
            .tracks();
    List<Followed> followed = new ArrayList<>();
    for (int k = 0; k < movie.steps[1].length; k++) {
      int number = k;
      FilamentTrack best =
          tracks.stream()
              .max(Comparator.comparingLong(track -> framesOn(track, movie, number)))
              .orElseThrow();
      followed.add(
          new Followed(
              framesOn(best, movie, k) / (double) FRAMES,
              movie.steps[1][k],
              best.meanSpeed(),
              best.meanSpeedError()));
    }
    return followed;
  }

  private static long framesOn(FilamentTrack track, Movie movie, int number) {
    return IntStream.range(0, track.filaments().size())
        .filter(
            k -> lies(track.filaments().get(k), movie.frames.get(track.frame(k)).truth.get(number)))
        .count();
  }

  private static boolean lies(Filament found, Stroke truth) {
    return Math.abs(found.length() / truth.length() - 1) < 0.2
        && found.points().stream()
                .mapToDouble(point -> truth.distance(new double[] {point.x(), point.y()}))
                .average()
                .orElseThrow()
            < 1;
  }
}

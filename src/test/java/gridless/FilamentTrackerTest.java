package gridless;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.Movie;
import gridless.simulate.Recipe;
import gridless.simulate.Stroke;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Filaments through movies. */
class FilamentTrackerTest {
  private static Tracking track(List<Canvas> frames, TrackingOptions options) {
    return FilamentTracker.track(
        frames.size(), frame -> frames.get(frame).image(), options, Monitor.NONE);
  }

  private static Tracking track(Movie movie) {
    return track(movie.frames.stream().map(Canvas::of).toList(), TrackingOptions.defaults());
  }

  /** The number of the true filament on whose middle a track starts. */
  private static int truth(FilamentTrack track, Movie movie) {
    List<Filament.Point> points = track.filaments().get(0).points();
    List<Stroke> truth = movie.frames.get(track.frame(0)).truth;
    return IntStream.range(0, truth.size())
        .boxed()
        .min(
            Comparator.comparingDouble(
                k ->
                    points.stream()
                        .mapToDouble(p -> truth.get(k).distance(new double[] {p.x(), p.y()}))
                        .sum()))
        .orElseThrow();
  }

  @Test
  void glidingFilamentsKeepTheirTracksThroughCrossings() {
    Movie movie = Movie.gliding(new Recipe(180, 180, 10, 1.4, 6), 14, 1);
    List<FilamentTrack> tracks = track(movie).tracks();
    assertEquals(10, tracks.stream().filter(track -> track.filaments().size() >= 13).count());
    for (FilamentTrack track : tracks) {
      double speed = movie.steps[1][truth(track, movie)];
      assertEquals(
          speed == 0 ? FilamentTrack.Motion.STUCK : FilamentTrack.Motion.GLIDING, track.motion());
      assertEquals(speed, track.meanSpeed(), 3 * track.meanSpeedError());
      assertTrue(track.meanSpeedError() <= 0.03 * speed, track.meanSpeedError() + " of " + speed);

      int last = track.filaments().size() - 1;
      assertTrue(
          speed == 0 || !(track.endPosition(2, last) < 0.8 * speed * last), "the second end leads");
    }
  }

  @Test
  void growthAndShrinkageAreToldApartFromDrift() {
    Movie movie = Movie.dynamic(new Recipe(160, 160, 4, 1.4, 6), 45, 2);
    Tracking found = track(movie);
    assertArrayEquals(new double[] {0.06 * 44, 0.03 * 44}, found.drift(44), 0.5);
    assertEquals(4, found.tracks().size());
    for (FilamentTrack track : found.tracks()) {
      int k = truth(track, movie);
      assertEquals(FilamentTrack.Motion.DYNAMIC, track.motion());
      for (FilamentTrack.Phase phase : track.phases()) {
        double step =
            phase.end() == 1 ? 0 : movie.steps[(phase.startFrame() + phase.endFrame() + 1) / 2][k];
        assertEquals(step, phase.rate(), 4 * phase.rateError() + 0.02 * Math.abs(step) + 0.005);
        assertTrue(
            phase.endFrame() - phase.startFrame() < 6 || phase.sign() == (int) Math.signum(step));
      }
    }
  }

  /** Two short ones that pass each other at 14 pixels a frame; the first is dark in frame 4. */
  private static List<Canvas> shortOnes() {
    return IntStream.range(0, 9)
        .mapToObj(
            frame ->
                new Canvas(160, 60)
                    .segment(10 + 14 * frame, 22, 19 + 14 * frame, 22, frame == 4 ? 0 : 10, 1.3)
                    .segment(150 - 14 * frame, 34, 139 - 14 * frame, 34, 10, 1.3)
                    .noise(1, frame))
        .toList();
  }

  @Test
  void aStepMayExceedTheLengthAndAFrameMayBeMissed() {
    List<FilamentTrack> tracks = track(shortOnes(), TrackingOptions.defaults()).tracks();
    assertEquals(
        List.of(8, 9), tracks.stream().map(track -> track.filaments().size()).sorted().toList());
    tracks.forEach(track -> assertEquals(14, track.meanSpeed(), 0.1));
    tracks.forEach(track -> assertEquals(14, track.speed(4), 0.5));
    assertEquals(3, track(shortOnes(), TrackingOptions.defaults().withGap(0)).tracks().size());
    // Where they pass, one is within this radius of where the other was two frames before.
    assertTrue(
        track(shortOnes(), TrackingOptions.defaults().withRadius(8)).tracks().stream()
            .allMatch(track -> track.filaments().size() == 2));
  }

  @Test
  void oneThatCrossesTheFieldHasItsSpeedFromTheEndThatIsInside() {
    List<Canvas> frames =
        IntStream.range(0, 14)
            .mapToObj(
                frame ->
                    new Canvas(70, 50)
                        .segment(-25 + 6 * frame, 20, 15 + 6 * frame, 20, 8, 1.3)
                        .noise(1, frame))
            .toList();
    List<FilamentTrack> tracks = track(frames, TrackingOptions.defaults()).tracks();
    assertEquals(1, tracks.size());
    assertEquals(6, tracks.get(0).meanSpeed(), 0.06);
    IntStream.range(1, 14).forEach(k -> assertEquals(6, tracks.get(0).speed(k), 0.7));
  }

  @Test
  void neighbouringFramesHoldOneThatIsTooFaintAlone() {
    List<Canvas> frames =
        IntStream.range(0, 12)
            .mapToObj(
                frame ->
                    new Canvas(100, 60)
                        .segment(
                            10 + 3 * frame,
                            30,
                            50 + 3 * frame,
                            30,
                            frame / 2 == 3 || frame == 0 ? 0.55 : 1.6,
                            1.4)
                        .noise(1, frame))
            .toList();
    long alone =
        frames.stream()
            .filter(
                frame ->
                    !FilamentDetector.detect(frame.image(), SegmentOptions.defaults())
                        .objects()
                        .isEmpty())
            .count();
    List<FilamentTrack> tracks = track(frames, TrackingOptions.defaults()).tracks();
    assertEquals(1, tracks.size());
    assertTrue(tracks.get(0).filaments().size() > alone, alone + " alone");
  }

  @Test
  void noiseGivesNoTrackAndOnePlaneIsRefused() {
    List<Canvas> frames =
        IntStream.range(0, 6).mapToObj(frame -> new Canvas(80, 80).noise(1, frame)).toList();
    assertEquals(List.of(), track(frames, TrackingOptions.defaults()).tracks());
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> track(frames.subList(0, 1), TrackingOptions.defaults()))
            .getMessage()
            .contains("single plane"));
  }
}

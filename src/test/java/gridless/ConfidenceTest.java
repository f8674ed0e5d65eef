package gridless;

import static gridless.Traces.detect;
import static gridless.Traces.length;
import static gridless.Traces.strokes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.CurveScenes;
import gridless.simulate.Recipe;
import gridless.simulate.Score;
import gridless.simulate.SegmentScenes;
import gridless.simulate.SpecimenScenes;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Confidence and the unresolved share hold in scenes that they were not fitted to. */
class ConfidenceTest {
  private static final long SEED = 9000;

  /** Each object's confidence, and 1 if it is whole. */
  private final List<double[]> outcomes = new ArrayList<>();

  private void add(List<Stroke> found, double[] confidences, Canvas canvas) {
    double[] whole = new double[found.size()];
    new Score(found, canvas.truth).pairs.forEach(pair -> whole[pair[0]] = 1);
    for (int k = 0; k < whole.length; k++) {
      outcomes.add(new double[] {confidences[k], whole[k]});
    }
  }

  private double shareWhole(double low, double high) {
    var chosen = outcomes.stream().filter(o -> o[0] >= low && o[0] <= high).toList();
    assertTrue(chosen.size() >= 10, chosen.size() + " from " + low);
    return chosen.stream().mapToDouble(o -> o[1]).average().orElseThrow();
  }

  private void assertCalibrated() {
    assertEquals(
        shareWhole(0, 1), outcomes.stream().mapToDouble(o -> o[0]).average().orElseThrow(), 0.1);
    assertTrue(shareWhole(0.9, 1) > 0.85);
    assertTrue(shareWhole(0, 0.5) < 0.5);
  }

  @Test
  void filamentsAreWholeAsOftenAsIsStated() {
    for (int count : new int[] {8, 10, 12, 15, 25, 50}) {
      var canvas =
          Canvas.of(
              SpecimenScenes.patchy(new Recipe(180, 180, count, 1.3, 10), 1, 1, SEED + count));
      var found = detect(canvas);
      add(
          strokes(found),
          found.objects().stream().mapToDouble(Filament::confidence).toArray(),
          canvas);
    }
    assertCalibrated();
  }

  @Test
  void soAreSegments() {
    for (int count : new int[] {20, 50, 90}) {
      var canvas =
          Canvas.of(SegmentScenes.random(new Recipe(180, 180, count, 1.3, 5), true, SEED + count));
      List<Segment> found =
          SegmentDetector.detect(canvas.image(), SegmentOptions.defaults()).objects();
      add(
          found.stream().map(s -> new Stroke(s.x1(), s.y1(), s.x2(), s.y2(), 1, 1)).toList(),
          found.stream().mapToDouble(Segment::confidence).toArray(),
          canvas);
    }
    assertCalibrated();
  }

  @Test
  void crowdedTracksAreMoreDoubtfulThanLoneOnes() {
    assertTrue(meanOfTracks(3) > 0.8);
    assertTrue(meanOfTracks(50) < 0.65);
  }

  private static double meanOfTracks(int count) {
    var canvas = Canvas.of(CurveScenes.kymograph(new Recipe(180, 180, count, 1.3, 6), SEED));
    return KymographDetector.detect(canvas.image(), SegmentOptions.defaults()).objects().stream()
        .mapToDouble(run -> run.particle().confidence())
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"8, 15", "40, 15", "100, 15", "40, 2"})
  void whatIsUnresolvedIsWhatIsLacking(int count, double snr) {
    var canvas =
        Canvas.of(SpecimenScenes.patchy(new Recipe(160, 160, count, 1.3, snr), 1, 1, SEED));
    var found = detect(canvas);
    double lacking = 1 - length(strokes(found)) / length(canvas.truth);
    assertEquals(lacking, found.unresolved(), 0.15);
  }

  @Test
  void itRisesWhenANoisierCopyLosesLength() {
    // A dozen filaments are left in each, so one scene's estimate is off by about 0.15.
    double lost = 0;
    double risen = 0;
    for (int k = 0; k < 3; k++) {
      var canvas =
          Canvas.of(SpecimenScenes.patchy(new Recipe(180, 180, 25, 1.3, 4), 0, 1, SEED + k));
      var clear = detect(canvas);
      var noisy = detect(canvas.noise(35, 1));
      assertTrue(noisy.unresolved() > clear.unresolved() + 0.1);
      lost += 1 - length(strokes(noisy)) / length(strokes(clear));
      risen += noisy.unresolved() - clear.unresolved();
    }
    assertEquals(1, risen / lost, 0.5);
  }

  @Test
  void itDoesNotExistInABlankImage() {
    assertEquals(Double.NaN, detect(new Canvas(100, 100).noise(1, 1)).unresolved());
  }
}

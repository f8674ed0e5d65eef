package gridless.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Cases small enough to work out on paper. */
class ScoreTest {
  private static final Stroke TRUE = stroke(0, 0, 100, 0);

  private static Stroke stroke(double x1, double y1, double x2, double y2) {
    return new Stroke(x1, y1, x2, y2, 1, 1);
  }

  private static Score score(Stroke... found) {
    return new Score(List.of(found), List.of(TRUE));
  }

  @Test
  void aShiftedSegment() {
    Score score = score(stroke(0.4, 0.3, 100.4, 0.3));
    assertEquals(1, score.f1());
    assertEquals(0.3, score.offset, 1e-12);
    assertEquals(0.5, score.ends, 1e-12);
  }

  @Test
  void aTurnedSegmentIsOffByHalfItsEndsOffset() {
    assertEquals(0.5, score(stroke(0, -1, 100, 1)).offset, 1e-12);
  }

  @Test
  void uprightEndsArePairedWhicheverIsLeft() {
    var score = new Score(List.of(stroke(0.1, 0, -0.1, 50)), List.of(stroke(-0.1, 0, 0.1, 50)));
    assertEquals(0.2, score.ends, 1e-12);
  }

  @Test
  void wholeMeansMostOfEachOthersLength() {
    // 84 px reach 85.5 px of the truth, and 83 px reach 84.5.
    assertEquals(1, score(stroke(0, 0, 84, 0)).f1());
    assertEquals(0, score(stroke(0, 0, 83, 0)).f1());
    assertEquals(0, score(stroke(0, 0, 125, 0)).f1());
    assertEquals(0, score(stroke(0, 0, 50, 0), stroke(50, 0, 100, 0)).f1());
    assertEquals(0, score(stroke(0, 1.6, 100, 1.6)).f1());
  }

  @Test
  void aDoubleCountsAsAFalseFindAndTheBetterOneIsMatched() {
    Score score = score(stroke(0, 0, 90, 0), TRUE);
    assertEquals(2.0 / 3, score.f1(), 1e-12);
    assertEquals(0, score.ends);
  }

  @Test
  void nothingFound() {
    assertEquals(0, score().f1());
    assertEquals(Double.NaN, score().offset);
    assertEquals(1, new Score(List.of(), List.of()).f1());
  }
}

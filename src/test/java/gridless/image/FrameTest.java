package gridless.image;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Boxes against their definition, pixel by pixel. */
class FrameTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, Math.PI / 2, Math.PI, 0.4, -2, 1e-9})
  void aBoxHoldsItsPixelsAndNoOthers(double theta) {
    var frame = new Frame(10, 4, theta);
    Spans spans = frame.box(-6, 9, 2, 16, 12);
    for (int i = 0; i < 16 * 12; i++) {
      double outside =
          Math.max(
              Math.abs(frame.across(i % 16, i / 16)) - 2,
              Math.abs(frame.along(i % 16, i / 16) - 1.5) - 7.5);
      if (Math.abs(outside) > 1e-6 || theta == 0) {
        assertEquals(outside <= 0, SpanChecks.find(spans, i % 16, i / 16) >= 0, "pixel " + i);
      }
    }
  }
}

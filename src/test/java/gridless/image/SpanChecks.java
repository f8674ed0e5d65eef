package gridless.image;

/** Looks single pixels up in {@link Spans}. */
public final class SpanChecks {
  private SpanChecks() {}

  /** The number of a pixel, or -1 if it is not in the set. */
  public static int find(Spans spans, int x, int y) {
    for (int run = 0; run < spans.runs(); run++) {
      if (spans.y(run) == y && x >= spans.from(run) && x < spans.to(run)) {
        return spans.index(run) + x - spans.from(run);
      }
    }
    return -1;
  }
}

package gridless;

/**
 * The options of {@link SegmentDetector}, {@link FilamentDetector} and {@link KymographDetector}.
 * The defaults estimate everything.
 */
public final class SegmentOptions extends DetectorOptions<SegmentOptions> {
  private SegmentOptions(Values values) {
    super(values);
  }

  /** The options that need no tuning. */
  public static SegmentOptions defaults() {
    return new SegmentOptions(new Values());
  }

  /** The shortest object reported, in pixels. The default, 0, means four times its own σ. */
  public SegmentOptions withMinLength(double pixels) {
    notNegative("minlength", pixels);
    return with(v -> v.minLength = pixels);
  }

  /**
   * Whether {@link FilamentDetector} looks for cell bodies, in which it reports no filament. By
   * default it does.
   */
  public SegmentOptions withSomata(boolean sought) {
    return with(v -> v.somata = sought);
  }

  /**
   * The most rows for which a particle of {@link KymographDetector} may be dark and keep its track.
   * The default, -1, bridges a dark time if the image makes a blink likelier than a new particle.
   */
  public SegmentOptions withGap(int rows) {
    if (rows < -1) {
      throw new IllegalArgumentException(
          "gap must be 0 or more, or -1 to estimate it, not " + rows);
    }
    return with(v -> v.gap = rows);
  }

  @Override
  SegmentOptions create(Values changed) {
    return new SegmentOptions(changed);
  }
}

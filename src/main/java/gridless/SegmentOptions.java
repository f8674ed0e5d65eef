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

  @Override
  SegmentOptions create(Values changed) {
    return new SegmentOptions(changed);
  }
}

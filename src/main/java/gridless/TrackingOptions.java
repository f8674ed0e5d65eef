package gridless;

/**
 * The options of {@link FilamentTracker}. The defaults estimate everything. Guesses and residuals
 * are not for movies.
 */
public final class TrackingOptions extends DetectorOptions<TrackingOptions> {
  private TrackingOptions(Values values) {
    super(values);
  }

  /** The options that need no tuning. */
  public static TrackingOptions defaults() {
    return new TrackingOptions(new Values());
  }

  /** As {@link SegmentOptions#withMinLength}. */
  public TrackingOptions withMinLength(double pixels) {
    notNegative("minlength", pixels);
    return with(v -> v.minLength = pixels);
  }

  /** The most frames in a row in which a filament may be missed. The default is 4. */
  public TrackingOptions withGap(int frames) {
    notNegative("gap", frames);
    return with(v -> v.gap = frames);
  }

  /** The furthest that a filament may move in a frame, in pixels. The default, 0, sets no limit. */
  public TrackingOptions withRadius(double pixels) {
    notNegative("radius", pixels);
    return with(v -> v.radius = pixels);
  }

  @Override
  TrackingOptions create(Values changed) {
    return new TrackingOptions(changed);
  }
}

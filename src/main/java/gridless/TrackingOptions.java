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

  /**
   * The time of each frame, in frame intervals, for a movie whose frames are not evenly spaced: 0,
   * 1, 4 if two were dropped. Speeds and rates are still for one interval.
   */
  public TrackingOptions withTimes(double... times) {
    for (int k = 0; k < times.length; k++) {
      if (!Double.isFinite(times[k]) || (k > 0 && times[k] <= times[k - 1])) {
        throw new IllegalArgumentException("the frames' times must rise");
      }
    }
    return with(v -> v.times = times.clone());
  }

  @Override
  TrackingOptions create(Values changed) {
    return new TrackingOptions(changed);
  }
}

package gridless.numeric;

/**
 * Counts of the work that is done, for the benchmark: unlike times, they are the same in every run.
 * Unless a meter is set, nothing is kept.
 */
public enum Work {
  /** By a blur, a median or one direction of a ridge filter. */
  PIXELS_FILTERED,
  PIXELS_RENDERED,
  TRIALS,
  FACTORISATIONS;

  /** Hears of the work of all threads. */
  public interface Meter {
    /** What follows belongs to this stage. */
    default void begin(String stage) {}

    default void add(Work kind, long amount) {}
  }

  private static Meter meter = new Meter() {};

  /** To be called before the work starts. */
  public static void measureWith(Meter chosen) {
    meter = chosen;
  }

  public static void begin(String stage) {
    meter.begin(stage);
  }

  public void add(long amount) {
    meter.add(this, amount);
  }
}

package gridless;

/** Follows a detection and may cancel it. It is called on the thread that called the detector. */
public interface Monitor {
  /** Ignores progress and never cancels. */
  Monitor NONE = new Monitor() {};

  /** Hears a rough share of the work done, rising from 0 to 1. */
  default void progress(double share) {}

  /**
   * Is asked many times a second. If it returns true, the detector throws a {@link
   * java.util.concurrent.CancellationException}.
   */
  default boolean cancelled() {
    return false;
  }
}

package gridless.io;

import java.util.stream.IntStream;

/** The names of units of time. */
public final class TimeUnits {
  /** A code page that is not UTF-8 turns µ into the replacement character. */
  private static final String[] NAMES = {
    "s|secs?|seconds?",
    "ms|msecs?|millis(econds?)?",
    "[u\u00b5\u03bc\ufffd]s(ec)?|micros(econds?)?",
    "ns|nsec|nanoseconds?",
    "ps|picoseconds?",
    "mins?|minutes?",
    "h|hrs?|hours?"
  };

  private static final double[] SECONDS = {1, 1e-3, 1e-6, 1e-9, 1e-12, 60, 3600};

  private TimeUnits() {}

  /** The seconds in a unit, or 0 if it is none of time. */
  public static double seconds(String unit) {
    return IntStream.range(0, NAMES.length)
        .filter(k -> unit.trim().matches("(?iu)" + NAMES[k]))
        .mapToDouble(k -> SECONDS[k])
        .findFirst()
        .orElse(0);
  }
}

package gridless.signal;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.ResizableDoubleArray;

/** A column of times, which must be evenly spaced but for their rounding. */
final class Clock {
  private static final Pattern TIME =
      Pattern.compile(
          "(?iu)(t|time(stamp)?|zeit|temps|tiempo|tempo|tijd|elapsed([ _]time)?)([^\\p{L}\\d].*)?|\\W*(sec(onds?)?|[mun]s)\\W*");

  /** A code page that is not UTF-8 turns µ into the replacement character. */
  private static final String[] UNITS = {
    "s|secs?|seconds?",
    "ms|msec|milliseconds?",
    "[u\u00b5\u03bc\ufffd]s(ec)?|microseconds?",
    "ns|nsec|nanoseconds?",
    "ps",
    "min|minutes?",
    "h|hours?"
  };

  private static final double[] SECONDS = {1, 1e-3, 1e-6, 1e-9, 1e-12, 60, 3600};

  private final String name;
  private final ResizableDoubleArray times = new ResizableDoubleArray();

  /** The column's heading may name its unit. */
  Clock(String name) {
    this.name = name;
  }

  static boolean isTime(String name) {
    return TIME.matcher(name).matches();
  }

  /** Whether values rise at an even pace, as no sound does. */
  static boolean rises(double[] values) {
    int last = values.length - 1;
    return last > 2
        && values[last] > values[0]
        && IntStream.range(0, last).allMatch(k -> values[k + 1] >= values[k])
        && Math.abs((values[last / 2] - values[0]) / (values[last] - values[0]) - 0.5) < 0.2;
  }

  void add(double time) {
    times.addElement(time);
  }

  /** Samples a second. A given rate wins if the column has no unit, and must else agree with it. */
  double rate(double given) {
    double[] values = times.getElements();
    SimpleRegression line = new SimpleRegression();
    for (int k = 0; k < values.length; k++) {
      line.addData(k, values[k] - values[0]);
    }
    double step = line.getSlope();
    check(values, step);
    double unit = unit();
    if (given > 0 && unit > 0 && Math.abs(given * step * unit - 1) > 0.01) {
      throw new IllegalArgumentException(
          "rate is "
              + (float) given
              + ", but the time column gives "
              + (float) (1 / (step * unit)));
    }
    if (given == 0 && unit == 0 && (step >= 1 || (!name.isEmpty() && !name.matches("\\p{L}+")))) {
      throw new IllegalArgumentException(
          "the time column has no known unit; name it \"time (s)\" or \"time (ms)\", or give rate");
    }
    return given > 0 ? given : 1 / (step * (unit > 0 ? unit : 1));
  }

  /** Times that are rounded coarsely repeat, and then jump by the size of their last digit. */
  private static void check(double[] values, double step) {
    double digit = Double.MAX_VALUE;
    int repeats = 0;
    for (int k = 1; k < values.length; k++) {
      double jump = values[k] - values[k - 1];
      digit = jump > 0 ? Math.min(digit, jump) : digit;
      repeats += jump == 0 ? 1 : 0;
    }
    double play = repeats > values.length / 20 ? 1.01 * digit : 0.6 * step;
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 1; k < values.length; k++) {
        double off =
            pass == 0 ? values[k] - values[k - 1] - step : (values[k] - values[0] - k * step) / 2;
        if (!(step > 0 && Math.abs(off) <= play)) {
          throw new IllegalArgumentException(
              "the times are not evenly spaced: sample "
                  + (k + 1)
                  + " is at "
                  + values[k]
                  + ", after "
                  + values[k - 1]);
        }
      }
    }
  }

  /** The seconds that the heading's unit stands for, or 0. */
  private double unit() {
    for (int k = 0; k < UNITS.length; k++) {
      if (name.matches("(?isu)(.*[^\\p{L}\ufffd])?(" + UNITS[k] + ")\\W*")) {
        return SECONDS[k];
      }
    }
    return 0;
  }
}

package gridless.io.sound;

import gridless.io.TimeUnits;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.ResizableDoubleArray;

/** A column of times, which must be evenly spaced but for their rounding. */
final class Clock {
  private static final Pattern TIME =
      Pattern.compile(
          "(?iu)(t|time(stamp|[mun]?s)?|millis|micros|zeit|temps|tiempo|tempo|tijd|elapsed([ _]time)?)([^\\p{L}\\d].*)?|\\W*(sec(onds?)?|[mun]s)\\W*");

  /** A unit with a factor, as in "(10 ms)". */
  private static final Pattern SCALED = Pattern.compile("[(\\[][^)\\]]*\\d");

  /** What a row of units has for a column without one. */
  private static final String NO_UNIT = "[-\u2013\u2014\\s()\\[\\]]*";

  private final String name;
  private final ResizableDoubleArray digits = new ResizableDoubleArray();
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
    double step = (values[last] - values[0]) / last;
    double least =
        IntStream.range(0, last)
            .mapToDouble(k -> values[k + 1] - values[k])
            .filter(jump -> jump > 0)
            .min()
            .orElse(0);
    return last > 2
        && values[last] > values[0]
        && IntStream.range(0, last).allMatch(k -> values[k + 1] >= values[k])
        && IntStream.range(0, last)
            .allMatch(
                k -> Math.abs(values[k] - values[0] - k * step) <= Math.max(1.5 * step, least));
  }

  /** {@code digit} is the value of the last digit that was written. */
  void add(double time, double digit) {
    times.addElement(time);
    digits.addElement(digit);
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
    double unit = unit(name);
    if (given > 0 && unit > 0 && Math.abs(given * step * unit - 1) > 0.01) {
      throw new IllegalArgumentException(
          "rate is "
              + (float) given
              + ", but the time column gives "
              + (float) (1 / (step * unit)));
    }
    if (given == 0
        && unit == 0
        && (step >= 1
            || !name.matches("(?i)(|t|x|time|timestamp|zeit|temps|tiempo|tempo|tijd)" + NO_UNIT))) {
      throw new IllegalArgumentException(
          "the time column has no known unit; name it \"time (s)\" or \"time (ms)\", or give rate");
    }
    return given > 0 ? given : 1 / (step * (unit > 0 ? unit : 1));
  }

  /** A trailing zero may have been left out, so the next ones tell how finely a time is rounded. */
  private void check(double[] values, double step) {
    double[] last = digits.getElements();
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 1; k < values.length; k++) {
        double off =
            pass == 0 ? values[k] - values[k - 1] - step : (values[k] - values[0] - k * step) / 2;
        if (step > 0 && Math.abs(off) <= 0.6 * step) {
          continue;
        }
        double digit =
            Arrays.stream(
                    last, Math.max(0, Math.min(k, last.length - 12)), Math.min(last.length, k + 12))
                .min()
                .orElse(0);
        // Times that are exact to their last digit are not rounded at all.
        boolean exact =
            Math.abs(step / digit - Math.rint(step / digit)) < 0.03 && step > 0.9 * digit;
        if (!(step > 0) || exact || Math.abs(off) > 1.01 * digit) {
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

  /** The seconds that a heading's unit stands for; 0 unless it names exactly one. */
  static double unit(String heading) {
    double[] units =
        Pattern.compile("[^\\p{L}\ufffd]+")
            .splitAsStream(heading)
            .mapToDouble(word -> TimeUnits.seconds(word.replaceFirst("(?i)^time", "")))
            .filter(seconds -> seconds > 0)
            .distinct()
            .toArray();
    return units.length == 1 && !SCALED.matcher(heading).find() ? units[0] : 0;
  }
}

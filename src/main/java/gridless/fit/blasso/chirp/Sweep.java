package gridless.fit.blasso.chirp;

import gridless.numeric.Stats;
import gridless.signal.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A chirp that was found, in seconds, hertz and the signal's unit. */
public final class Sweep {
  public final double start;
  public final double end;

  /** At the middle. */
  final double frequency;

  public final double rate;

  /** The root of the mean power. */
  public final double amplitude;

  public final Errors errors;

  /** Whether the figures are from the fit to the signal. */
  public final boolean coherent;

  /** Time, frequency and amplitude along the ridge itself, from start to end. */
  public final List<double[]> course;

  /** Standard errors. */
  public static final class Errors {
    public final double frequency;
    public final double rate;
    public final double amplitude;

    Errors(double frequency, double rate, double amplitude) {
      this.frequency = frequency;
      this.rate = rate;
      this.amplitude = amplitude;
    }
  }

  /** An empty course stands for the straight line at an even amplitude. */
  Sweep(
      double start,
      double end,
      double frequency,
      double rate,
      double amplitude,
      Errors errors,
      boolean coherent,
      List<double[]> course) {
    this.start = start;
    this.end = end;
    this.frequency = frequency;
    this.rate = rate;
    this.amplitude = amplitude;
    this.errors = errors;
    this.coherent = coherent;
    this.course =
        course.isEmpty()
            ? Arrays.asList(
                new double[] {start, at(start), amplitude}, new double[] {end, at(end), amplitude})
            : course;
  }

  double middle() {
    return (start + end) / 2;
  }

  /** The frequency of the line at a time. */
  public double at(double time) {
    return frequency + rate * (time - middle());
  }

  /** The amplitude at a time, level beyond the ends. */
  double amplitudeAt(double time) {
    double at = Stats.clamp((time - start) / (end - start), 0, 1) * (course.size() - 1);
    int k = Math.min(course.size() - 2, (int) at);
    return course.get(k)[2] + (at - k) * (course.get(k + 1)[2] - course.get(k)[2]);
  }

  /** The deviation of the ridge along frequency under a window, in hertz. */
  double width(double window) {
    return Grid.ridgeWidth(window, rate);
  }

  /** The same chirp, higher by so many hertz. */
  Sweep raised(double hertz) {
    List<double[]> points = new ArrayList<>();
    course.forEach(point -> points.add(new double[] {point[0], point[1] + hertz, point[2]}));
    return new Sweep(start, end, frequency + hertz, rate, amplitude, errors, coherent, points);
  }

  /** The line reflected in a frequency. */
  Sweep mirrored(double hertz) {
    return new Sweep(
        start,
        end,
        2 * hertz - frequency,
        -rate,
        amplitude,
        errors,
        coherent,
        Collections.emptyList());
  }

  /** The part between two times. */
  Sweep part(double from, double to) {
    List<double[]> points = new ArrayList<>(course);
    points.removeIf(point -> point[0] < from || point[0] > to);
    return new Sweep(
        from,
        to,
        at((from + to) / 2),
        rate,
        amplitude,
        errors,
        coherent,
        points.size() < 2 ? Collections.emptyList() : points);
  }
}

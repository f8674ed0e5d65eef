package gridless.atom.segment;

import gridless.atom.Gain;
import gridless.atom.Normal;
import gridless.image.Frame;
import gridless.image.Spans;
import gridless.image.Stats;
import gridless.solver.Fit;
import gridless.solver.Spike;
import java.util.Arrays;
import java.util.List;

/** The brightness that the data show along a segment's line, in steps of about σ. */
final class Profile {
  private static final double REACH = 2.5;

  /** Where another atom lies, this share of its brightness is taken for uncertain. */
  private static final double DOUBT = 0.2;

  final SegmentAtom atom;
  final double step;

  /** The amplitude in each bin, times the sign sought, with the other atoms taken out. */
  final double[] own;

  /** What the other atoms add there, in the same unit. */
  final double[] others;

  /** The inverse variance of {@link #own}; 0 without data. */
  final double[] information;

  private final double first;

  /**
   * Measures from {@code beyond} before the start to as far past the end.
   *
   * @param mine the fit's spikes that count as this segment's own light
   * @param inflation the deviation of the noise, in units of what the weights imply
   */
  Profile(
      Fit<SegmentAtom> fit,
      SegmentAtom atom,
      double sign,
      double beyond,
      List<Spike<SegmentAtom>> mine,
      double inflation) {
    this.atom = atom;
    double sigma = atom.sigma();
    step = Math.max(1, sigma);
    int count = Math.max(2, (int) Math.ceil((atom.length() + 2 * beyond) / step));
    first = -count * step / 2;
    own = new double[count];
    others = new double[count];
    information = new double[count];
    Spans spans = atom.surroundings(-first - atom.end(), REACH * sigma);
    accumulate(fit, spans);
    Frame frame = atom.frame();
    for (int k = 0; k < count; k++) {
      own[k] = information[k] > 0 ? sign * own[k] / information[k] : 0;
      information[k] /= inflation * inflation;
    }
    for (Spike<SegmentAtom> spike : fit.near(spans)) {
      double[] target = mine.contains(spike) ? own : others;
      double factor = sign * spike.amplitude * Math.sqrt(2 * Math.PI) * sigma;
      for (int k = 0; k < count; k++) {
        // Three points of Gauss-Hermite quadrature project the spike on this line's profile.
        double along = along(k + 0.5);
        double side = Math.sqrt(1.5) * sigma;
        double middle = spike.atom.valueAt(frame.x(along, 0), frame.y(along, 0));
        if (middle != 0) {
          double left = spike.atom.valueAt(frame.x(along, -side), frame.y(along, -side));
          double right = spike.atom.valueAt(frame.x(along, side), frame.y(along, side));
          target[k] += factor * (2 * middle / 3 + (left + right) * Math.exp(0.75) / 6);
        }
      }
    }
    for (int k = 0; k < count; k++) {
      information[k] /= 1 + information[k] * Math.pow(DOUBT * others[k], 2);
    }
  }

  private void accumulate(Fit<SegmentAtom> fit, Spans spans) {
    Frame frame = atom.frame();
    float[] weights = fit.weights();
    double inverse = 1 / atom.sigma();
    double perStep = 1 / step;
    for (int run = 0; run < spans.runs(); run++) {
      int y = spans.y(run);
      for (int x = spans.from(run), to = spans.to(run); x < to; x++) {
        int i = y * fit.plane.width + x;
        int k =
            Math.max(0, Math.min(own.length - 1, (int) ((frame.along(x, y) - first) * perStep)));
        double profile = Normal.density(frame.across(x, y) * inverse) * inverse;
        own[k] += weights[i] * profile * fit.residual[i];
        information[k] += weights[i] * profile * profile;
      }
    }
  }

  int size() {
    return own.length;
  }

  /** The distance from the atom's middle at which bin {@code k} begins. */
  double along(double k) {
    return first + k * step;
  }

  /** The number of the bin boundary nearest to a distance from the atom's middle. */
  int boundary(double along) {
    return (int) Stats.clamp(Math.rint((along - first) / step), 0, own.length);
  }

  /** The atom on the bins {@code from <= k < to}. */
  SegmentAtom part(int from, int to) {
    return atom.part(along(from), along(to));
  }

  double information(int from, int to) {
    return Arrays.stream(information, from, to).sum();
  }

  /** The weighted mean of {@link #own} on the bins {@code from <= k < to}. */
  double mean(int from, int to) {
    return mean(own, from, to);
  }

  double mean(double[] values, int from, int to) {
    double sum = 0;
    double total = 0;
    for (int k = from; k < to; k++) {
      sum += information[k] * values[k];
      total += information[k];
    }
    return total > 0 ? sum / total : 0;
  }

  /** The atom with its brightness fitted; {@code sign} is that of the amplitude. */
  Spike<SegmentAtom> fitted(double sign) {
    int from = boundary(atom.start());
    double[] amplitudes = new double[boundary(atom.end()) - from];
    double[] weights = new double[amplitudes.length];
    for (int k = 0; k < amplitudes.length; k++) {
      double envelope = atom.envelope(along(from + k + 0.5));
      amplitudes[k] = own[from + k] / envelope;
      // Right at an end, a change of brightness would stand in for a move of that end.
      boolean inner = envelope > 0.75 * atom.envelope(0);
      weights[k] = inner ? information[from + k] * envelope * envelope : 0;
    }
    Gain gain = Gain.fitted(along(from + 0.5), step, amplitudes, weights);
    return new Spike<>(atom.with(gain), sign * gain.mean);
  }

  /** The z-score of an even segment on these bins. */
  double score(int from, int to) {
    return mean(from, to) * Math.sqrt(information(from, to));
  }

  /**
   * The likeliest boundary for an end of a segment of amplitude {@code level}, searching from the
   * boundary {@code inside} in the direction of {@code side}.
   */
  int likeliestEnd(int inside, int side, double level) {
    int best = inside;
    double most = 0;
    double sum = 0;
    for (int edge = inside + side; edge >= 0 && edge <= own.length; edge += side) {
      int k = side > 0 ? edge - 1 : edge;
      // A bright spot beyond the end must not pay for the gap before it.
      sum +=
          information[k]
              * (Math.min(own[k], 2 * level + 3 / Math.sqrt(information[k] + 1e-30)) - level / 2);
      if (sum > most) {
        most = sum;
        best = edge;
      }
    }
    return best;
  }
}

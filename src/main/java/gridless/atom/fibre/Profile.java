package gridless.atom.fibre;

import gridless.atom.Gain;
import gridless.atom.Normal;
import gridless.image.Stats;
import gridless.solver.Fit;
import gridless.solver.Spike;
import java.util.Arrays;
import java.util.List;

/** The brightness that the data show along a segment's line, in steps of about σ. */
public final class Profile<A extends Fibre<A>> {
  private static final double REACH = 2.5;

  /** Where another atom lies, this share of its brightness is taken for uncertain. */
  private static final double DOUBT = 0.2;

  private static final double FLANK = Math.exp(0.75) / 6;

  public final A atom;
  public final double step;

  /** The amplitude in each bin, times the sign sought, with the other atoms taken out. */
  public final double[] own;

  /** What the other atoms add there, in the same unit. */
  public final double[] others;

  /** The inverse variance of {@link #own}; 0 without data. */
  public final double[] information;

  /** The light's first moment across the line, and its weight; see {@link #offset}. */
  private final double[] moments;

  private final double[] leverage;
  private final double first;

  /**
   * Measures from {@code beyond} before the start to as far past the end.
   *
   * @param mine the fit's spikes that count as this segment's own light
   * @param inflation the deviation of the noise, in units of what the weights imply
   */
  Profile(Fit<A> fit, A atom, double sign, double beyond, List<Spike<A>> mine, double inflation) {
    this.atom = atom;
    step = atom.step();
    int count = Math.max(2, (int) Math.ceil((atom.length() + 2 * beyond) / step));
    first = -count * step / 2;
    own = new double[count];
    others = new double[count];
    information = new double[count];
    moments = new double[count];
    leverage = new double[count];

    accumulate(fit);
    for (int k = 0; k < count; k++) {
      own[k] = information[k] > 0 ? sign * own[k] / information[k] : 0;
      information[k] /= inflation * inflation;
      moments[k] = leverage[k] > 0 ? sign * moments[k] / leverage[k] : 0;
    }
    addAtoms(fit, sign, mine);
    for (int k = 0; k < count; k++) {
      information[k] /= 1 + information[k] * Math.pow(DOUBT * others[k], 2);
    }
  }

  private void addAtoms(Fit<A> fit, double sign, List<Spike<A>> mine) {
    int count = size();
    int[] columns = new int[count];
    int[] rows = new int[count];
    for (int k = 0; k < count; k++) {
      int i = fit.plane.nearest(atom.x(along(k + 0.5), 0), atom.y(along(k + 0.5), 0));
      columns[k] = i % fit.plane.width;
      rows[k] = i / fit.plane.width;
    }
    for (Spike<A> spike : fit.near(columns, rows)) {
      double[] target = mine.contains(spike) ? own : others;
      for (int k = 0; k < count; k++) {
        if (spike.atom == atom || spike.patch.spans.find(columns[k], rows[k]) >= 0) {
          target[k] += sign * spike.amplitude * projection(spike.atom, along(k + 0.5));
        }
      }
    }
  }

  /** The amplitude that an atom seems to give this line at a place, by Gauss-Hermite quadrature. */
  private double projection(A other, double along) {
    if (other == atom) {
      return atom.envelope(along) * atom.gain().at(along);
    }
    double side = Math.sqrt(1.5) * atom.sigma();
    double sum = 0;
    for (int k = -1; k <= 1; k++) {
      sum +=
          (k == 0 ? 2.0 / 3 : FLANK)
              * other.valueAt(atom.x(along, k * side), atom.y(along, k * side));
    }
    return sum * Math.sqrt(2 * Math.PI) * atom.sigma() / atom.squeeze(along);
  }

  private void accumulate(Fit<A> fit) {
    float[] weights = fit.weights();
    double inverse = 1 / atom.sigma();
    double perStep = 1 / step;
    double[] scales = new double[own.length];
    Arrays.setAll(scales, k -> inverse * atom.squeeze(along(k + 0.5)));
    atom.visit(
        first,
        -first,
        REACH * atom.sigma(),
        fit.plane.width,
        fit.plane.height,
        (x, y, along, across) -> {
          int i = y * fit.plane.width + x;
          int k = Math.max(0, Math.min(own.length - 1, (int) ((along - first) * perStep)));
          double u = across * inverse;
          double profile = Normal.density(u) * scales[k];
          double product = weights[i] * profile * fit.residual[i];
          double square = weights[i] * profile * profile;
          own[k] += product;
          information[k] += square;
          moments[k] += product * u;
          leverage[k] += square * u * u;
        });
  }

  /** How far across the line the light of a bin lies, for a segment that is this bright there. */
  public double offset(int k, double level) {
    return atom.sigma() * Stats.clamp(moments[k] / level, -1, 1);
  }

  public int size() {
    return own.length;
  }

  /** The distance from the atom's middle at which bin {@code k} begins. */
  public double along(double k) {
    return first + k * step;
  }

  /** The number of the bin boundary nearest to a distance from the atom's middle. */
  public int boundary(double along) {
    return (int) Stats.clamp(Math.rint((along - first) / step), 0, own.length);
  }

  /** The atom on the bins {@code from <= k < to}. */
  public A part(int from, int to) {
    return atom.part(along(from), along(to));
  }

  public double information(int from, int to) {
    return Arrays.stream(information, from, to).sum();
  }

  /** The weighted mean of {@link #own} on the bins {@code from <= k < to}. */
  public double mean(int from, int to) {
    return mean(own, from, to);
  }

  public double mean(double[] values, int from, int to) {
    double sum = 0;
    double total = 0;
    for (int k = from; k < to; k++) {
      sum += information[k] * values[k];
      total += information[k];
    }
    return total > 0 ? sum / total : 0;
  }

  /** The atom with its brightness fitted; {@code sign} is that of the amplitude. */
  public Spike<A> fitted(double sign) {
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
  public double score(int from, int to) {
    return mean(from, to) * Math.sqrt(information(from, to));
  }

  /**
   * The likeliest boundary for an end of a segment of amplitude {@code level}, searching from the
   * boundary {@code inside} in the direction of {@code side}.
   */
  public int likeliestEnd(int inside, int side, double level) {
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

package gridless.fit.blasso;

import gridless.numeric.Vectors;

/**
 * The dual certificate Φ*(y − Φm) / λ at one atom, and its local ascent.
 *
 * @param <A> the kind of atom
 */
public final class Certificate<A extends Atom<A>> {
  private static final int MOST_STEPS = 30;

  /** The atom, with the amplitude that best fits the residual. */
  public final Spike<A> probe;

  /** The certificate times the sign that is sought, or its absolute value if both are. */
  public final double value;

  private final Fit<A> fit;
  private final Penalty penalty;
  private final int sign;

  /** Evaluates the certificate. {@code sign} is that of the amplitudes sought, or 0 for both. */
  public Certificate(Fit<A> fit, Penalty penalty, int sign, A atom) {
    this.fit = fit;
    this.penalty = penalty;
    this.sign = sign;
    Spike<A> unit = new Spike<>(atom, 1);
    double squaredNorm = fit.overlap(unit, unit);
    double correlation = fit.correlation(unit);
    boolean seen = squaredNorm > 1e-30;
    probe = unit.withAmplitude(seen ? correlation / squaredNorm : 0);
    double signed = sign == 0 ? Math.abs(correlation) : sign * correlation;
    value = seen ? signed / penalty.price(squaredNorm) : 0;
  }

  /** Climbs to the nearest maximum, to within {@code precision}. */
  Certificate<A> climbed(double precision) {
    Certificate<A> best = this;
    for (int step = 0; step < MOST_STEPS && best.value > 0; step++) {
      Certificate<A> next = best.stepped();
      if (next.value < best.value * (1 + precision)) {
        return next;
      }
      best = next;
    }
    return best;
  }

  /** A Newton step, as if the residual were a multiple of the atom, and a search along it. */
  private Certificate<A> stepped() {
    int count = probe.patch.parameters();
    double[][] gram = fit.gram(probe, probe);
    double[] products = fit.correlations(probe);
    double[][] metric = new double[count][count];
    double[] slope = new double[count];
    for (int p = 0; p < count; p++) {
      slope[p] = products[p + 1] / probe.amplitude - (penalty.unitNorm ? gram[0][p + 1] : 0);
      System.arraycopy(gram[p + 1], 1, metric[p], 0, count);
    }
    double[] direction = new DampedCholesky(metric, 1e-3).solve(slope);
    Certificate<A> best = along(direction, 1);
    // The parabola with this slope at 0, through the values at 0 and 1, says if 2 can be higher.
    double relativeSlope = Vectors.dot(slope, direction) / gram[0][0];
    if (best.value > value && best.value < value * (1 + 2 * relativeSlope / 3)) {
      return best;
    }
    double factor = best.value > value ? 2 : 0.3;
    for (double length = factor; length > 0.02 && length < 10; length *= factor) {
      Certificate<A> next = along(direction, length);
      if (next.value > best.value) {
        best = next;
      } else if (best.value > value) {
        break;
      }
    }
    return best.value > value ? best : this;
  }

  private Certificate<A> along(double[] direction, double length) {
    double[] step = new double[direction.length];
    for (int p = 0; p < step.length; p++) {
      step[p] = length * direction[p];
    }
    return new Certificate<>(fit, penalty, sign, probe.atom.moved(step));
  }
}

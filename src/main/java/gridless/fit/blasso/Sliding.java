package gridless.fit.blasso;

import gridless.numeric.Vectors;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The non-convex step: amplitudes and parameters slide together, by Levenberg-Marquardt. Commons
 * Math's version wants a dense Jacobian, which an image does not allow.
 *
 * @param <A> the kind of atom
 */
public final class Sliding<A extends Atom<A>> {
  static final int MOST_SWEEPS = 100;
  private static final int STEPS_PER_SWEEP = 3;
  private static final int LARGEST_GROUP = 10;
  private static final double HOPELESS_DAMPING = 1e4;

  /** Atoms whose steps are worth less than this share of the tolerance are not drawn anew. */
  private static final double STILL = 0.5;

  /** Nor are those worth less than this share of the whole step; they move in the next. */
  private static final double MINOR = 0.05;

  private final Fit<A> fit;
  private final Penalty penalty;
  private final double tolerance;

  private static final class Slid<A extends Atom<A>> {
    final List<Spike<A>> group;
    final double gain;

    Slid(List<Spike<A>> group, double gain) {
      this.group = group;
      this.gain = gain;
    }
  }

  /** Sliding ends when a step would lower the cost by less than {@code tolerance}. */
  public Sliding(Fit<A> fit, Penalty penalty, double tolerance) {
    this.fit = fit;
    this.penalty = penalty;
    this.tolerance = tolerance;
  }

  /** Slides all spikes, group by group and in turn with the background, until they rest. */
  public void settle() {
    settle(MOST_SWEEPS);
  }

  /** At most this many sweeps on a million pixels or more, and up to ten times more on fewer. */
  public void settleBriefly(int sweeps) {
    settle((int) (sweeps * Math.max(1, Math.min(10, 1e6 / fit.residual.length))));
  }

  /** As {@link #settle()}, but ends after a number of sweeps. */
  public void settle(int sweeps) {
    Groups<A> partition = new Groups<>(fit, LARGEST_GROUP);
    List<List<Spike<A>>> groups = new ArrayList<>(partition.members);
    ConflictFreeScheduler<A> scheduler =
        new ConflictFreeScheduler<>(fit, groups.size(), partition::linked);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double gain = 0;
      List<Slid<A>> outcomes =
          scheduler.run(
              (draft, k) -> {
                List<Spike<A>> group = new ArrayList<>(groups.get(k));
                return new Slid<>(
                    group, new Sliding<>(draft, penalty, tolerance).slide(group, STEPS_PER_SWEEP));
              });
      for (int k = 0; k < groups.size(); k++) {
        groups.set(k, outcomes.get(k).group);
        gain += outcomes.get(k).gain;
      }
      if (gain + fit.fitBackground() <= tolerance * Math.max(1, groups.size())) {
        return;
      }
    }
  }

  /**
   * Slides a group of the fit's spikes while the rest stand still. The list is changed to hold the
   * moved spikes, less those whose amplitude reached zero.
   *
   * @return the fall in cost
   */
  double slide(List<Spike<A>> group, int steps) {
    List<Spike<A>> current = group;
    double total = 0;
    double damping = 1e-4;
    for (int step = 0; step < steps && !current.isEmpty() && damping < HOPELESS_DAMPING; step++) {
      fit.checkpoint();
      NormalEquations equations = equations(current);
      double gain = 0;
      double promised = 0;
      while (gain <= 0 && damping < HOPELESS_DAMPING) {
        Work.FACTORISATIONS.add(1);
        double[] change = new DampedCholesky(equations.hessian, damping).solve(equations.descent);
        promised = Vectors.dot(change, equations.descent) / 2;
        if (!(promised > tolerance)) {
          break;
        }
        List<Spike<A>> next =
            moved(
                current,
                equations,
                change,
                Math.max(STILL * tolerance, MINOR * promised) / current.size());
        gain = fit.price(current, penalty) - fit.price(next, penalty) - fit.exchange(current, next);
        if (gain > 0) {
          current = next;
          total += gain;
        } else {
          fit.exchange(next, current);
        }
        damping = gain > promised / 4 ? damping / 5 : Math.max(1e-3, damping * 8);
      }
      // What the quadratic model got wrong is about what another step could gain.
      double error = gain - promised;
      if (gain <= tolerance
          || (damping < 1e-4
              && 10 * error * error / gain < tolerance
              && Math.abs(error) < 0.01 * gain)) {
        break;
      }
    }
    if (total > 0) {
      fit.register(group, current);
      group.clear();
      group.addAll(current);
    }
    return total;
  }

  private NormalEquations equations(List<Spike<A>> group) {
    NormalEquations equations = new NormalEquations(fit, group, penalty);
    for (int k = 0; k < group.size(); k++) {
      for (int p = 0; p < group.get(k).patch.parameters(); p++) {
        int unknown = equations.start[k] + 1 + p;
        if (group.get(k).atom.blocked(p, equations.descent[unknown])) {
          equations.freeze(unknown);
        }
      }
    }
    return equations;
  }

  private List<Spike<A>> moved(
      List<Spike<A>> group, NormalEquations equations, double[] change, double least) {
    List<Spike<A>> next = new ArrayList<>();
    for (int k = 0; k < group.size(); k++) {
      Spike<A> spike = group.get(k);
      int at = equations.start[k];
      double amplitude = spike.amplitude + change[at];
      if (amplitude * spike.amplitude > 0) {
        double[] step = Arrays.copyOfRange(change, at + 1, equations.start[k + 1]);
        next.add(
            equations.size(k, change) < least
                ? spike.withAmplitude(amplitude)
                : new Spike<>(spike.atom.moved(step), amplitude));
      }
    }
    return next;
  }
}

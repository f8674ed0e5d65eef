package gridless.atom.line;

import gridless.image.Frame;
import gridless.image.Stats;
import gridless.image.Strip;
import gridless.solver.Fit;
import gridless.solver.Groups;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Tells lines from what else raises the certificate in a real image: rows of spots, edges, and the
 * misfit of another line that is bent or not Gaussian.
 */
final class LineRules {
  /** The share of the threshold that a line's {@link Strip#support} must reach. */
  private static final double SUPPORT = 0.55;

  /** Below this share of a neighbour's halo, a line is taken for that neighbour's fringe. */
  private static final double FRINGE = 0.1;

  /** Below this share of it, a line is suspect. */
  private static final double SUSPECT = 0.4;

  /** The deviation of that halo, in the neighbour's σ. */
  private static final double HALO = 3;

  /** A suspect line must explain this many times the misfit that remains around it. */
  private static final double DECISIVE = 3;

  /** Before sliding, a true second line explains at least this share of the misfit. */
  private static final double PROMISING = 0.15;

  /** What is wider than this share of the image is background, unless the width was given. */
  private static final double WIDEST = 0.08;

  private static final int SAMPLES = 24;

  private final Fit<LineAtom> fit;
  private final LineAtom.Field field;
  private final DoubleUnaryOperator thresholds;
  private final double inflation;
  private final double[] backdrop;

  /** Rules for the fit as it is now; {@code thresholds} gives a z-score for each θ. */
  LineRules(
      Fit<LineAtom> fit, LineAtom.Field field, DoubleUnaryOperator thresholds, double inflation) {
    this.fit = fit;
    this.field = field;
    this.thresholds = thresholds;
    this.inflation = inflation;
    backdrop = fit.backdrop();
  }

  /** Shorter lines only cut a corner, where any spot would pass for one. */
  static double shortest(LineAtom.Field field, double sigma) {
    int side = Math.min(field.width, field.height);
    return Math.min(0.8 * side, Math.max(10 * sigma, 0.1 * side));
  }

  /** Into how many pieces a line is cut, to see whether they agree. */
  static int pieces(LineAtom atom) {
    return (int) Stats.clamp(atom.length() / (4 * atom.sigma()), 3, 12);
  }

  /**
   * Whether a maximum of the certificate deserves a place in the fit.
   *
   * @param tried the suspect lines that had their chance; this one may be added
   */
  boolean admits(Spike<LineAtom> probe, List<LineAtom> tried) {
    if (fit.score(probe) < threshold(probe) * Math.sqrt(fit.distinctness(probe))
        || tried.stream().anyMatch(probe.atom::coincides)
        || !looksLikeALine(probe, 0)) {
      return false;
    }
    Company company = new Company(probe);
    if (company.shade > 1 / FRINGE && !company.overlaps) {
      return false;
    }
    if (!company.suspect()) {
      return true;
    }
    double score = fit.score(probe);
    return score * score > PROMISING * company.misfit() && tried.add(probe.atom);
  }

  /** Drops the lines that the fit can do without, weakest first. Returns whether there were any. */
  boolean prune(double tolerance) {
    int count = fit.count();
    for (int before = Integer.MAX_VALUE; fit.count() < before; ) {
      before = fit.count();
      List<Spike<LineAtom>> spikes = fit.spikes();
      spikes.sort(Comparator.comparingDouble(spike -> Math.abs(spike.amplitude)));
      for (Spike<LineAtom> spike : spikes) {
        if (fit.holds(spike)) {
          tryWithout(spike, tolerance);
        }
      }
    }
    return fit.count() < count;
  }

  private void tryWithout(Spike<LineAtom> spike, double tolerance) {
    Company company = new Company(spike);
    double threshold = threshold(spike);
    double needed = threshold * threshold;
    if (company.twin || company.shade > 1 / FRINGE || !looksLikeALine(spike, spike.amplitude)) {
      needed = Double.POSITIVE_INFINITY;
    } else if (company.suspect()) {
      needed += DECISIVE * company.misfit();
    } else if (fit.score(spike) > 3 * threshold) {
      return;
    }
    List<Spike<LineAtom>> out = Collections.singletonList(spike);
    Trial<LineAtom> trial =
        new Trial<>(fit, out, Collections.emptyList(), Groups.coupled(fit, spike, 0.1), tolerance);
    if (trial.loss * fit.distinctness(spike) > needed) {
      trial.undo();
    }
  }

  private double threshold(Spike<LineAtom> spike) {
    return thresholds.applyAsDouble(spike.atom.theta);
  }

  private boolean looksLikeALine(Spike<LineAtom> spike, double removed) {
    LineAtom atom = spike.atom;
    return atom.length() >= shortest(field, atom.sigma())
        && !(atom.width.slides() && atom.sigma() > WIDEST * Math.min(field.width, field.height))
        && strip(atom, fit.residual).support(Math.signum(spike.amplitude), removed)
            > SUPPORT * threshold(spike) * (removed == 0 ? 0.8 : 1)
        && !strip(atom, backdrop).isEdge(spike.amplitude * atom.peak(), removed * atom.peak());
  }

  private Strip strip(LineAtom atom, double[] image) {
    return Strip.of(atom, pieces(atom), image, fit.weights(), field.width);
  }

  /** How a line lies among the stronger ones. */
  private final class Company {
    /** The stronger lines' halos, averaged along this line, over its own height. */
    double shade;

    /** Whether for half its length it is not resolved from a stronger line. */
    boolean overlaps;

    /** Whether it and a parallel line could as well be one line of another profile. */
    boolean twin;

    /** The line that shades it most. */
    private LineAtom host;

    Company(Spike<LineAtom> spike) {
      LineAtom atom = spike.atom;
      Frame frame = atom.frame();
      host = atom;
      double most = 0;
      double[] halos = new double[SAMPLES];
      boolean[] hidden = new boolean[SAMPLES];
      for (Spike<LineAtom> other : fit.spikes()) {
        if (other == spike || Math.abs(other.amplitude) < Math.abs(spike.amplitude)) {
          continue;
        }
        Frame theirs = other.atom.frame();
        double first = theirs.across(frame.x(atom.start(), 0), frame.y(atom.start(), 0));
        double last = theirs.across(frame.x(atom.end(), 0), frame.y(atom.end(), 0));
        double sigma = other.atom.sigma();
        double resolved = sigma + atom.sigma();
        if (Math.abs(last - first) > 8 * HALO * sigma) {
          continue;
        }
        double height =
            Math.abs(other.amplitude * other.atom.peak() / spike.amplitude / atom.peak());
        double total = 0;
        for (int k = 0; k < SAMPLES; k++) {
          double distance = first + (last - first) * (k + 0.5) / SAMPLES;
          double halo = height * Math.exp(-0.5 * Math.pow(distance / (HALO * sigma), 2));
          halos[k] += halo;
          total += halo;
          hidden[k] |= Math.abs(distance) < 1.25 * resolved;
        }
        if (total > most) {
          most = total;
          host = other.atom;
        }
        twin |=
            other.atom.width.slides()
                && Math.abs(last - first) < resolved / 4
                && Math.abs(last + first) / 2 < 1.25 * resolved;
      }
      shade = Stats.median(halos);
      int count = 0;
      for (boolean unresolved : hidden) {
        count += unresolved ? 1 : 0;
      }
      overlaps = 2 * count >= SAMPLES;
    }

    boolean suspect() {
      return overlaps || shade > 1 / SUSPECT;
    }

    double misfit() {
      int pieces = (int) Math.max(1, host.length() / (4 * host.sigma()));
      // Much more than this is the model's error rather than noise.
      return Strip.of(host, pieces, fit.residual, fit.weights(), field.width)
          .misfit(Math.min(inflation, 1.5));
    }
  }
}

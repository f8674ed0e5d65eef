package gridless.fit.blasso;

import gridless.estimate.Background;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The inverse Fisher information of each spike's amplitude and parameters, given that its
 * neighbours and the background are fitted too. It takes the weights for inverse variances.
 *
 * @param <A> the kind of atom
 */
public final class Covariance<A extends Atom<A>> {
  private final Map<Spike<A>, double[][]> blocks = new HashMap<>();

  /** Couplings are followed within groups of at most {@code largest} spikes. */
  public Covariance(Fit<A> fit, int largest) {
    if (fit.count() > largest) {
      fit.map(new Groups<>(fit, largest).members, group -> invert(fit, group))
          .forEach(blocks::putAll);
    } else if (fit.count() > 0) {
      blocks.putAll(invert(fit, fit.spikes()));
    }
  }

  /** The covariance of the amplitude (index 0) and the atom's parameters (from index 1). */
  public double[][] of(Spike<A> spike) {
    return Objects.requireNonNull(blocks.get(spike));
  }

  /** The background can take a few percent at most of an atom that is small beside its knots. */
  private static boolean isImitable(Spike<?> spike, Background background) {
    double cell = Math.min(background.spacing() * background.spacing(), background.area());
    return spike.patch.spans.size() > cell / 4;
  }

  private Map<Spike<A>, double[][]> invert(Fit<A> fit, List<Spike<A>> group) {
    NormalEquations equations = new NormalEquations(fit, group, Penalty.NONE);
    Background background = fit.background();
    if (background != null && group.stream().anyMatch(spike -> isImitable(spike, background))) {
      List<double[]> imitations = new ArrayList<>();
      fit.map(group, spike -> imitations(fit, background, spike)).forEach(imitations::addAll);
      for (int i = 0; i < imitations.size(); i++) {
        // The Schur complement. DampedCholesky reads the lower triangle alone.
        for (int j = 0; j <= i; j++) {
          equations.hessian[i][j] -= Vectors.dot(imitations.get(i), imitations.get(j));
        }
      }
    }
    Map<Spike<A>, double[][]> inverse = new HashMap<>();
    DampedCholesky information = new DampedCholesky(equations.hessian, 1e-12);
    for (int k = 0; k < group.size(); k++) {
      inverse.put(
          group.get(k), information.inverseBlock(equations.start[k], equations.start[k + 1]));
    }
    return inverse;
  }

  private static List<double[]> imitations(Fit<?> fit, Background background, Spike<?> spike) {
    fit.checkpoint();
    List<double[]> imitations = new ArrayList<>();
    for (int c = 0; c <= spike.patch.parameters(); c++) {
      double[] imitation = background.imitation(spike.patch.spans, spike.patch.columns[c]);
      for (int j = 0; j < imitation.length; j++) {
        imitation[j] *= NormalEquations.factor(spike, c);
      }
      imitations.add(imitation);
    }
    return imitations;
  }
}

package gridless.fit.blasso;

import java.util.List;

/**
 * The Gauss-Newton model of the cost around a group of spikes. Each spike has a block of unknowns:
 * its amplitude, and then its atom's parameters.
 */
final class NormalEquations {
  /** Where each spike's block starts; the last entry is the number of unknowns. */
  final int[] start;

  final double[][] hessian;

  /** Minus the gradient. */
  final double[] descent;

  <A extends Atom<A>> NormalEquations(Fit<A> fit, List<Spike<A>> group, Penalty penalty) {
    start = new int[group.size() + 1];
    for (int k = 0; k < group.size(); k++) {
      start[k + 1] = start[k] + 1 + group.get(k).patch.parameters();
    }
    int size = start[group.size()];
    hessian = new double[size][size];
    descent = new double[size];
    for (int k = 0; k < group.size(); k++) {
      for (int l = 0; l <= k; l++) {
        addBlock(fit, group.get(k), start[k], group.get(l), start[l]);
      }
      addDescent(fit, group.get(k), start[k], penalty);
    }
  }

  /** The model's derivative by an unknown is the patch's column times this. */
  static double factor(Spike<?> spike, int column) {
    return column == 0 ? 1 : spike.amplitude;
  }

  private void addBlock(Fit<?> fit, Spike<?> a, int rows, Spike<?> b, int columns) {
    double[][] gram = fit.gram(a, b);
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j < gram[i].length; j++) {
        double value = gram[i][j] * factor(a, i) * factor(b, j);
        hessian[rows + i][columns + j] = value;
        hessian[columns + j][rows + i] = value;
      }
    }
  }

  private void addDescent(Fit<?> fit, Spike<?> spike, int at, Penalty penalty) {
    int count = 1 + spike.patch.parameters();
    double[] products = fit.correlations(spike);
    double squaredNorm = hessian[at][at];
    double pull = Math.signum(spike.amplitude) * penalty.price(squaredNorm);
    descent[at] = products[0] - pull;
    double shrinkage = squaredNorm > 0 ? pull / squaredNorm : 0;
    // The penalty leaves a multiple of the atom in the residual. For a weak spike that curves the
    // cost more than the spike itself does, and Gauss-Newton alone would overshoot.
    double curvature = Math.max(1, shrinkage / spike.amplitude);
    for (int c = 1; c < count; c++) {
      double precision = spike.atom.priorPrecision(c - 1);
      descent[at + c] = spike.amplitude * products[c] - precision * spike.atom.priorOffset(c - 1);
      if (penalty.unitNorm) {
        descent[at + c] -= shrinkage * hessian[at][at + c];
      }
      for (int d = 1; d < count; d++) {
        hessian[at + c][at + d] *= curvature;
      }
      hessian[at + c][at + c] += precision;
    }
  }

  /** The cost, were the fit at rest, of a step in the k-th spike's parameters alone. */
  double size(int k, double[] step) {
    double sum = 0;
    for (int i = start[k] + 1; i < start[k + 1]; i++) {
      for (int j = start[k] + 1; j < start[k + 1]; j++) {
        sum += step[i] * hessian[i][j] * step[j];
      }
    }
    return sum / 2;
  }

  /** Takes an unknown out of the system, so that its step is zero. */
  void freeze(int unknown) {
    for (int i = 0; i < descent.length; i++) {
      hessian[i][unknown] = 0;
      hessian[unknown][i] = 0;
    }
    descent[unknown] = 0;
  }
}

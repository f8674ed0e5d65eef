package gridless.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The recursions of the priors along a fibre, against dense linear algebra. */
class PriorsTest {
  private static RealMatrix autoregression(int size, double deviation, double memory) {
    RealMatrix covariance = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size * size; i++) {
      covariance.setEntry(
          i / size,
          i % size,
          deviation * deviation * Math.pow(memory, Math.abs(i / size - i % size)));
    }
    return covariance;
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 30})
  void offsetsUnderAnAutoregressiveCurvature(int nodes) {
    var random = new Random(nodes);
    double[] information = random.doubles(nodes, 0.5, 4).toArray();
    double[] offsets = random.doubles(nodes, -1, 1).toArray();
    RealVector turns = new ArrayRealVector(random.doubles(nodes - 2, -0.1, 0.1).toArray());
    RealMatrix byOffset = MatrixUtils.createRealMatrix(nodes - 2, nodes);
    for (int k = 0; k < nodes - 2; k++) {
      byOffset.setSubMatrix(new double[][] {{1 / 1.5, -2 / 1.5, 1 / 1.5}}, k, k);
    }
    RealMatrix prior = MatrixUtils.inverse(autoregression(nodes - 2, 0.07, 0.8));
    RealMatrix data = MatrixUtils.createRealDiagonalMatrix(information);
    RealMatrix covariance =
        MatrixUtils.inverse(data.add(byOffset.transpose().multiply(prior).multiply(byOffset)));
    RealVector best =
        covariance.operate(
            new ArrayRealVector(data.operate(offsets))
                .subtract(byOffset.preMultiply(prior.operate(turns))));
    var posterior = new OffsetPosterior(information, 1.5, 0.07, 0.8);
    double[] shifts = new double[nodes];
    double cost = posterior.fit(turns.toArray(), offsets, shifts);
    assertArrayEquals(best.toArray(), shifts, 1e-4);
    RealVector left = best.subtract(new ArrayRealVector(offsets));
    assertEquals(
        left.dotProduct(data.operate(left)) / 2
            + posterior.penalty(turns.add(byOffset.operate(best)).toArray()),
        cost,
        1e-3);
    assertArrayEquals(
        IntStream.range(0, nodes).mapToDouble(k -> covariance.getEntry(k, k)).toArray(),
        posterior.variances(),
        1e-4);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 30})
  void valuesThatVaryAboutAFreeMean(int nodes) {
    var random = new Random(nodes);
    double[] diagonal = random.doubles(nodes, 2, 4).toArray();
    double[] beside = IntStream.range(0, nodes).mapToDouble(k -> k + 1 < nodes ? 0.5 : 0).toArray();
    double[] data = random.doubles(nodes, -3, 3).toArray();
    RealMatrix information =
        MatrixUtils.createRealMatrix(nodes, nodes)
            .add(MatrixUtils.createRealDiagonalMatrix(diagonal));
    for (int k = 1; k < nodes; k++) {
      information.setEntry(k, k - 1, 0.5);
      information.setEntry(k - 1, k, 0.5);
    }
    RealMatrix prior =
        autoregression(nodes, 2 * Variation.PATCHY.deviation, Math.exp(-1.2 / 6)).scalarAdd(1e6);
    double[] expected =
        MatrixUtils.inverse(information.add(MatrixUtils.inverse(prior))).operate(data);
    Variation.Posterior posterior = Variation.PATCHY.given(diagonal, beside, 1.2, 2);
    assertArrayEquals(expected, posterior.solve(data), 1e-4);
    RealVector values = new ArrayRealVector(expected);
    double misfit =
        values.dotProduct(information.operate(values)) / 2
            - values.dotProduct(new ArrayRealVector(data));
    assertEquals(misfit + posterior.penalty(expected), posterior.cost(data), 1e-4);
  }
}

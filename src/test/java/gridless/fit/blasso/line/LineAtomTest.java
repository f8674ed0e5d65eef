package gridless.fit.blasso.line;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.fit.blasso.AtomChecks;
import gridless.model.Width;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** The banded, recursive atom against the paper's formula. */
class LineAtomTest {
  @Provide
  Arbitrary<Double> angles() {
    return Arbitraries.oneOf(
        Arbitraries.doubles().between(-7, 7),
        Arbitraries.of(0.0, Math.PI / 2, -Math.PI / 2, Math.PI / 4, Math.PI / 2 - 1e-9, Math.PI));
  }

  @Property(tries = 300, seed = "1")
  void equalsTheDenseFormula(
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll @IntRange(min = 1, max = 60) int height,
      @ForAll @DoubleRange(min = -60, max = 60) double rho,
      @ForAll("angles") double theta,
      @ForAll @DoubleRange(min = 0.5, max = 6) double sigma1,
      @ForAll @DoubleRange(min = 0.5, max = 6) double sigma2) {
    var field = new LineAtom.Field(width, height, sigma2 / sigma1);
    var atom = new LineAtom(field, rho, theta, Width.fixed(sigma1));
    double[] banded = AtomChecks.dense(atom, 0, width, height);
    double variance = Math.pow(sigma1 * Math.cos(theta), 2) + Math.pow(sigma2 * Math.sin(theta), 2);
    double peak = 1 / Math.sqrt(2 * Math.PI * variance);
    for (int i = 0; i < banded.length; i++) {
      double u1 = i % width - (width - 1) / 2.0;
      double u2 = i / width - (height - 1) / 2.0;
      double u = u1 * Math.cos(theta) + u2 * Math.sin(theta) - rho;
      assertEquals(peak * Math.exp(-u * u / (2 * variance)), banded[i], 4e-6 * peak);
    }
  }

  @Property(tries = 200, seed = "2")
  void derivativesEqualFiniteDifferences(
      @ForAll @DoubleRange(min = -12, max = 12) double rho,
      @ForAll("angles") double theta,
      @ForAll @DoubleRange(min = 0.7, max = 4) double sigma,
      @ForAll @DoubleRange(min = 0.7, max = 2) double aspect,
      @ForAll boolean uneven) {
    var field = new LineAtom.Field(41, 30, aspect);
    var atom = new LineAtom(field, rho, theta, Width.fixed(sigma).tied(sigma, 1));
    AtomChecks.assertDerivatives(uneven ? atom.with(AtomChecks.ramp()) : atom, 41, 30, 1e-3);
  }
}

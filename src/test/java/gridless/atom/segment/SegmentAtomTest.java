package gridless.atom.segment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import gridless.Canvas;
import gridless.atom.Gain;
import gridless.atom.Width;
import gridless.image.Plane;
import gridless.solver.AtomChecks;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

/** The closed form against a row of blurred points, and its derivatives. */
class SegmentAtomTest {
  private static final Plane PLANE = new Plane(50, 40, new float[2000], 1);

  private static SegmentAtom atom(double angle, double length, double sigma) {
    double x = 20.3 + length * Math.cos(angle);
    double y = 18.6 + length * Math.sin(angle);
    return SegmentAtom.between(PLANE, 20.3, 18.6, x, y, Width.fixed(sigma).tied(sigma, 1));
  }

  @Property(tries = 100, seed = "1")
  void equalsARowOfBlurredPoints(
      @ForAll @DoubleRange(min = -4, max = 4) double angle,
      @ForAll @DoubleRange(min = 4, max = 19) double length,
      @ForAll @DoubleRange(min = 0.7, max = 3) double sigma) {
    SegmentAtom atom = atom(angle, length, sigma);
    double peak = 1 / (Math.sqrt(2 * Math.PI) * sigma);
    var drawn =
        new Canvas(50, 40).segment(atom.x(-1), atom.y(-1), atom.x(1), atom.y(1), peak, sigma);
    assertArrayEquals(drawn.pixels, AtomChecks.dense(atom, 0, 50, 40), 2e-3 * peak);
  }

  @Property(tries = 100, seed = "2")
  void derivativesEqualFiniteDifferences(
      @ForAll @DoubleRange(min = -4, max = 4) double angle,
      @ForAll @DoubleRange(min = 4, max = 19) double length,
      @ForAll @DoubleRange(min = 0.7, max = 3) double sigma,
      @ForAll boolean patchy) {
    Gain gain = patchy ? AtomChecks.ramp() : Gain.EVEN;
    AtomChecks.assertDerivatives(atom(angle, length, sigma).with(gain), 50, 40, 3e-3);
  }
}

package gridless.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.atom.Width;
import gridless.atom.curve.CurveAtom;
import gridless.atom.segment.SegmentAtom;
import gridless.image.Plane;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The products of dense and banded patches against sums over whole images. */
class ProductsTest {
  private static final int SIZE = 80;
  private static final Plane PLANE = new Plane(SIZE, SIZE, new float[SIZE * SIZE], 1);
  private static final Width WIDTH = Width.fixed(1.5).tied(1.5, 0.3);

  private static CurveAtom wave(double slope) {
    double[][] points = new double[70][];
    Arrays.setAll(points, k -> new double[] {5 + k, 40 + slope * (k - 35) + 6 * Math.sin(k / 6.0)});
    return CurveAtom.KIND.bent(CurveAtom.KIND.between(PLANE, 0, 0, 9, 9, WIDTH), points);
  }

  @Test
  void equalPlainSums() {
    var random = new Random(1);
    double[] image = random.doubles(SIZE * SIZE).toArray();
    float[] weights = new float[image.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 0.5f + random.nextFloat();
    }
    List<Atom<?>> atoms =
        List.of(
            wave(0.3),
            wave(-0.5),
            SegmentAtom.KIND.between(PLANE, 10, 15, 70, 60, WIDTH),
            SegmentAtom.KIND.between(PLANE, 30, 33, 75, 50, WIDTH));
    assertTrue(atoms.get(0).render().shifts.length > 0);
    for (Atom<?> a : atoms) {
      Patch patch = a.render();
      double[] products = Products.withImage(patch, image, weights, SIZE);
      for (int i = 0; i < products.length; i++) {
        assertEquals(sum(AtomChecks.dense(a, i, SIZE, SIZE), image, weights), products[i], 1e-3);
      }
      for (Atom<?> b : atoms) {
        double[][] gram = Products.gram(patch, a == b ? patch : b.render(), weights, SIZE);
        for (int i = 0; i < gram.length; i++) {
          double[] row = AtomChecks.dense(a, i, SIZE, SIZE);
          for (int j = 0; j < gram[i].length; j++) {
            double[] column = AtomChecks.dense(b, j, SIZE, SIZE);
            // Banded patches leave out their far flanks.
            double share = patch.shifts.length + b.render().shifts.length > 0 ? 0.05 : 1e-5;
            assertEquals(
                sum(row, column, weights),
                gram[i][j],
                share * Math.sqrt(sum(row, row, weights) * sum(column, column, weights)));
          }
        }
      }
    }
  }

  private static double sum(double[] a, double[] b, float[] weights) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i] * weights[i]).sum();
  }
}

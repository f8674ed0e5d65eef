package gridless.fit.blasso;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.fit.blasso.line.LineAtom;
import gridless.model.Width;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The products of patches against sums over whole images. */
class ProductsTest {
  private static final int SIZE = 80;
  private static final LineAtom.Field FIELD = new LineAtom.Field(SIZE, SIZE, 1);
  private static final Width WIDTH = Width.fixed(1.5).tied(1.5, 0.3);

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
            new LineAtom(FIELD, 3, 0.4, WIDTH),
            new LineAtom(FIELD, -5, 1.9, WIDTH),
            new LineAtom(FIELD, 5, 0.43, Width.fixed(2)));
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
            assertEquals(
                sum(row, column, weights),
                gram[i][j],
                1e-5 * Math.sqrt(sum(row, row, weights) * sum(column, column, weights)));
          }
        }
      }
    }
  }

  private static double sum(double[] a, double[] b, float[] weights) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i] * weights[i]).sum();
  }
}

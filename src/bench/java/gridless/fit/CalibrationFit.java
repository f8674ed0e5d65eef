package gridless.fit;

import gridless.fit.fibre.RandomPlanes;
import gridless.fit.tube.RandomStacks;
import gridless.model.Geometry;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Prints the coefficients of {@link Calibration}, and how well they hold in other scenes. */
public final class CalibrationFit {
  /** The precision of a weak prior on each coefficient, which keeps Newton's method stable. */
  private static final double RIDGE = 0.02;

  /** Beyond this share, only "most of it is missing" can be told. */
  private static final double MOST_LACKING = 0.6;

  private CalibrationFit() {}

  /** The property {@code only} may name one kind: SEGMENT, FILAMENT, TRACK or TUBE. */
  public static void main(String[] args) {
    for (Geometry geometry : Geometry.values()) {
      fit(
          geometry.name(),
          geometry == Geometry.FILAMENT ? 500 : 250,
          seed -> RandomPlanes.searched(geometry, seed));
    }
    fit("TUBE", 120, RandomStacks::searched);
  }

  private static void fit(String kind, int count, IntFunction<CalibrationScene> search) {
    if (kind.equals(System.getProperty("only", kind))) {
      List<CalibrationScene> scenes =
          IntStream.rangeClosed(1, count)
              .parallel()
              .mapToObj(seed -> Parallelization.runSingleThreaded(() -> search.apply(seed)))
              .filter(scene -> !scene.objects().isEmpty())
              .toList();
      int fitted = scenes.size() * 3 / 4;
      double[] logistic = logistic(scenes.subList(0, fitted));
      double[] missed = missed(scenes.subList(0, fitted), logistic);
      System.out.printf(
          Locale.ROOT,
          "%sS = new Calibration(new double[] {%s}, %.2f, %.1f);%n  on the last quarter: %s%n",
          kind,
          Arrays.stream(logistic)
              .mapToObj(value -> String.format(Locale.ROOT, "%.2f", value))
              .collect(Collectors.joining(", ")),
          missed[0],
          missed[1],
          check(
              scenes.subList(fitted, scenes.size()),
              new Calibration(logistic, missed[0], missed[1])));
    }
  }

  /** By Newton's method. A scene weighs as the root of its count, or crowded ones would decide. */
  private static double[] logistic(List<CalibrationScene> scenes) {
    int size = scenes.get(0).objects().get(0).doubts().predictors.length;
    RealVector coefficients = new ArrayRealVector(size);
    for (int step = 0; step < 20; step++) {
      RealVector slope = coefficients.mapMultiply(-RIDGE);
      RealMatrix information = MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(RIDGE);
      var present = new Calibration(coefficients.toArray(), 0, 0);
      for (CalibrationScene scene : scenes) {
        List<CalibrationScene.Found> found = scene.objects();
        double weight = 1 / Math.sqrt(found.size());
        for (int k = 0; k < found.size(); k++) {
          RealVector x = new ArrayRealVector(found.get(k).doubts().predictors);
          double p = present.confidence(found.get(k).doubts());
          slope = slope.add(x.mapMultiply(weight * ((scene.objects().get(k).whole() ? 1 : 0) - p)));
          information = information.add(x.outerProduct(x).scalarMultiply(weight * p * (1 - p)));
        }
      }
      coefficients = coefficients.add(new LUDecomposition(information).getSolver().solve(slope));
    }
    return coefficients.toArray();
  }

  /** The two coefficients of the missed length, by least squares on a grid. */
  private static double[] missed(List<CalibrationScene> scenes, double[] logistic) {
    double[] best = {};
    double least = Double.POSITIVE_INFINITY;
    for (int doubt = 0; doubt <= 30; doubt++) {
      for (int faintness = 0; faintness <= 40; faintness++) {
        double error = error(scenes, new Calibration(logistic, doubt / 20.0, faintness / 2.0));
        best = error < least ? new double[] {doubt / 20.0, faintness / 2.0} : best;
        least = Math.min(least, error);
      }
    }
    return best;
  }

  /** The root mean square error of the unresolved share. */
  private static double error(List<CalibrationScene> scenes, Calibration calibration) {
    double[] errors =
        Vectors.map(
            scenes,
            scene ->
                Math.min(
                        MOST_LACKING,
                        calibration.unresolved(
                            scene.objects(),
                            CalibrationScene.Found::length,
                            CalibrationScene.Found::doubts,
                            scene.unexplained()))
                    - Math.max(0, Math.min(MOST_LACKING, scene.lacking())));
    return Math.sqrt(Vectors.dot(errors, errors) / errors.length);
  }

  private static String check(List<CalibrationScene> scenes, Calibration calibration) {
    double[] limits = {0, 0.1, 0.5, 0.9, 1};
    int[] counts = new int[limits.length - 1];
    double[] stated = new double[counts.length];
    double[] whole = new double[counts.length];
    for (CalibrationScene scene : scenes) {
      for (int k = 0; k < scene.objects().size(); k++) {
        double p = calibration.confidence(scene.objects().get(k).doubts());
        int bin = (int) Arrays.stream(limits, 1, counts.length).filter(low -> p >= low).count();
        counts[bin]++;
        stated[bin] += p;
        whole[bin] += scene.objects().get(k).whole() ? 1 : 0;
      }
    }
    return IntStream.range(0, counts.length)
            .mapToObj(
                bin ->
                    String.format(
                        Locale.ROOT,
                        "%d stated %.2f, whole %.2f; ",
                        counts[bin],
                        stated[bin] / counts[bin],
                        whole[bin] / counts[bin]))
            .collect(Collectors.joining())
        + String.format(Locale.ROOT, "error of Unresolved %.2f", error(scenes, calibration));
  }
}

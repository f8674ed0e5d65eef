package gridless;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.simulate.LineScenes;
import gridless.simulate.Scene;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;

/** Test images, drawn pixel by pixel without the product's atoms. */
public final class Canvas {
  public final int width;
  public final int height;
  public final double[] pixels;
  public final List<Stroke> truth = new ArrayList<>();

  public Canvas(int width, int height) {
    this.width = width;
    this.height = height;
    pixels = new double[width * height];
  }

  public static Canvas of(Scene scene) {
    var canvas = new Canvas(scene.width, scene.height);
    canvas.truth.addAll(scene.truth);
    return canvas.add((x, y) -> scene.pixels[(int) y * scene.width + (int) x]);
  }

  public Canvas add(DoubleBinaryOperator function) {
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] += function.applyAsDouble(i % width, i / width);
    }
    return this;
  }

  public Canvas map(DoubleUnaryOperator function) {
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = function.applyAsDouble(pixels[i]);
    }
    return this;
  }

  /** A Gaussian line of the given height. */
  public Canvas line(double rho, double theta, double peak, double sigma) {
    return line(
        rho, theta, peak * Math.sqrt(2 * Math.PI) * sigma, sigma, d -> peak * bell(d / sigma));
  }

  /** A line of any profile. */
  public Canvas line(
      double rho, double theta, double amplitude, double sigma, DoubleUnaryOperator profile) {
    Stroke line = LineScenes.line(width, height, rho, theta, amplitude, sigma);
    truth.add(line);
    return add((x, y) -> profile.applyAsDouble(line.across(x, y)));
  }

  public Canvas segment(double x1, double y1, double x2, double y2, double peak, double sigma) {
    truth.add(new Stroke(x1, y1, x2, y2, peak * Math.sqrt(2 * Math.PI) * sigma, sigma));
    SegmentScenes.draw(truth.get(truth.size() - 1), share -> 1, pixels, width);
    return this;
  }

  public Canvas spot(double x0, double y0, double peak, double sigma) {
    return add((x, y) -> peak * bell(Math.hypot(x - x0, y - y0) / sigma));
  }

  public Canvas noise(double deviation, long seed) {
    var random = new Random(seed);
    return map(value -> value + deviation * random.nextGaussian());
  }

  /** Noise that is correlated over {@code sigma} pixels. */
  public Canvas grain(double deviation, double sigma, long seed) {
    int reach = (int) (3 * sigma + 1);
    var white = new Canvas(width + 2 * reach, height + 2 * reach).noise(1, seed);
    double[] taps = new double[2 * reach + 1];
    Arrays.setAll(taps, k -> bell((k - reach) / sigma));
    return add(
        (x, y) -> {
          double sum = 0;
          for (int j = 0; j < taps.length; j++) {
            for (int i = 0; i < taps.length; i++) {
              sum += taps[i] * taps[j] * white.pixels[((int) y + j) * white.width + (int) x + i];
            }
          }
          return deviation * sum / (Math.sqrt(Math.PI) * sigma);
        });
  }

  public RandomAccessibleInterval<DoubleType> image() {
    return ArrayImgs.doubles(pixels, width, height);
  }

  /** Its values as they are. */
  public Plane plane() {
    return new Plane(width, height, Filters.map(pixels.length, i -> (float) pixels[i]), 1);
  }

  public static double bell(double u) {
    return Math.exp(-u * u / 2);
  }

  /** How far a found object's ends are from a true line, at most. */
  public static double distance(StraightObject found, Stroke line) {
    return Math.max(
        Math.abs(line.across(found.x1(), found.y1())),
        Math.abs(line.across(found.x2(), found.y2())));
  }
}

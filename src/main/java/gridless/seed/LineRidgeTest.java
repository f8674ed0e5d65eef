package gridless.seed;

import gridless.image.Chord;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Tells whether the image itself has a ridge along a line. Subtracting a smooth background turns an
 * edge into a bright and a dark line, and leaves ripples beside anything that it cannot follow.
 */
public final class LineRidgeTest {
  /** The profile is sampled every half σ, out to five σ on each side. */
  private static final int MIDDLE = 10;

  private static final int LANES = 2 * MIDDLE + 1;
  private static final int SAMPLES_PER_PIECE = 16;

  /** A step must fit this much better than a ridge, since real ridges are often lopsided. */
  private static final double CLEARLY = 1.15;

  /** An orthonormal basis of the parabolas, which stand for the background. */
  private static final List<RealVector> PARABOLAS = parabolas();

  private static final RealVector BELL = shape(u -> Math.exp(-u * u / 2));
  private static final List<RealVector> STEPS = steps();

  /** Ridges up to 4 σ to either side. A pair is 2 to 4 σ apart, with the line between them. */
  private static final List<RealVector> BELLS =
      IntStream.rangeClosed(-16, 16)
          .mapToObj(k -> shape(u -> Math.exp(-Math.pow(u - k / 4.0, 2) / 2)))
          .collect(Collectors.toList());

  private static final double[][] OVERLAPS =
      BELLS.stream()
          .map(a -> BELLS.stream().mapToDouble(a::dotProduct).toArray())
          .toArray(double[][]::new);

  /** A pair must explain this share of the profile. */
  private static final double WELL = 0.8;

  private final float[] image;

  private final int width;

  /** Takes the data with the background in, and NaN for missing pixels. */
  public LineRidgeTest(float[] image, int width) {
    this.image = image;

    this.width = width;
  }

  /**
   * The height of the ridge over the height that was fitted: about 1 for a real line, and about 0
   * for a ripple. It is 0 if a step fits the profile better, and NaN if a side cannot be seen.
   *
   * @param peak the fitted height, with its sign
   * @param removed the height that was already taken out of the image
   */
  public double relativeHeight(Chord chord, int pieces, double peak, double removed) {
    List<RealVector> profiles = new ArrayList<>();
    double length = (chord.end() - chord.start()) / pieces;
    int samples = (int) Stats.clamp(length / chord.sigma(), 1, SAMPLES_PER_PIECE);
    double[] section = new double[LANES];
    for (int piece = 0; piece < pieces; piece++) {
      double[] sum = new double[LANES];
      int count = 0;
      for (int k = 0; k < samples; k++) {
        double along = chord.start() + (piece + (k + 0.5) / samples) * length;
        if (readSection(chord, along, section)) {
          Vectors.addTo(sum, 1, section);
          count++;
        }
      }
      if (count > 0) {
        profiles.add(levelled(new ArrayRealVector(sum, false).mapDivideToSelf(count), PARABOLAS));
      }
    }
    if (profiles.isEmpty()) {
      return Double.NaN;
    }
    RealVector profile = BELL.mapMultiply(removed);
    for (int lane = 0; lane < LANES; lane++) {
      int at = lane;
      profile.addToEntry(
          lane, Stats.median(profiles.stream().mapToDouble(p -> p.getEntry(at)).toArray()));
    }
    double asRidge = profile.dotProduct(BELL) / BELL.getNorm();
    double asStep =
        STEPS.stream().mapToDouble(s -> Math.abs(s.dotProduct(profile))).max().orElse(0);
    double single = asStep > CLEARLY * Math.abs(asRidge) ? 0 : asRidge / BELL.getNorm() / peak;
    return single > 0.7
        ? single
        : Math.max(single, paired(profile, peak, Math.max(asStep, Math.abs(asRidge))));
  }

  /**
   * The same share for the nearer of two ridges side by side, which together look like a step or a
   * hump. It is minus infinity unless the pair fits clearly better than {@code rival}, the others'
   * norm.
   */
  private static double paired(RealVector profile, double peak, double rival) {
    double best = Math.pow(CLEARLY * rival, 2);
    double share = Double.NEGATIVE_INFINITY;
    double energy = profile.dotProduct(profile);
    double[] products = BELLS.stream().mapToDouble(profile::dotProduct).toArray();
    int middle = BELLS.size() / 2;
    for (int a = 0; a <= middle; a++) {
      for (int b = Math.max(middle, a + middle / 2); b <= a + middle; b++) {
        double own = OVERLAPS[a][a];
        double mixed = OVERLAPS[a][b];
        double other = OVERLAPS[b][b];
        double left = (other * products[a] - mixed * products[b]) / (own * other - mixed * mixed);
        double right = (products[b] - mixed * left) / other;
        double explained = left * products[a] + right * products[b];
        if (explained > Math.max(best, WELL * energy) && left / peak > 0 && right / peak > 0) {
          best = explained;
          share = (middle - a < b - middle ? left : right) / peak;
        }
      }
    }
    return share;
  }

  /** Fills {@code section} with the profile at one place, and tells if all of it is known. */
  private boolean readSection(Chord chord, double along, double[] section) {
    double sigma = chord.sigma();
    for (int lane = 0; lane < LANES; lane++) {
      double across = sigma * (lane - MIDDLE) / 2;
      double x = chord.frame().x(along, across);
      double y = chord.frame().y(along, across);
      section[lane] = interpolate(x, y);
    }
    return !Double.isNaN(Vectors.sum(section));
  }

  private double interpolate(double x, double y) {
    if (!(x >= 0 && y >= 0 && x < width - 1 && (int) y < image.length / width - 1)) {
      return Double.NaN;
    }
    int row = (int) y;
    int i = row * width + (int) x;

    double right = x - (int) x;
    double top = image[i] + right * (image[i + 1] - image[i]);
    double bottom = image[i + width] + right * (image[i + width + 1] - image[i + width]);
    return top + (y - row) * (bottom - top);
  }

  private static List<RealVector> parabolas() {
    List<RealVector> basis = new ArrayList<>();
    for (int degree = 0; degree < 3; degree++) {
      int power = degree;
      basis.add(levelled(sampled(u -> Math.pow(u, power)), basis).unitVector());
    }
    return basis;
  }

  /** Sharp and soft steps, up to three σ from the line, at unit norm. */
  private static List<RealVector> steps() {
    List<RealVector> steps = new ArrayList<>();
    for (int lane = -6; lane <= 6; lane++) {
      double at = lane / 2.0;
      for (double softness : new double[] {0.3, 1}) {
        steps.add(shape(u -> Math.tanh((u - at) / softness)).unitVector());
      }
    }
    return steps;
  }

  private static RealVector shape(DoubleUnaryOperator function) {
    return levelled(sampled(function), PARABOLAS);
  }

  private static RealVector sampled(DoubleUnaryOperator function) {
    double[] values = new double[LANES];
    Arrays.setAll(values, lane -> function.applyAsDouble((lane - MIDDLE) / 2.0));
    return new ArrayRealVector(values, false);
  }

  private static RealVector levelled(RealVector profile, List<RealVector> basis) {
    RealVector rest = profile;
    for (RealVector direction : basis) {
      rest = rest.combine(1, -rest.dotProduct(direction), direction);
    }
    return rest;
  }
}

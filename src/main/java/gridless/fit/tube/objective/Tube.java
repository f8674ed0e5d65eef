package gridless.fit.tube.objective;

import gridless.image.Filters;
import gridless.model.BendingPrior;
import gridless.model.Variation;
import gridless.numeric.ArcLengths;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A filament in space: a curve of emitters, one at the middle of each of its equal stretches. Its
 * image is the curve's convolved with a Gaussian, in any direction, at bends and at its ends.
 * Immutable.
 *
 * <p>A <i>sample</i> is x, y, z, the light for each unit of length, and ln σ within a slice. Places
 * along it count nodes from the first, so it reaches from −½ to their number less ½.
 */
public final class Tube {
  /** The indices in a sample. */
  public static final int STRENGTH = 3;

  public static final int LOG_SIGMA = 4;

  /** The distance between nodes in σ. The ripple of such a row of Gaussians is under 0.01%. */
  private static final double SPACING = 1.35;

  /** Nodes keep their number until their distance is off by this factor. */
  private static final double UNEVEN = 1.15;

  /** A bending prior needs three. */
  private static final int FEWEST = 3;

  public final double[][] nodes;
  public final double step;

  /** Its mean widths. They vary along it in proportion. */
  public final Widths widths;

  public final Priors priors;

  /** The priors that its data have chosen. */
  public static final class Priors {
    /** For one that is yet to be fitted. */
    static final Priors LOOSE =
        new Priors(BendingPrior.WINDING, Variation.PATCHY, Variation.TAPERING);

    public final BendingPrior bending;
    public final Variation strength;
    final Variation width;

    Priors(BendingPrior bending, Variation strength, Variation width) {
      this.bending = bending;
      this.strength = strength;
      this.width = width;
    }
  }

  /**
   * Along a stretch of the cubic curve through two or more samples.
   *
   * @param elongation the axial width over the lateral
   */
  Tube(double[][] samples, double from, double to, double elongation, Priors priors) {
    this.priors = priors;
    ArcLengths arcs = new ArcLengths(samples.length, k -> distance(samples[k - 1], samples[k]));
    double start = arcAt(arcs, from, samples.length);
    double length = Math.max(1e-3, arcAt(arcs, to, samples.length) - start);
    double wanted = length / SPACING / meanSigma(samples);
    int count =
        Math.max(
            FEWEST,
            wanted < UNEVEN * samples.length && samples.length < UNEVEN * wanted
                ? samples.length
                : (int) Math.round(wanted));
    step = length / count;
    nodes = new double[count][];
    Arrays.setAll(nodes, k -> sample(samples, arcs.place(start + (k + 0.5) * step)));
    double sigma = meanSigma(nodes);
    widths = new Widths(sigma, elongation * sigma);
  }

  /** From the first to the last of two or more samples, which are about evenly spaced. */
  public static Tube through(List<double[]> samples, double elongation) {
    return new Tube(
        samples.toArray(new double[0][]), 0, samples.size() - 1, elongation, Priors.LOOSE);
  }

  private static double meanSigma(double[][] samples) {
    double sum = 0;
    for (double[] sample : samples) {
      sum += sample[LOG_SIGMA];
    }
    return Math.exp(sum / samples.length);
  }

  private static double arcAt(ArcLengths arcs, double place, int count) {
    int k = (int) Stats.clamp(place, 0, count - 2);
    return arcs.of(k) + (place - k) * (arcs.of(k + 1) - arcs.of(k));
  }

  /** Between the places of two samples. */
  public static double distance(double[] a, double[] b) {
    return Math.sqrt(
        (a[0] - b[0]) * (a[0] - b[0])
            + (a[1] - b[1]) * (a[1] - b[1])
            + (a[2] - b[2]) * (a[2] - b[2]));
  }

  /** The unit vector from the place of one sample to that of another. */
  public static double[] direction(double[] from, double[] to) {
    return Space.unit(new double[] {to[0] - from[0], to[1] - from[1], to[2] - from[2]});
  }

  /** Beyond the samples the curve goes straight on, with the light and the width of the last. */
  private static double[] sample(double[][] samples, double place) {
    int last = samples.length - 1;
    int k = (int) Stats.clamp(place, 0, last - 1);
    double share = place - k;
    double[] sample = Space.between(samples[k], samples[k + 1], Stats.clamp(share, 0, 1));
    for (int d = 0; d < 3; d++) {
      double b = samples[k][d];
      double c = samples[k + 1][d];
      if (share < 0 || share > 1 || last < 2) {
        sample[d] = b + share * (c - b);
      } else {
        double a = k > 0 ? samples[k - 1][d] : 3 * (b - c) + samples[2][d];
        sample[d] =
            Filters.cubic(share, a, b, c, k + 1 < last ? samples[k + 2][d] : 3 * (c - b) + a);
      }
    }
    return sample;
  }

  public double[] at(double place) {
    return sample(nodes, place);
  }

  public int size() {
    return nodes.length;
  }

  /** The place of its start for 0, and of its end for 1. */
  public double end(int which) {
    return which * size() - 0.5;
  }

  public double length() {
    return step * size();
  }

  /** Its length in deviations of its own blur, which is what tells it from a bead. */
  public double aspect() {
    return aspect(widths);
  }

  double aspect(Widths blur) {
    double sum = 0;
    for (int k = 1; k < size(); k++) {
      sum += blur.distance(nodes[k - 1], nodes[k]);
    }
    return sum * size() / (size() - 1);
  }

  public double elongation() {
    return widths.axial / widths.lateral;
  }

  public Widths widthsOf(double[] sample) {
    double sigma = Math.exp(sample[LOG_SIGMA]);
    return new Widths(sigma, sigma * elongation());
  }

  public double[] tangent(int node) {
    return direction(nodes[Math.max(0, node - 1)], nodes[Math.min(size() - 1, node + 1)]);
  }

  /** One entry of each node's sample. */
  public double[] column(int entry) {
    double[] column = new double[size()];
    Arrays.setAll(column, k -> nodes[k][entry]);
    return column;
  }

  public double meanStrength() {
    return Vectors.sum(column(STRENGTH)) / size();
  }

  public Tube between(double from, double to) {
    return new Tube(nodes, from, to, elongation(), priors);
  }

  /** Samples about a node apart, from one place to another in either direction. */
  public List<double[]> samples(double from, double to) {
    int steps =
        (int) Math.max(1, Math.round(Math.abs(to - from) * step / SPACING / widths.lateral));
    List<double[]> samples = new ArrayList<>();
    for (int k = 0; k <= steps; k++) {
      samples.add(at(from + (to - from) * k / steps));
    }
    return samples;
  }

  /** The node that is nearest to a place, in deviations of some blur. */
  public int nearest(double[] place, Widths blur) {
    double longest = UNEVEN * step / Math.min(blur.lateral, blur.axial);
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < size(); ) {
      double distance = blur.distance(place, nodes[k]);
      best = distance < least ? k : best;
      least = Math.min(least, distance);
      k += 1 + (int) Math.min(size(), (distance - least) / longest);
    }
    return best;
  }
}

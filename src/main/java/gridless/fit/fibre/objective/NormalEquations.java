package gridless.fit.fibre.objective;

import gridless.model.Fibre;
import gridless.model.Raster;
import gridless.model.Series;
import gridless.model.Variation;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * What the residual says about one fibre, node by node: the Gauss-Newton normal equations of its
 * misfit. A slope is minus the gradient, and an information is a second derivative. A
 * cross-section's symmetry parts the offsets from all the rest.
 */
public final class NormalEquations {
  /** The unknowns that all nodes share: the two ends, and the mean of ln σ. */
  public static final int START = 0;

  public static final int END = 1;
  public static final int WIDTH = 2;
  public static final int SHARED = 3;

  public final Fibre fibre;

  /** The share of its χ² that the local offset cannot imitate, and so of its mean's information. */
  final double contrast;

  private final Population population;
  public final double[] strengthSlope;
  final double[] strengthInformation;

  /** The information's entries between each node's strength and the next one's. */
  final double[] strengthBeside;

  public final double[] offsetSlope;
  public final double[] offsetInformation;
  final double[] widthSlope;
  final double[] widthInformation;
  final double[] sharedSlope = new double[SHARED];
  final double[][] sharedInformation = new double[SHARED][SHARED];

  /** Between each shared unknown and each node's strength. */
  final double[][] coupling;

  /** Each node's part of {@link #clutterCost}. */
  public final double[] clutter;

  private final Map<Variation, Variation.Posterior> strengthPosteriors =
      new EnumMap<>(Variation.class);
  private final Map<Variation, Variation.Posterior> widthPosteriors =
      new EnumMap<>(Variation.class);

  public NormalEquations(Fibre fibre, Raster raster, Observations seen, Objective objective) {
    this.fibre = fibre;
    contrast = seen.contrast;
    population = objective.population;
    int nodes = fibre.nodes();
    strengthSlope = new double[nodes];
    strengthInformation = new double[nodes];
    strengthBeside = new double[nodes];
    offsetSlope = new double[nodes];
    offsetInformation = new double[nodes];
    widthSlope = new double[nodes];
    widthInformation = new double[nodes];
    coupling = new double[SHARED][nodes];
    clutter = new double[nodes];
    for (int edge = -1; edge < nodes; edge++) {
      addEdge(raster, edge, seen);
      if (raster.nearEnd(edge)) {
        addEnds(raster, edge, seen);
      }
    }
    for (int k = 0; k < nodes; k++) {
      clutter[k] *= Math.PI * objective.clutterScale * contrast * fibre.sigma(k);
      sharedSlope[WIDTH] += widthSlope[k];
      sharedInformation[WIDTH][WIDTH] += widthInformation[k];
    }
  }

  /** Sums over the pixels of one edge, plain and times the share of the way to its later node. */
  private void addEdge(Raster raster, int edge, Observations seen) {
    int k = Math.max(0, Math.min(clutter.length - 2, edge));
    float rate = k == edge ? 1 : 0;
    float early = k == edge ? -k : k < edge ? 1 : 0;
    float norm = 0;
    float normLate = 0;
    float normLater = 0;
    float strength = 0;
    float strengthLate = 0;
    float offset = 0;
    float offsetLate = 0;
    float width = 0;
    float widthLate = 0;
    float offsetNorm = 0;
    float widthNorm = 0;
    float mixed = 0;
    float floor = 0;
    for (int i = raster.first(edge), end = raster.first(edge + 1); i < end; i++) {
      float late = early + rate * raster.along[i];
      float weight = seen.weights[i];
      float unit = raster.unit[i];
      float byOffset = raster.byOffset[i];
      float byWidth = raster.byWidth[i];
      float pull = weight * seen.residual[i];
      float square = weight * unit * unit;
      norm += square;
      normLate += square * late;
      normLater += square * late * late;
      strength += pull * unit;
      strengthLate += pull * unit * late;
      offset += pull * byOffset;
      offsetLate += pull * byOffset * late;
      width += pull * byWidth;
      widthLate += pull * byWidth * late;
      offsetNorm += weight * byOffset * byOffset;
      widthNorm += weight * byWidth * byWidth;
      mixed += weight * byWidth * unit;
      floor += seen.clutter[i] * unit * unit;
    }
    strengthInformation[k] += Stats.clamp(norm - 2.0 * normLate + normLater, 0, norm);
    strengthBeside[k] += normLate - normLater;
    strengthInformation[k + 1] += normLater;
    divide(strengthSlope, k, strength, strengthLate);
    divide(offsetSlope, k, offset, offsetLate);
    divide(widthSlope, k, width, widthLate);
    // What does not depend on the residual is divided as the norm is.
    double late = norm > 0 ? Stats.clamp(normLate / norm, 0, 1) : 0;
    divide(offsetInformation, k, offsetNorm, late * offsetNorm);
    divide(widthInformation, k, widthNorm, late * widthNorm);
    divide(coupling[WIDTH], k, mixed, late * mixed);
    divide(clutter, k, floor, late * floor);
  }

  /** The same for what depends on the ends. */
  private void addEnds(Raster raster, int edge, Observations seen) {
    int k = Math.max(0, Math.min(clutter.length - 2, edge));
    float rate = k == edge ? 1 : 0;
    float early = k == edge ? -k : k < edge ? 1 : 0;
    float startUnit = 0;
    float startLate = 0;
    float endUnit = 0;
    float endLate = 0;
    float startSlope = 0;
    float endSlope = 0;
    float startNorm = 0;
    float both = 0;
    float endNorm = 0;
    float startWidth = 0;
    float endWidth = 0;
    float floor = 0;
    float floorLate = 0;
    for (int i = raster.first(edge), last = raster.first(edge + 1); i < last; i++) {
      float unit = raster.unit[i];
      float late = early + rate * raster.along[i];
      float start = seen.weights[i] * raster.byStart[i];
      float end = seen.weights[i] * raster.byEnd[i];
      startUnit += start * unit;
      startLate += start * unit * late;
      endUnit += end * unit;
      endLate += end * unit * late;
      startSlope += start * seen.residual[i];
      endSlope += end * seen.residual[i];
      startNorm += start * raster.byStart[i];
      both += end * raster.byStart[i];
      endNorm += end * raster.byEnd[i];
      startWidth += start * raster.byWidth[i];
      endWidth += end * raster.byWidth[i];
      // The clutter's cost is linear in the envelope, or a cut would lower it.
      float square = seen.clutter[i] * unit * unit * (1 / (1e-6f + raster.envelope[i]) - 1);
      floor += square;
      floorLate += square * late;
    }
    divide(coupling[START], k, startUnit, startLate);
    divide(coupling[END], k, endUnit, endLate);
    divide(clutter, k, floor, floorLate);
    sharedSlope[START] += startSlope;
    sharedSlope[END] += endSlope;
    sharedInformation[START][START] += startNorm;
    sharedInformation[END][START] += both;
    sharedInformation[END][END] += endNorm;
    sharedInformation[WIDTH][START] += startWidth;
    sharedInformation[WIDTH][END] += endWidth;
  }

  private static void divide(double[] sums, int k, double whole, double late) {
    sums[k] += whole - late;
    sums[k + 1] += late;
  }

  /** Its own half χ². */
  public double energy() {
    return contrast
        * Vectors.dot(fibre.strength.values, informationTimes(fibre.strength.values))
        / 2;
  }

  private double totalInformation() {
    return contrast * (Vectors.sum(strengthInformation) + 2 * Vectors.sum(strengthBeside)) + 1e-30;
  }

  /** The z-score of an even fibre of this shape in the residual. */
  public double score() {
    return Vectors.sum(strengthSlope) / Math.sqrt(totalInformation());
  }

  /** That even fibre, at the strength that fits the residual best. */
  public Fibre scaled() {
    return fibre.with(
        fibre.centreline,
        Series.constant(score() / Math.sqrt(totalInformation()), clutter.length),
        fibre.logSigma);
  }

  /** The half χ² of a ridge along the fibre at the clutter's height. */
  public double clutterCost() {
    return Vectors.sum(clutter);
  }

  /** The penalty of its bending, and of the variation of its brightness and its width. */
  public double shapePenalty() {
    return bendingPenalty()
        + population.irregularity.beadingCost * fibre.aspect() * fibre.strength.variation.looseness
        + strengthPosterior(fibre.strength.variation).penalty(fibre.strength.values)
        + widthPosterior(fibre.logSigma.variation).penalty(fibre.logSigma.values);
  }

  public double bendingPenalty() {
    return fibre.centreline.penalty(offsetInformation, fibre.sigma())
        + population.irregularity.windingCost * fibre.aspect() * fibre.centreline.looseness();
  }

  public Variation.Posterior strengthPosterior(Variation prior) {
    return strengthPosteriors.computeIfAbsent(
        prior,
        same ->
            prior.given(
                strengthInformation,
                strengthBeside,
                1 / fibre.nodesPerSigma(),
                fibre.strength.mean));
  }

  /** A patchy width varies along a fibre as much as widths do between fibres. */
  Variation.Posterior widthPosterior(Variation prior) {
    return widthPosteriors.computeIfAbsent(
        prior,
        same ->
            prior.given(
                widthInformation,
                new double[clutter.length],
                1 / fibre.nodesPerSigma(),
                population.widthScaleAlong / Variation.PATCHY.deviation));
  }

  /** The information on the strengths, times a vector. */
  double[] informationTimes(double[] values) {
    double[] product = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      product[k] += strengthInformation[k] * values[k];
      if (k > 0) {
        product[k] += strengthBeside[k - 1] * values[k - 1];
        product[k - 1] += strengthBeside[k - 1] * values[k];
      }
    }
    return product;
  }

  /** The information on the strength of a node's stretch, were its neighbours' the same. */
  public double information(int k) {
    return contrast
        * (strengthInformation[k] + strengthBeside[k] + (k > 0 ? strengthBeside[k - 1] : 0));
  }

  /** By how much each node's stretch lowers the objective, but for the object's constant cost. */
  public double[] gains() {
    double[] strengths = fibre.strength.values;
    double[] gains = informationTimes(strengths);
    double share = shapePenalty() / gains.length;
    Arrays.setAll(
        gains,
        k -> strengths[k] * (strengthSlope[k] + contrast * gains[k] / 2) - clutter[k] - share);
    return gains;
  }
}

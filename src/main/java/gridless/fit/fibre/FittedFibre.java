package gridless.fit.fibre;

import gridless.fit.Doubts;
import gridless.fit.fibre.move.GeometryStrategy;
import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.NormalEquations;
import gridless.fit.fibre.objective.Objective;
import gridless.fit.fibre.objective.Population;
import gridless.fit.fibre.objective.SlidingStep;
import gridless.fit.fibre.objective.Trial;
import gridless.fit.fibre.objective.Weights;
import gridless.image.Plane;
import gridless.model.Centreline;
import gridless.model.Fibre;
import gridless.model.Series;
import gridless.model.Variation;
import gridless.numeric.BandedCholesky;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A fibre of the final fit, with its visible part and its standard errors. Intensities are in the
 * source's units, and lengths in pixels or, along a track, in rows.
 */
public final class FittedFibre {
  /** An end within this many σ of the border cannot be told from one beyond it. */
  private static final double NEAR = 0.5;

  /** Fewer missing pixels than this in a row are a hole, and not the end of the data. */
  private static final int HOLE = 5;

  /** It is the same as long as the fibre is: from pass to pass, and from a warm start. */
  final int id;

  public final Fibre fibre;

  /** The places between which it can be seen: its ends, or where the image or the data end. */
  public final double start;

  public final double end;
  public final boolean startClipped;
  public final boolean endClipped;

  /** The geometric mean along it. */
  public final double sigma;

  /** The root of its χ² under the noise alone. */
  public final double score;

  /** The probability that it is whole. */
  public final double confidence;

  final Doubts doubts;

  /** The source intensity that one unit of the fibre's stands for. */
  public final double unit;

  private final double[] offsetInformation;
  private final double[] offsetSlope;

  /** The information on the offsets if the neighbours are unknown too. */
  private final double[] errorInformation;

  private final double[] offsetVariances;
  private final double[][] covariance = new double[NormalEquations.SHARED][];
  private final double amplitude;
  private final double amplitudeVariance;

  FittedFibre(Component component, Trial trial, ErrorWeights errors, Doubts doubts) {
    this.doubts = doubts;
    confidence = FibreCalibrations.of(component.fibre.geometry).confidence(doubts);
    Plane plane = trial.configuration.plane;
    id = component.id;
    NormalEquations equations = trial.probe(component.fibre);
    offsetInformation = equations.offsetInformation;
    offsetSlope = equations.offsetSlope;
    fibre = GeometryStrategy.of(component.fibre).reported(component.fibre, offsetInformation);
    unit = plane.unit;
    Population population = trial.configuration.objective().population;
    sigma = population.widthIsFixed() ? population.sigma : fibre.sigma();
    double near = NEAR * fibre.nodesPerSigma();
    double first = visible(plane, fibre.start - near, fibre.end);
    double last = visible(plane, fibre.end + near, first);
    startClipped = first > fibre.start - near;
    endClipped = last < fibre.end + near;
    start = startClipped ? first : fibre.start;
    end = endClipped ? last : fibre.end;
    amplitude = amplitude(start, end);
    score = score(component, trial.configuration);

    NormalEquations doubted = errors.measure(trial, component);
    errorInformation = doubted.offsetInformation;
    offsetVariances = fibre.centreline.variances(errorInformation, fibre.sigma());
    amplitudeVariance =
        invert(doubted, trial.configuration.objective()) * (1 + errors.backgroundShare(fibre));
  }

  /** A stretch of another one, with its share of the score. The errors stay those of the whole. */
  private FittedFibre(FittedFibre whole, double from, double to) {
    id = whole.id;
    fibre = whole.fibre;
    start = from;
    end = to;
    startClipped = whole.startClipped && from == whole.start;
    endClipped = whole.endClipped && to == whole.end;
    sigma = whole.sigma;
    confidence = whole.confidence;
    doubts = whole.doubts;
    unit = whole.unit;
    offsetInformation = whole.offsetInformation;
    offsetSlope = whole.offsetSlope;
    errorInformation = whole.errorInformation;
    offsetVariances = whole.offsetVariances;
    System.arraycopy(whole.covariance, 0, covariance, 0, covariance.length);
    amplitudeVariance = whole.amplitudeVariance;
    amplitude = whole.amplitude(from, to);
    double light = amplitude * (to - from) / (whole.amplitude * (whole.end - whole.start));
    score = whole.score * Math.sqrt(Stats.clamp(light, 0, 1));
  }

  /** Its stretches between some places {from, to}. */
  public List<FittedFibre> parts(List<double[]> stretches) {
    return stretches.stream()
        .map(own -> own[0] == start && own[1] == end ? this : new FittedFibre(this, own[0], own[1]))
        .collect(Collectors.toList());
  }

  private static double score(Component component, Configuration configuration) {
    Weights.Variances variances = configuration.objective().weights.variances;
    double squares = 0;
    for (int i = 0; i < component.pixels.length; i++) {
      int pixel = component.pixels[i];
      double light = component.values[i];
      double beneath = configuration.plane.values[pixel] - configuration.residual[pixel] - light;
      squares += Double.isNaN(beneath) ? 0 : light * light / variances.at(pixel, beneath, light);
    }
    return Math.sqrt(squares);
  }

  /**
   * Sets the covariance of the shared unknowns, and returns the mean amplitude's relative variance.
   */
  private double invert(NormalEquations equations, Objective objective) {
    // The likeliest prior is often too smooth, so the errors allow for an uneven brightness.
    Variation fitted = fibre.strength.variation;
    boolean smooth = fitted != Variation.CONSTANT && fitted != Variation.BEADED;
    Variation.Posterior posterior = equations.strengthPosterior(smooth ? Variation.UNEVEN : fitted);
    double[][] responses = SlidingStep.responses(equations, posterior);
    BandedCholesky precision = SlidingStep.sharedPrecision(equations, objective, responses, 0);
    Arrays.setAll(
        covariance,
        j ->
            precision.solve(
                IntStream.range(0, NormalEquations.SHARED)
                    .mapToDouble(i -> i == j ? 1 : 0)
                    .toArray()));
    double[] shares = new double[fibre.nodes()];
    Arrays.fill(shares, 1 / (fibre.strength.mean * shares.length));
    double[] effects = new double[NormalEquations.SHARED];
    Arrays.setAll(effects, j -> -Vectors.dot(shares, responses[j]));
    // At a given strength, the amplitude grows as the root of the width.
    effects[NormalEquations.WIDTH] =
        objective.population.widthIsFixed() ? 0 : effects[NormalEquations.WIDTH] + 0.5;
    covariance[NormalEquations.WIDTH][NormalEquations.WIDTH] *=
        objective.population.widthIsFixed() ? 0 : 1;
    return Vectors.dot(shares, posterior.solve(shares))
        + Vectors.dot(effects, precision.solve(effects));
  }

  /**
   * The first place from {@code along} towards {@code limit} that lies in the image and its data.
   */
  private double visible(Plane plane, double along, double limit) {
    double pixel = Math.copySign(fibre.nodesPerSigma() / fibre.sigma(), limit - along);
    double out = along;
    double in = along;
    while (!isInside(plane, in) && (limit - in) * pixel > 0) {
      out = in;
      in += pixel / 2;
    }
    while (Math.abs(in - out) > 1e-11 * Math.max(1, Math.abs(in))) {
      double middle = (in + out) / 2;
      boolean inside = isInside(plane, middle);
      in = inside ? middle : in;
      out = inside ? out : middle;
    }
    for (int beyond = 1; beyond <= HOLE; beyond++) {
      double at = in - beyond * pixel;
      if (!(isMissing(plane, at, -1) && isMissing(plane, at, 0) && isMissing(plane, at, 1))) {
        return in;
      }
    }
    while ((limit - in) * pixel > 0 && isMissing(plane, in, 0)) {
      in += pixel / 4;
    }
    return in;
  }

  private boolean isInside(Plane plane, double along) {
    double[] point = fibre.centreline.smoothed(along);
    return plane.contains(point[0], point[1]);
  }

  private boolean isMissing(Plane plane, double along, double across) {
    double[] normal = fibre.centreline.normal(along);
    return Float.isNaN(
        plane
            .values[
            plane.nearest(
                fibre.centreline.x(along) + across * normal[0],
                fibre.centreline.y(along) + across * normal[1])]);
  }

  public double amplitude(double along) {
    return unit * fibre.amplitude(along);
  }

  /** The mean between two places. */
  double amplitude(double from, double to) {
    int steps = (int) Math.max(1, Math.ceil(2 * (to - from)));
    return IntStream.range(0, steps)
            .mapToDouble(k -> amplitude(from + (to - from) * (k + 0.5) / steps))
            .sum()
        / steps;
  }

  /** The mean along its visible part. */
  public double amplitude() {
    return amplitude;
  }

  public double amplitudeError() {
    return Math.abs(amplitude()) * Math.sqrt(amplitudeVariance);
  }

  public double sigmaError() {
    return fibre.sigma() * Math.sqrt(covariance[NormalEquations.WIDTH][NormalEquations.WIDTH]);
  }

  /** That of a sum of the ends' places times these factors. A clipped end adds nothing. */
  public double endError(double startFactor, double endFactor) {
    double a = startClipped ? 0 : startFactor;
    double b = endClipped ? 0 : endFactor;
    double[] first = covariance[NormalEquations.START];
    double variance =
        a * a * first[NormalEquations.START]
            + 2 * a * b * first[NormalEquations.END]
            + b * b * covariance[NormalEquations.END][NormalEquations.END];
    return fibre.centreline.step() * Math.sqrt(Math.max(0, variance));
  }

  /** That of the position across it. */
  public double offsetError(double along) {
    return Math.sqrt(new Series(offsetVariances, Variation.CONSTANT).at(along));
  }

  /** That of the mean of all those positions. */
  public double meanOffsetError() {
    return 1 / Math.sqrt(Vectors.sum(errorInformation));
  }

  /** How far across from a node its own pixels would put it, without any prior. */
  public double measuredOffset(int node) {
    return offsetSlope[node] / (offsetInformation[node] + 1e-12);
  }

  /** The inverse variance of that. */
  public double offsetInformation(int node) {
    return offsetInformation[node];
  }

  /** That of the offset's slope between two places between which it is straight. */
  public double slopeError(double from, double to) {
    return Math.sqrt(Centreline.slopeVariance(errorInformation, from, to))
        / fibre.centreline.step();
  }

  /** How many coefficients of its centreline the data settle; 2 if it is straight. */
  public double freedom() {
    return Vectors.dot(offsetVariances, errorInformation);
  }

  /** Of the part that is reported. */
  double length() {
    return (end - start) * fibre.centreline.step();
  }
}

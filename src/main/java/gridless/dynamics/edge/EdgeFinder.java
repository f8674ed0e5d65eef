package gridless.dynamics.edge;

import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.fit.Trace;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the moving ends in a kymograph one by one, each in what those before it leave. */
public final class EdgeFinder {
  /** The σ that a fit starts from, in pixels: that of a well sampled microscope. */
  private static final double USUAL_SIGMA = 1.5;

  /** The rounds of a fit with an even lattice, and then with speckles and bleaching. */
  private static final int EVEN_ROUNDS = 3;

  private static final int UNEVEN_ROUNDS = 4;

  /** Those of the last fit, after which the rates of the smallest wedges hardly change. */
  private static final int LAST_ROUNDS = 12;

  /** The χ² that an end must gain beyond the cost of its path: ten deviations. */
  private static final double CLEAR = 100;

  /**
   * An end explains this share of all that changes in the columns that it sweeps. That leaves room
   * for a second end there, but not for a path that picks its way through texture.
   */
  private static final double EXPLAINED = 1.0 / 3;

  /** The least {@link Step#presence}. */
  private static final double PRESENT = 0.6;

  /** Filaments carry like labels: a step under this share of the first is a speckle in that. */
  private static final double FAINTEST = 0.4;

  /** No fit is closer than this share of the image's deviation, however little noise there is. */
  private static final double MODEL_ERROR = 0.05;

  /** In fewer rows or columns, no motion can be told from a step's blur. */
  private static final int SMALLEST = 8;

  /** A look at what kind of image it is takes at most about so many pixels. */
  private static final double GLANCE = 100_000;

  private final Plane plane;
  private final Settings settings;
  private final int sign;
  private final Runnable checkpoint;
  private final double noise;

  /** The image, with bright filaments, less the steps. */
  private final float[] rest;

  private final List<Step> steps = new ArrayList<>();
  private final List<Double> objectives = new ArrayList<>();

  private EdgeFinder(Plane plane, Settings settings, int sign, Runnable checkpoint) {
    this.plane = plane;
    this.settings = settings;
    this.sign = sign;
    this.checkpoint = checkpoint;
    rest = Filters.map(plane.values.length, i -> sign * plane.values[i]);
    float[] flat = flat();
    double squares = Stripes.squares(flat);
    double least = Math.max(1e-6, MODEL_ERROR * Math.sqrt(squares / Math.max(1, plane.known())));
    noise =
        settings.noise > 0
            ? settings.noise / plane.unit
            : Math.max(least, isTooSmall() ? 0 : Stripes.noise(flat, plane.width));
    objectives.add(squares / (2 * noise * noise));
  }

  /** The ends, from left to right. Anything slower than {@code minSpeed} is a pause. */
  public static Findings<FittedEdge> find(
      Plane plane, Settings settings, double minSpeed, Runnable checkpoint) {
    int sign = settings.sign.orElseGet(() -> likelySign(plane));
    Findings<FittedEdge> found = new EdgeFinder(plane, settings, sign, checkpoint).search(minSpeed);
    // The dark side of a bright edge looks like an end that grows fast and shrinks slowly.
    boolean reversed =
        !found.objects.isEmpty()
            && found.objects.stream()
                .allMatch(edge -> edge.speed(-1) > 0 && edge.speed(1) > 2 * edge.speed(-1));
    return reversed && !settings.sign.isPresent()
        ? new EdgeFinder(plane, settings, -sign, checkpoint).search(minSpeed)
        : found;
  }

  /** Whether one moving edge explains more than a third of all that changes above the noise. */
  public static boolean showsWedges(Plane whole, Settings settings, Runnable checkpoint) {
    Plane plane = whole.binned((int) Math.ceil(Math.sqrt(whole.values.length / GLANCE)));
    EdgeFinder finder = new EdgeFinder(plane, settings, 1, checkpoint);
    double excess = 2 * finder.objectives.get(0) - plane.known();
    return finder.addStep()
        && 2 * (finder.objectives.get(0) - finder.objectives.get(1)) > excess / 3;
  }

  /** Filaments are dark if both sides of the image, where the background shows, are bright. */
  private static int likelySign(Plane plane) {
    float[] smooth = Filters.mean(plane.values, plane.width, 2);
    double[] sample = Stats.sample(smooth.length, i -> smooth[i]);
    double middle = (Stats.quantile(sample, 0.02) + Stats.quantile(sample, 0.98)) / 2;
    return IntStream.of(0, plane.width - 1)
            .allMatch(
                x ->
                    Stats.median(Stats.sample(plane.height, y -> smooth[y * plane.width + x]))
                        > middle)
        ? -1
        : 1;
  }

  private boolean isTooSmall() {
    return Math.min(plane.width, plane.height) < SMALLEST;
  }

  private float[] flat() {
    return Stripes.removed(rest, plane.width);
  }

  private double chiSquared(float[] image) {
    return Stripes.squares(Stripes.removed(image, plane.width)) / (noise * noise);
  }

  /** By how much a step lowers χ² in an image that still holds it. */
  private double gain(Step step) {
    return chiSquared(rest) - chiSquared(Vectors.difference(rest, step.light()));
  }

  private Findings<FittedEdge> search(double minSpeed) {
    boolean more = true;
    while (more && steps.size() < settings.limit) {
      more = addStep();
    }
    refit();
    List<FittedEdge> edges = new ArrayList<>();
    double left = chiSquared(rest);
    for (Step step : steps) {
      float[] without = rest.clone();
      Vectors.addTo(without, 1, step.light(), 0, rest.length);
      double score = Math.sqrt(Math.max(0, chiSquared(without) - left));
      edges.add(new FittedEdge(step, sign * plane.unit, score, minSpeed));
    }
    edges.sort(Comparator.comparingDouble(FittedEdge::x));
    double sigma = edges.isEmpty() ? firstSigma() : Stats.median(Vectors.map(edges, e -> e.sigma));
    return new Findings<>(
        edges,
        new Findings.Conditions(sigma, sign, noise * plane.unit, Stripes.SMOOTH, 0),
        new Trace(more ? Trace.Stop.COUNT_LIMIT : Trace.Stop.NO_GAIN, 0, objectives),
        1,
        () -> {
          float[] flat = flat();
          return plane.inSourceUnits(i -> sign * flat[i]);
        });
  }

  /** Fits the ends in turn, since the height and the way of a small wedge settle only slowly. */
  private void refit() {
    if (steps.size() > 1) {
      // A path may have taken in light that a later end explains.
      steps.forEach(step -> refit(step, EVEN_ROUNDS, false));
    }
    for (int round = 0; round < LAST_ROUNDS; round++) {
      steps.forEach(step -> refit(step, 1, true));
    }
    objectives.add(chiSquared(rest) / 2);
  }

  private void refit(Step step, int rounds, boolean uneven) {
    Vectors.addTo(rest, 1, step.light(), 0, rest.length);
    improve(step, rounds, uneven);
    Vectors.subtract(rest, step.light());
  }

  private double firstSigma() {
    return settings.sigma > 0 ? settings.sigma : USUAL_SIGMA;
  }

  private void improve(Step step, int rounds, boolean uneven) {
    for (int round = 0; round < rounds; round++) {
      checkpoint.run();
      step.improve(rest, uneven, settings.sigma == 0);
    }
  }

  /** Adds the better of the ends that point left and right, if either is real. */
  private boolean addStep() {
    if (isTooSmall()) {
      return false;
    }
    float[] flat = flat();
    List<Step> rivals = new ArrayList<>();
    Map<Step, Double> profits = new HashMap<>();
    for (int outward = -1; outward <= 1; outward += 2) {
      Step step = new Step(flat, plane.width, outward, firstSigma(), noise);
      improve(step, EVEN_ROUNDS, false);
      rivals.add(step);
      profits.put(step, gain(step) - step.penalty());
    }
    rivals.sort(Comparator.comparing(profits::get).reversed());
    for (Step step : rivals) {
      if (profits.getOrDefault(step, 0.0) > 0) {
        improve(step, UNEVEN_ROUNDS, true);
        if (isReal(step, flat)) {
          steps.add(step);
          Vectors.subtract(rest, step.light());
          objectives.add(chiSquared(rest) / 2);
          return true;
        }
      }
    }
    return false;
  }

  private boolean isReal(Step step, float[] flat) {
    float[] left = Stripes.removed(Vectors.difference(rest, step.light()), plane.width);
    double gain = (Stripes.squares(flat) - Stripes.squares(left)) / (noise * noise);
    return gain > step.penalty() + CLEAR / settings.sensitivity
        && gain > EXPLAINED * (gain + step.excess(left)) / settings.sensitivity
        && step.presence(flat) > PRESENT
        && (steps.isEmpty() || step.height > FAINTEST * steps.get(0).height / settings.sensitivity)
        && new FittedEdge(step, 1, 0, 0).movesSteadily();
  }
}

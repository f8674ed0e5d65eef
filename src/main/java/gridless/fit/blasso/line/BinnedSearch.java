package gridless.fit.blasso.line;

import gridless.fit.Settings;
import gridless.fit.Trace;
import gridless.fit.blasso.Fit;
import gridless.fit.blasso.SlidingFrankWolfe;
import gridless.fit.blasso.Spike;
import gridless.image.Bins;
import gridless.image.Frame;
import gridless.image.Plane;
import gridless.model.Width;
import java.util.function.DoubleConsumer;

/**
 * The search for wide lines in a large plane, made on the means of square blocks. Blocks that are
 * narrower than σ keep nearly all that the pixels tell of a line, at a fraction of the cost.
 */
final class BinnedSearch {
  /** The least σ in blocks. A guess may be √2 too wide, which still leaves more than one block. */
  private static final double BLOCKS_PER_SIGMA = 1.6;

  /** A plane of 512² is searched quickly enough as it is. */
  private static final double FEWEST_BLOCKS = 512 * 512;

  final Trace trace;

  /** The usual σ1 of the lines found, in pixels. */
  final double sigma;

  private final Bins bins;
  private final LineAtom.Field field;
  private final Settings settings;

  /** The side of the blocks for lines of this σ1; 1 if the plane is to be searched as it is. */
  static int factor(LineAtom.Field field, double sigma) {
    double bySize = Math.sqrt(field.width * (double) field.height / FEWEST_BLOCKS);
    double byWidth = sigma * Math.min(1, field.aspect) / BLOCKS_PER_SIGMA;
    return (int) Math.max(1, Math.min(bySize, byWidth) + 1e-9);
  }

  /** Searches, and adds the lines that it finds to an empty fit of the whole plane. */
  BinnedSearch(
      Fit<LineAtom> whole,
      Settings settings,
      LineMethod method,
      int sign,
      double guess,
      DoubleConsumer progress) {
    this.settings = settings;
    field = new LineAtom.Field(whole.plane.width, whole.plane.height, method.aspect);
    bins = new Bins(field.width, field.height, factor(field, guess));
    Plane plane = whole.plane.binned(bins.factor);
    Fit<LineAtom> fit = new Fit<>(plane, whole::checkpoint);
    AutomaticProblem problem =
        new AutomaticProblem(
            fit,
            new LineAtom.Field(plane.width, plane.height, method.aspect),
            settingsInBlocks(),
            method,
            sign,
            inBlocks(guess));
    trace = SlidingFrankWolfe.solve(fit, problem, settings.limit, progress);
    sigma = settings.sigma > 0 ? settings.sigma : inPixels(problem.sigma());
    whole.map(fit.spikes(), this::inPixels).forEach(whole::add);
  }

  /** Whether the lines are as wide as a block. If not, the pixels may show more of them. */
  boolean suffices() {
    return sigma * Math.min(1, field.aspect) >= bins.factor;
  }

  private Settings settingsInBlocks() {
    return new Settings(
        settings.sigma > 0 ? inBlocks(settings.sigma) : 0,
        settings.sign,
        settings.sensitivity,
        0,
        settings.noise / bins.factor,
        settings.background,
        settings.spacing / bins.factor,
        settings.limit,
        settings.guesses);
  }

  private Spike<LineAtom> inPixels(Spike<LineAtom> spike) {
    Frame frame = spike.atom.frame();
    Width width =
        settings.sigma > 0
            ? Width.fixed(settings.sigma)
            : Width.fixed(inPixels(spike.atom.width.sigma))
                .tied(sigma, AutomaticProblem.LOG_WIDTH_DEVIATION);
    return new Spike<>(
        LineAtom.through(
            field, bins.toPixels(frame.x0), bins.toPixels(frame.y0), spike.atom.theta, width),
        spike.amplitude * bins.factor);
  }

  private double inPixels(double width) {
    return Math.sqrt(Math.pow(width * bins.factor, 2) - blockVariance());
  }

  private double inBlocks(double width) {
    return Math.sqrt(width * width + blockVariance()) / bins.factor;
  }

  /** What the mean over a block adds to a profile's variance, in square pixels. */
  private double blockVariance() {
    return (bins.factor * bins.factor - 1) / 12.0;
  }
}

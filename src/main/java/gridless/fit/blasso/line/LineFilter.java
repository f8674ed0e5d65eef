package gridless.fit.blasso.line;

import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Groups;
import gridless.fit.blasso.Spike;
import gridless.fit.blasso.Trial;
import gridless.image.StraightenedImage;
import gridless.model.BrightnessProfile;
import gridless.numeric.Stats;
import gridless.seed.LineRidgeTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Tells lines from what else raises the certificate in a real image: rows of spots, edges, and the
 * misfit of another line that is bent or not Gaussian.
 */
final class LineFilter {
  /** The share of the threshold that a line's {@link StraightenedImage#support} must reach. */
  private static final double SUPPORT = 0.55;

  /**
   * The {@link LineRidgeTest#relativeHeight} that a strong line must have; a faint one's is less
   * certain.
   */
  private static final double CREST = 0.35;

  /** Lines whose atoms have this cosine cross at a shallow angle. */
  private static final double SHALLOW = 0.2;

  /** While widths slide, an unresolved line must be worth this many times the usual χ². */
  private static final double UNRESOLVED = 5;

  /** A suspect line must explain this many times the misfit that remains around it. */
  private static final double DECISIVE = 3;

  /** Before sliding, a true second line explains at least this share of the misfit. */
  private static final double PROMISING = 0.15;

  /** What is wider than this share of the image is background, unless the width was given. */
  private static final double WIDEST = 0.08;

  private final Fit<LineAtom> fit;
  private final LineAtom.Field field;
  private final DoubleUnaryOperator thresholds;
  private final double inflation;
  private final LineRidgeTest ridgeTest;

  /** Rules for the fit as it is now; {@code thresholds} gives a z-score for each θ. */
  LineFilter(
      Fit<LineAtom> fit, LineAtom.Field field, DoubleUnaryOperator thresholds, double inflation) {
    this.fit = fit;
    this.field = field;
    this.thresholds = thresholds;
    this.inflation = inflation;
    ridgeTest = new LineRidgeTest(fit.backdrop(), field.width);
  }

  /** Shorter lines only cut a corner, where any spot would pass for one. */
  static double shortest(LineAtom.Field field, double sigma) {
    int side = Math.min(field.width, field.height);
    return Math.min(0.8 * side, Math.max(10 * sigma, 0.1 * side));
  }

  /** Into how many pieces a line is cut, to see whether they agree. */
  static int pieces(LineAtom atom) {
    return (int) Stats.clamp(atom.length() / (4 * atom.sigma()), 3, 12);
  }

  /**
   * Whether a maximum of the certificate deserves a place in the fit.
   *
   * @param tried the suspect lines that had their chance; this one may be added
   */
  boolean admits(Spike<LineAtom> probe, List<LineAtom> tried) {
    if (fit.score(probe) < threshold(probe) * Math.sqrt(fit.distinctness(probe))
        || tried.stream().anyMatch(probe.atom::coincides)
        || !looksLikeALine(probe, 0)) {
      return false;
    }
    NeighbourOverlap overlap = new NeighbourOverlap(probe, fit.spikes());
    if (overlap.fringe() && !overlap.overlaps) {
      return false;
    }
    if (!overlap.suspect()) {
      return true;
    }
    double score = fit.score(probe);
    return score * score > PROMISING * misfit(overlap.host) && tried.add(probe.atom);
  }

  /**
   * Tries each line as two, if its residual looks like that of a wider line. The certificate sees
   * only part of that evidence. Returns whether any line was split.
   */
  boolean split(double tolerance) {
    int count = fit.count();
    for (Spike<LineAtom> spike : fit.spikes()) {
      if (!fit.holds(spike)) {
        continue;
      }
      LineAtom atom = spike.atom;
      double widening =
          StraightenedImage.of(atom, 5, fit.residual, fit.weights(), field.width).widening();
      double threshold = threshold(spike);
      if (widening > threshold * threshold && widening > misfit(atom) / DECISIVE) {
        // Two parallels whose widths slide are no better than one wider line.
        if (atom.width.slides() || !trySplit(spike, atom.sigma() / 2, 0, tolerance)) {
          trySplit(spike, 0, 2 * atom.sigma() / atom.length(), tolerance);
        }
      }
    }
    return fit.count() > count;
  }

  private boolean trySplit(Spike<LineAtom> spike, double shift, double turn, double tolerance) {
    LineAtom atom = spike.atom;
    double middle = (atom.start() + atom.end()) / 2;
    List<Spike<LineAtom>> halves = new ArrayList<>();
    for (int side : new int[] {-1, 1}) {
      double[] step = {side * (shift + turn * middle), side * turn, -0.2};
      halves.add(new Spike<>(atom.with(BrightnessProfile.EVEN).moved(step), spike.amplitude / 2));
    }
    List<Spike<LineAtom>> out = Collections.singletonList(spike);
    Trial<LineAtom> trial =
        new Trial<>(fit, out, halves, Groups.coupled(fit, spike, 0.1), tolerance);
    double threshold = threshold(spike);
    boolean better = -trial.loss() > threshold * threshold + DECISIVE * misfit(atom);
    if (!better) {
      trial.undo();
    }
    return better;
  }

  private double misfit(LineAtom atom) {
    return StraightenedImage.misfit(atom, fit.residual, fit.weights(), field.width, inflation);
  }

  /** Drops what no longer looks like a line, having slid onto an edge or into the background. */
  void dropNonLines() {
    List<Spike<LineAtom>> failed = fit.spikes();
    failed.removeIf(fit.where(spike -> looksLikeALine(spike, spike.amplitude))::contains);
    fit.swap(failed, Collections.emptyList());
  }

  /** The same rules, for the fit as it has become. */
  LineFilter renewed() {
    return new LineFilter(fit, field, thresholds, inflation);
  }

  /** Drops the lines that the fit can do without, weakest first. Returns whether there were any. */
  boolean prune(double tolerance) {
    int count = fit.count();
    for (int before = Integer.MAX_VALUE; fit.count() < before; ) {
      before = fit.count();
      List<Spike<LineAtom>> spikes = fit.spikes();
      spikes.sort(Comparator.comparingDouble(spike -> Math.abs(spike.amplitude)));
      for (Spike<LineAtom> spike : spikes) {
        if (fit.holds(spike)) {
          tryWithout(spike, tolerance);
        }
      }
    }
    return fit.count() < count;
  }

  private void tryWithout(Spike<LineAtom> spike, double tolerance) {
    NeighbourOverlap overlap = new NeighbourOverlap(spike, fit.spikes());
    double threshold = threshold(spike);
    double needed = threshold * threshold;
    if (overlap.twin || overlap.fringe() || !looksLikeALine(spike, spike.amplitude)) {
      needed = Double.POSITIVE_INFINITY;
    } else if (overlap.suspect()) {
      needed *= overlap.overlaps && spike.atom.width.slides() ? UNRESOLVED : 1;
      needed += DECISIVE * misfit(overlap.host);
    } else if (fit.score(spike) > 3 * threshold && stronger(spike).isEmpty()) {
      return;
    }
    double before = distortion(spike);
    List<Spike<LineAtom>> out = Collections.singletonList(spike);
    Trial<LineAtom> trial =
        new Trial<>(fit, out, Collections.emptyList(), Groups.coupled(fit, spike, 0.1), tolerance);
    if (!stronger(spike).isEmpty()) {
      trial.revise(this::faded);
    }
    double excuse = Math.max(0, distortion(spike) - before);
    if ((trial.loss() - excuse) * fit.distinctness(spike) > needed) {
      trial.undo();
    }
  }

  /** Lets each line's brightness vary along it, where it clearly does. */
  void fade() {
    fit.spikes().forEach(spike -> fit.replace(spike, faded(spike)));
  }

  private Spike<LineAtom> faded(Spike<LineAtom> spike) {
    LineAtom atom = spike.atom;
    int pieces = pieces(atom);
    StraightenedImage strip =
        StraightenedImage.of(atom, pieces, fit.residual, fit.weights(), field.width);
    double sign = Math.signum(spike.amplitude);
    double[] amplitudes = new double[pieces];
    double[] weights = new double[pieces];
    for (int k = 0; k < pieces; k++) {
      amplitudes[k] =
          sign * (strip.amplitude(k) + spike.amplitude * atom.brightness.at(middle(atom, k)));
      weights[k] = strip.information(k) / (inflation * inflation);
    }
    BrightnessProfile brightness =
        BrightnessProfile.fitted(middle(atom, 0), atom.length() / pieces, amplitudes, weights);
    return brightness.even() && atom.brightness.even()
        ? spike
        : new Spike<>(atom.with(brightness), sign * brightness.mean);
  }

  private static double middle(LineAtom atom, int piece) {
    return atom.start() + (piece + 0.5) * atom.length() / pieces(atom);
  }

  /** The stronger lines that a line crosses at a shallow angle or runs along. */
  private List<Spike<LineAtom>> stronger(Spike<LineAtom> spike) {
    List<Spike<LineAtom>> found = Groups.coupled(fit, spike, SHALLOW);
    found.removeIf(other -> Math.abs(other.amplitude) < Math.abs(spike.amplitude));
    return found;
  }

  /** The χ² that those lines would explain by another profile, unless their width was given. */
  private double distortion(Spike<LineAtom> spike) {
    return stronger(spike).stream()
        .filter(host -> host.atom.width.slides())
        .mapToDouble(
            host ->
                StraightenedImage.of(host.atom, 1, fit.residual, fit.weights(), field.width)
                    .distortion())
        .sum();
  }

  private double threshold(Spike<LineAtom> spike) {
    return thresholds.applyAsDouble(spike.atom.theta);
  }

  private boolean looksLikeALine(Spike<LineAtom> spike, double removed) {
    LineAtom atom = spike.atom;
    if (atom.length() < shortest(field, atom.sigma())
        || (atom.width.slides() && atom.sigma() > WIDEST * Math.min(field.width, field.height))) {
      return false;
    }
    StraightenedImage strip =
        StraightenedImage.of(atom, pieces(atom), fit.residual, fit.weights(), field.width);
    // Until the background is fitted again, it holds part of a new line.
    double needed = SUPPORT * threshold(spike) * (removed == 0 ? 0.8 : 1);
    return strip.support(
                Math.signum(spike.amplitude), k -> removed * atom.brightness.at(middle(atom, k)))
            > needed
        && !(relativeHeight(ridgeTest, spike, removed)
            < CREST * (1 - 0.7 * threshold(spike) / fit.score(spike)));
  }

  static double relativeHeight(LineRidgeTest ridgeTest, Spike<LineAtom> spike, double removed) {
    LineAtom atom = spike.atom;
    return ridgeTest.relativeHeight(
        atom, pieces(atom), spike.amplitude * atom.peak(), removed * atom.peak());
  }
}

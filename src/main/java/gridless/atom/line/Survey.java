package gridless.atom.line;

import gridless.atom.Settings;
import gridless.image.Plane;
import gridless.image.Stats;
import gridless.image.Strip;
import gridless.solver.Calibration;
import gridless.solver.Fit;
import gridless.solver.Spike;

/**
 * A first look, for the polarity and a rough width: those of the strongest line that is certain, or
 * else of the least uncertain one, among scales a factor of two apart.
 */
final class Survey {
  private static final double FINEST = 1.2;

  /** Lines are sought up to a width of this share of the shorter side. */
  private static final double WIDEST = 1.0 / 20;

  private static final int PEAKS = 8;

  /** Noise does not reach this z-score. */
  private static final double CERTAIN = 6;

  double sigma;
  int sign;
  private double best = Double.NEGATIVE_INFINITY;
  private final Settings settings;
  private final double aspect;
  private final Runnable checkpoint;

  Survey(Plane plane, Settings settings, double aspect, Runnable checkpoint) {
    this.settings = settings;
    this.aspect = aspect;
    this.checkpoint = checkpoint;
    sigma = settings.sigma > 0 ? settings.sigma : FINEST;
    sign = settings.sign.orElse(1);
    if (settings.sigma == 0) {
      double widest = Math.max(FINEST, WIDEST * Math.min(plane.width, plane.height));
      Plane binned = plane;
      for (int factor = 1; FINEST * factor <= widest; factor *= 2) {
        look(binned, FINEST, factor);
        binned = binned.binned(2);
      }
    } else if (!settings.sign.isPresent()) {
      int factor = (int) Math.max(1, sigma * Math.min(1, aspect));
      look(plane.binned(factor), sigma / factor, factor);
    }
  }

  private void look(Plane plane, double width, int factor) {
    Fit<LineAtom> fit = new Fit<>(plane, checkpoint);
    Calibration calibration = new Calibration(fit, 0, Calibration.CHOOSE, width);
    calibration.reweigh(width);
    LineAtom.Field field = new LineAtom.Field(plane.width, plane.height, aspect);
    RadonSearch search = new RadonSearch(fit, field, LineRules.shortest(field, width));
    search.scan(width, true);
    double inflation = Math.max(1, search.spread());
    double[] backdrop = fit.backdrop();
    for (int side : new int[] {1, -1}) {
      if (side * settings.sign.orElse(0) < 0) {
        continue;
      }
      for (LineAtom atom : search.peaks(side, Double.POSITIVE_INFINITY, PEAKS)) {
        // The discount for clutter levels all strong lines, so they are ranked without it.
        Strip strip =
            Strip.of(
                atom,
                LineRules.pieces(atom),
                fit.residual,
                calibration.noiseWeights(),
                plane.width);
        double score = Math.max(0, strip.support(side, 0)) * crest(atom, fit, backdrop) / inflation;
        double strength = score * inflation * calibration.noise().deviation() * factor;
        double rank = score < CERTAIN ? score : CERTAIN + strength;
        if (rank > best) {
          best = rank;
          sigma = settings.sigma > 0 ? settings.sigma : width * factor;
          sign = settings.sign.orElse(side);
        }
      }
    }
  }

  /** Removing the background gives edges and bright lines dark flanks, which have no crest. */
  private static double crest(LineAtom atom, Fit<LineAtom> fit, double[] backdrop) {
    Spike<LineAtom> unit = new Spike<>(atom, 1);
    double amplitude = fit.correlation(unit) / fit.overlap(unit, unit);
    Strip strip = Strip.of(atom, LineRules.pieces(atom), backdrop, fit.weights(), fit.plane.width);
    return Stats.clamp(strip.crest(amplitude * atom.peak(), 0), 0, 1);
  }
}

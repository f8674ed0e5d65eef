package gridless.fit.blasso.line;

import gridless.estimate.BackgroundKind;
import gridless.estimate.KnotSpacing;
import gridless.fit.Settings;
import gridless.fit.blasso.Certificate;
import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Penalty;
import gridless.fit.blasso.Spike;
import gridless.image.Plane;
import gridless.image.StraightenedImage;
import gridless.seed.LineRidgeTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A first look, for the polarity and a rough width, at scales a factor of two apart. Likely lines
 * count by their strength, so that a line outweighs its own flanks.
 */
final class ScaleSearch {
  private static final double FINEST = 1.2;

  /** Lines are sought up to a width of this share of the shorter side. */
  private static final double WIDEST = 1.0 / 20;

  /** Lines shorter than this share of the shorter side have no say. */
  private static final double SHORTEST = 0.4;

  /** The peaks of each scale are looked at until this many were ridges and not edges. */
  private static final int RIDGES = 6;

  private static final int MOST_PEAKS = 60;
  private static final int LARGE = 500_000;

  /** Noise seldom reaches this z-score. */
  private static final double LIKELY = 5;

  /** A line with this z-score is plain to see. */
  private static final double PLAIN = 18;

  /** The share of the best strength at which the other polarity is tried too. */
  private static final double CLOSE = 0.6;

  private final double aspect;
  private final Runnable checkpoint;
  private final int[] signs;
  private final List<Guess> guesses = new ArrayList<>();

  ScaleSearch(Plane plane, Settings settings, double aspect, Runnable checkpoint) {
    this.aspect = aspect;
    this.checkpoint = checkpoint;
    signs = settings.signs();
    guesses.add(new Guess(signs[0], settings.sigma > 0 ? settings.sigma : FINEST, 0, 0));
    if (settings.sigma == 0) {
      double widest = Math.max(FINEST, WIDEST * Math.min(plane.width, plane.height));
      Plane binned = plane;
      for (int factor = 2; FINEST * factor <= widest; factor *= 2) {
        binned = binned.binned(2);
        look(binned, FINEST, factor);
      }
      // The finest scale costs most, and thin lines that are plain at the next one slide thin.
      if (plane.values.length < LARGE || guesses.stream().allMatch(guess -> guess.score < PLAIN)) {
        look(plane, FINEST, 1);
      }
    } else if (!settings.sign.isPresent()) {
      int factor = (int) Math.max(1, settings.sigma * Math.min(1, aspect));
      look(plane.binned(factor), settings.sigma / factor, factor);
    }
  }

  /** A polarity and a rough width. */
  static final class Guess {
    final int sign;
    final double sigma;
    private final double score;
    private final double strength;

    private Guess(int sign, double sigma, double score, double strength) {
      this.sign = sign;
      this.sigma = sigma;
      this.score = score;
      this.strength = strength;
    }
  }

  /**
   * The guesses to try: the strongest, and the strongest of the other polarity if it comes close,
   * as the gaps of a dense grating do.
   */
  List<Guess> rivals() {
    List<Guess> rivals = new ArrayList<>();
    for (int sign : signs) {
      guesses.stream()
          .filter(guess -> guess.sign == sign && guess.score >= LIKELY)
          .max(Comparator.comparingDouble(guess -> guess.strength))
          .ifPresent(rivals::add);
    }
    double best = rivals.stream().mapToDouble(guess -> guess.strength).max().orElse(0);
    rivals.removeIf(guess -> guess.strength < CLOSE * best);
    return rivals;
  }

  /** The guess of the most certain line. */
  Guess surest() {
    return Collections.max(guesses, Comparator.comparingDouble(guess -> guess.score));
  }

  private void look(Plane plane, double width, int factor) {
    Fit<LineAtom> fit = new Fit<>(plane, checkpoint);
    double spacing = KnotSpacing.rough(plane.width, plane.height, width);
    NoiseEstimator calibration =
        new NoiseEstimator(
            fit, NoiseEstimator.clutter(fit), 0, BackgroundKind.SPLINE, spacing, width);
    calibration.start(width);
    LineAtom.Field field = new LineAtom.Field(plane.width, plane.height, aspect);
    RadonSearch search =
        new RadonSearch(fit, field, SHORTEST * Math.min(plane.width, plane.height));
    search.scan(width, true);
    double inflation = Math.max(1, search.spread());
    double noise = inflation * calibration.noise().deviation() * factor;
    LineRidgeTest ridgeTest = new LineRidgeTest(fit.backdrop(), plane.width);
    for (int sign : signs) {
      double best = 0;
      int ridges = 0;
      for (LineAtom atom : search.peaks(sign, Double.POSITIVE_INFINITY, MOST_PEAKS)) {
        Spike<LineAtom> probe = new Certificate<>(fit, Penalty.NONE, sign, atom).probe;
        double crest = LineFilter.relativeHeight(ridgeTest, probe, 0);
        if (crest > 0) {
          // The discount for clutter levels all strong lines, so they are ranked without it.
          float[] weights = calibration.noiseWeights();
          StraightenedImage strip =
              StraightenedImage.of(
                  atom, LineFilter.pieces(atom), fit.residual, weights, plane.width);
          best = Math.max(best, strip.support(sign, piece -> 0) * Math.min(1, crest) / inflation);
          if (++ridges == RIDGES) {
            break;
          }
        }
      }
      guesses.add(new Guess(sign, width * factor, best, best * noise));
    }
  }
}

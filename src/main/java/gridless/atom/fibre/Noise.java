package gridless.atom.fibre;

import gridless.atom.FalseAlarms;
import gridless.atom.SeedSearch;
import gridless.atom.Settings;
import gridless.atom.Width;
import gridless.image.Stats;
import gridless.image.Texture;
import gridless.solver.Calibration;
import gridless.solver.Fit;
import gridless.solver.Spike;

/** The noise at a fibre's scale, and the weights and the threshold that follow from it. */
final class Noise<A extends Fibre<A>> {
  /** A tail beyond this multiple of the spread is objects, not noise. */
  static final double TAIL = 1.3;

  /** In a mesh, the residual spreads this many times as far as its noise. The rest is filaments. */
  private static final double MESH = 3.3;

  /** Hopeful weights count over this length, in σ. */
  private static final double SHORT = 8;

  /** The norm of a segment that is 20 σ long. */
  private static final double TYPICAL_NORM = Math.sqrt(10 / Math.sqrt(Math.PI));

  /** A lower z-score would fill the image with atoms, whatever λ is given. */
  private static final double LOWEST = 2.5;

  final Calibration calibration;

  private final Fit<A> fit;
  private final Kind<A> kind;
  private final Settings settings;
  private final int sign;
  private final int known;
  private double sigma;
  private double inflation = 1;
  private double threshold;

  /** The share of a segment's z-score that is left in the residual before it is fitted. */
  private double left = 1;

  private float[] soberWeights = new float[0];

  /** Weighs an empty fit, and gives it a first background. */
  Noise(Fit<A> fit, Kind<A> kind, Settings settings, FibreSurvey<A> survey) {
    this.fit = fit;
    this.kind = kind;
    this.settings = settings;
    sign = survey.sign;
    sigma = survey.sigma;
    known = fit.plane.known();
    calibration =
        new Calibration(
            fit, this::discount, settings.noise, settings.hazy() ? 0 : settings.spacing, sigma);
    calibration.stiffen(survey.stiffness);
    calibration.start(sigma);
    measure(1);
    if (inflation > TAIL) {
      temper();
      calibration.reweigh(sigma);
      measure(1);
    }
  }

  /** Measures it all again, for objects of this width. Returns by what factor the noise fell. */
  double update(double width) {
    double before = inflation;
    sigma = width;
    calibration.update(sigma);
    measure(TAIL);
    return before / inflation;
  }

  /** Takes the present roughness for real: see {@link Calibration#temper}. */
  void temper() {
    calibration.temper(inflation);
  }

  /** The noise at the scale of a segment, in units of what the weights imply. */
  double inflation() {
    return inflation;
  }

  /** The z-score that a fitted atom must reach, with the background held fixed. */
  double threshold() {
    return threshold / left;
  }

  /** The z-score that it has before it is fitted, while the background holds part of it. */
  double searchThreshold() {
    return threshold * left;
  }

  /** The z-score of that threshold with the background fitted too, under the weights. */
  double clear() {
    return threshold * inflation;
  }

  /** By what factor a search at another width meets more noise than is usual, if it does. */
  double excess(SeedSearch search) {
    return Math.max(1, search.spread() / (left * inflation));
  }

  /**
   * The white noise that would disturb a segment as much as the real one, in the source's units.
   */
  double deviation() {
    return calibration.noise().deviation() * inflation * fit.plane.unit;
  }

  /** The paper's λ that stands for the threshold. */
  double lambda() {
    return threshold() * deviation() * TYPICAL_NORM;
  }

  /**
   * The share of an atom's z-score that counts. Among crowded objects the weights are hopeful,
   * which is meant for what is bright in itself: a long, faint atom would only string the others
   * up.
   */
  double sobriety(A atom) {
    double sober = 0;
    double hopeful = 0;
    for (int k = -2; k <= 2; k++) {
      int i = fit.plane.nearest(atom.x(k * atom.length() / 5, 0), atom.y(k * atom.length() / 5, 0));
      sober += soberWeights[i];
      hopeful += fit.weights()[i];
    }
    double share = Math.max(hopeful > 0 ? sober / hopeful : 1, SHORT * sigma / atom.length());
    return Math.sqrt(Math.min(1, share));
  }

  private float[] discount(float[] noiseWeights, double scale) {
    if (settings.hazy()) {
      // The roughness of a mesh is what is sought.
      soberWeights = noiseWeights;
      return noiseWeights;
    }
    Texture texture = new Texture(noiseWeights, fit.residual, fit.plane, scale, sign);
    soberWeights = texture.weights();
    return texture.hopefulWeights();
  }

  /** Sets the threshold from the residual's spread, raised by at most {@code tail} for specks. */
  private void measure(double tail) {
    double cells = known / (sigma * sigma);
    // Place, direction and length. The factor is rough: the threshold hangs on its logarithm.
    threshold = FalseAlarms.threshold(0.5 * cells, 3);
    left = Math.sqrt(distinctness());
    if (!calibration.noiseIsGiven()) {
      SeedSearch scan = new SeedSearch(fit, soberWeights, sigma);
      double spread = scan.spread();
      if (settings.hazy()) {
        spread /= MESH;
      } else if (tail > 1) {
        spread = Stats.clamp(scan.reach(sign), spread, tail * spread);
      }
      double doubt = FalseAlarms.studentised(threshold, cells / 20) / threshold;
      inflation = Math.max(1, spread / left);
      threshold *= Math.max(1, doubt * spread / left / inflation);
    }
    threshold /= settings.sensitivity;
    if (settings.lambda > 0) {
      threshold = Math.max(LOWEST, left * settings.lambda / (deviation() * TYPICAL_NORM));
    }
  }

  private double distinctness() {
    double x = fit.plane.width / 2.0;
    double y = fit.plane.height / 2.0;
    A typical =
        kind.between(
            fit.plane,
            x - 7 * sigma,
            y - 4 * sigma,
            x + 7 * sigma,
            y + 4 * sigma,
            Width.fixed(sigma));
    return Math.max(0.5, fit.distinctness(new Spike<>(typical, 1)));
  }
}

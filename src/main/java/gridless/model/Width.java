package gridless.model;

import gridless.numeric.Stats;

/**
 * The deviation of an atom's Gaussian profile. It is fixed, or it slides as ln σ, loosely tied to
 * the width that is usual in the image.
 */
public final class Width {

  /** A sliding width stays within this factor of the usual one. */
  private static final double RANGE = 4;

  public final double sigma;
  private final double usual;

  /** The deviation of the prior on ln σ; 0 if the width is fixed. */
  private final double logDeviation;

  private Width(double sigma, double usual, double logDeviation) {
    this.usual = usual;
    this.logDeviation = logDeviation;
    this.sigma = logDeviation == 0 ? sigma : Stats.clamp(sigma, least(), usual * RANGE);
  }

  public static Width fixed(double sigma) {
    return new Width(sigma, sigma, 0);
  }

  /** This width, free to slide under a prior on ln σ around {@code around}. */
  public Width tied(double around, double deviation) {
    return new Width(sigma, around, deviation);
  }

  /** Another width under the same prior; a fixed one stays. */
  Width at(double changed) {
    return slides() ? new Width(changed, usual, logDeviation) : this;
  }

  public boolean slides() {
    return logDeviation > 0;
  }

  /** Whether the two differ only in their priors. */
  public boolean looksLike(Width other) {
    return sigma == other.sigma && slides() == other.slides();
  }

  public Width moved(double step) {
    return at(sigma * Math.exp(Stats.clamp(step, -1, 1)));
  }

  public boolean blocked(double direction) {
    return !slides() || (direction < 0 ? sigma <= least() : sigma >= usual * RANGE);
  }

  public double priorPrecision() {
    return slides() ? 1 / (logDeviation * logDeviation) : 0;
  }

  public double priorOffset() {
    return Math.log(sigma / usual);
  }

  private double least() {
    return Math.max(Fibre.THINNEST, usual / RANGE);
  }
}

package gridless.model;

/** A point of a centreline, with the brightness and the width there. */
public final class Sample {
  public final double x;
  public final double y;

  /** See {@link Fibre#strength}. */
  public final double strength;

  public final double sigma;

  public Sample(double x, double y, double strength, double sigma) {
    this.x = x;
    this.y = y;
    this.strength = strength;
    this.sigma = sigma;
  }

  public Sample at(double otherX, double otherY) {
    return new Sample(otherX, otherY, strength, sigma);
  }

  /** The sample at a share of the way to another, by linear interpolation. */
  public Sample towards(Sample other, double share) {
    return new Sample(
        x + share * (other.x - x),
        y + share * (other.y - y),
        strength + share * (other.strength - strength),
        sigma + share * (other.sigma - sigma));
  }

  public double distance(Sample other) {
    return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
  }

  /** The direction to another, in radians from x towards y. */
  public double heading(Sample other) {
    return Math.atan2(other.y - y, other.x - x);
  }
}

package gridless.dynamics.edge;

/** The weighted least-squares line through points that are added one by one. */
final class Slope {
  private double weight;
  private double meanX;
  private double meanY;
  private double xx;
  private double xy;
  private double yy;

  void add(double x, double y) {
    add(x, y, 1);
  }

  /** A point without a value or a weight is left out. */
  void add(double x, double y, double own) {
    if (own > 0 && !Double.isNaN(x + y)) {
      double dx = x - meanX;
      double dy = y - meanY;
      double share = own / (weight + own);
      xx += weight * share * dx * dx;
      xy += weight * share * dx * dy;
      yy += weight * share * dy * dy;
      meanX += share * dx;
      meanY += share * dy;
      weight += own;
    }
  }

  /** The slope, or 0 if the points have none. */
  double value() {
    return xx > 0 ? xy / xx : 0;
  }

  /** The weighted sum of squares of x about its mean: the slope's inverse variance. */
  double spread() {
    return xx;
  }

  double at(double x) {
    return at(x, value());
  }

  /** The same on the best line of a given slope. */
  double at(double x, double slope) {
    return meanY + slope * (x - meanX);
  }

  /** The χ² about the line. */
  double misfit() {
    return Math.max(0, yy - value() * xy);
  }
}

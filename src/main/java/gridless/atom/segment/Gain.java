package gridless.atom.segment;

/** How a segment's brightness varies along it: linear between even knots, and level beyond them. */
final class Gain {
  static final Gain EVEN = new Gain(0, 1, new double[] {1, 1}, 0);

  /** The deviation of the brightness over its mean. */
  final double patchiness;

  private final double first;
  private final double perLength;
  private final double[] values;

  /** At least two knots, {@code step} apart from {@code first}. */
  Gain(double first, double step, double[] values, double patchiness) {
    this.first = first;
    this.perLength = 1 / step;
    this.values = values;
    this.patchiness = patchiness;
  }

  boolean even() {
    return patchiness == 0;
  }

  /** The same brightness, seen from an origin that has moved along by {@code shift}. */
  Gain from(double shift) {
    return even() ? this : new Gain(first - shift, 1 / perLength, values, patchiness);
  }

  double at(double along) {
    double at = (along - first) * perLength;
    if (at <= 0 || at >= values.length - 1) {
      return values[at <= 0 ? 0 : values.length - 1];
    }
    int i = (int) at;
    return values[i] + (at - i) * (values[i + 1] - values[i]);
  }

  double slope(double along) {
    double at = (along - first) * perLength;
    boolean inside = at > 0 && at < values.length - 1;
    return inside ? (values[(int) at + 1] - values[(int) at]) * perLength : 0;
  }
}

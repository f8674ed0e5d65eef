package gridless.fit.fibre.move;

import gridless.model.Sample;
import gridless.numeric.Vectors;

/** A link between segments, which is straight, or between filaments, which is a cubic. */
final class CurveLink extends Link {
  /** The usual angle, in radians, by which a filament turns within a short gap. */
  private static final double CURVING = 0.25;

  private final boolean curves;

  /**
   * Unit vectors: from tip to tip, along the first arm into the gap, and along the second out of
   * it.
   */
  private final double[] chord;

  private final double[] in;
  private final double[] out;

  CurveLink(Arm first, Arm second, boolean curves) {
    super(first, second);
    this.curves = curves;
    chord = Vectors.unit(second.tip().x - first.tip().x, second.tip().y - first.tip().y);
    in = first.fibre.aspect() < ROUND ? chord : first.tangent();
    out = second.fibre.aspect() < ROUND ? chord : away(second);
  }

  @Override
  Link with(Arm one, Arm other) {
    return new CurveLink(one, other, curves);
  }

  @Override
  boolean leadsOn() {
    double dx = in[0] + out[0];
    double dy = in[1] + out[1];
    return gap() * (chord[0] * dx + chord[1] * dy) > sigma() * Math.sqrt(dx * dx + dy * dy);
  }

  @Override
  double misalignment() {
    double before = Math.atan2(sine(in, chord), Vectors.dot(in, chord));
    double after = Math.atan2(sine(chord, out), Vectors.dot(chord, out));
    double gap = gap() / sigma();
    double curving = curves ? CURVING + 0.01 * gap : 0;
    // The direction of a short arm is uncertain.
    double uncertain = 0.03 + 1 / (2 + Math.min(first.length(), second.length()));
    double turn = (before + after) / (curving + uncertain);
    double step = (before - after) / 2 / (curving / 3 + uncertain / 2 + 0.7 / gap);
    return turn * turn + step * step;
  }

  /** By a cubic Hermite curve. */
  @Override
  Sample bent(Sample straight, double share) {
    double scale = curves ? gap() * share * (1 - share) : 0;
    double early = scale * (1 - share);
    double late = scale * share;
    return straight.at(
        straight.x + early * (in[0] - chord[0]) - late * (out[0] - chord[0]),
        straight.y + early * (in[1] - chord[1]) - late * (out[1] - chord[1]));
  }
}

package gridless.atom.segment;

import gridless.image.Frame;
import gridless.solver.Fit;
import gridless.solver.Spike;
import java.util.Arrays;

/** The one segment that would stand for two: along the main axis of their light. */
final class Union {
  final SegmentAtom atom;

  /** How far the furthest of the four ends is from that axis. */
  final double deviation;

  /** The length that the two share along it; negative for a gap between them. */
  final double overlap;

  /** The middle of that overlap or gap, from the middle of {@link #atom}. */
  final double middle;

  Union(Fit<SegmentAtom> fit, Spike<SegmentAtom> first, Spike<SegmentAtom> second) {
    SegmentAtom a = first.atom;
    SegmentAtom b = second.atom;
    double massA = Math.abs(first.amplitude) * a.length();
    double massB = Math.abs(second.amplitude) * b.length();
    double shareB = massB / (massA + massB);
    double dx = b.frame().x0 - a.frame().x0;
    double dy = b.frame().y0 - a.frame().y0;
    // Second moments add as vectors at twice the angle.
    double ownA = (1 - shareB) * a.length() * a.length() / 12;
    double ownB = shareB * b.length() * b.length() / 12;
    double apart = shareB * (1 - shareB);
    double cos =
        ownA * doubleCos(a.frame()) + ownB * doubleCos(b.frame()) + apart * (dy * dy - dx * dx);
    double sin = ownA * doubleSin(a.frame()) + ownB * doubleSin(b.frame()) - apart * 2 * dx * dy;
    Frame axis =
        new Frame(a.frame().x0 + shareB * dx, a.frame().y0 + shareB * dy, Math.atan2(sin, cos) / 2);
    double[] onA = ends(axis, a);
    double[] onB = ends(axis, b);
    deviation = Math.max(onA[2], onB[2]);
    overlap = Math.min(onA[1], onB[1]) - Math.max(onA[0], onB[0]);
    double start = Math.min(onA[0], onB[0]);
    double end = Math.max(onA[1], onB[1]);
    middle = (Math.min(onA[1], onB[1]) + Math.max(onA[0], onB[0]) - start - end) / 2;
    atom =
        SegmentAtom.between(
            fit.plane,
            axis.x(start, 0),
            axis.y(start, 0),
            axis.x(end, 0),
            axis.y(end, 0),
            a.width());
  }

  /** The lower and upper end along the axis, and the larger distance from it. */
  private static double[] ends(Frame axis, SegmentAtom atom) {
    double[] result = {axis.along(atom.x(-1), atom.y(-1)), axis.along(atom.x(1), atom.y(1)), 0};
    Arrays.sort(result, 0, 2);
    result[2] =
        Math.max(
            Math.abs(axis.across(atom.x(-1), atom.y(-1))),
            Math.abs(axis.across(atom.x(1), atom.y(1))));
    return result;
  }

  private static double doubleCos(Frame frame) {
    return frame.cos * frame.cos - frame.sin * frame.sin;
  }

  private static double doubleSin(Frame frame) {
    return 2 * frame.sin * frame.cos;
  }
}

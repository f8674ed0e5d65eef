package gridless.fit.blasso.line;

import gridless.fit.blasso.Spike;
import gridless.image.Frame;
import gridless.numeric.Stats;
import java.util.List;

/** How a line lies among the stronger ones. */
final class NeighbourOverlap {
  /** Below this share of a neighbour's halo, a line is taken for that neighbour's fringe. */
  private static final double FRINGE = 0.1;

  /** Below this share of it, a line is suspect. */
  private static final double SUSPECT = 0.4;

  /** The deviation of that halo, in the neighbour's σ. */
  private static final double HALO = 3;

  private static final int SAMPLES = 24;

  /** The median of the stronger lines' halos along this line, over its own height. */
  private final double shade;

  /** Whether for half its length it is not resolved from a stronger line. */
  boolean overlaps;

  /** Whether it and a parallel line could as well be one line of another profile. */
  boolean twin;

  /** The line that shades it most. */
  LineAtom host;

  NeighbourOverlap(Spike<LineAtom> spike, List<Spike<LineAtom>> others) {
    LineAtom atom = spike.atom;
    Frame frame = atom.frame();
    host = atom;
    double most = 0;
    double[] halos = new double[SAMPLES];
    boolean[] hidden = new boolean[SAMPLES];
    for (Spike<LineAtom> other : others) {
      if (other == spike || Math.abs(other.amplitude) < Math.abs(spike.amplitude)) {
        continue;
      }
      Frame theirs = other.atom.frame();
      double first = theirs.across(frame.x(atom.start(), 0), frame.y(atom.start(), 0));
      double last = theirs.across(frame.x(atom.end(), 0), frame.y(atom.end(), 0));
      double sigma = other.atom.sigma();
      double resolved = sigma + atom.sigma();
      if (Math.abs(last - first) > 8 * HALO * sigma) {
        continue;
      }
      double height = Math.abs(other.amplitude * other.atom.peak() / spike.amplitude / atom.peak());
      double total = 0;
      for (int k = 0; k < SAMPLES; k++) {
        double distance = first + (last - first) * (k + 0.5) / SAMPLES;
        double halo = height * Math.exp(-0.5 * Math.pow(distance / (HALO * sigma), 2));
        halos[k] += halo;
        total += halo;
        hidden[k] |= Math.abs(distance) < 1.25 * resolved;
      }
      if (total > most) {
        most = total;
        host = other.atom;
      }
      twin |=
          other.atom.width.slides()
              && Math.abs(last - first) < resolved / 4
              && Math.abs(last + first) / 2 < 1.25 * resolved;
    }
    shade = Stats.median(halos);
    int count = 0;
    for (boolean unresolved : hidden) {
      count += unresolved ? 1 : 0;
    }
    overlaps = 2 * count >= SAMPLES;
  }

  boolean suspect() {
    return overlaps || shade > 1 / SUSPECT;
  }

  boolean fringe() {
    return shade > 1 / FRINGE;
  }
}

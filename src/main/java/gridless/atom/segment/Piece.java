package gridless.atom.segment;

import gridless.image.Frame;
import gridless.image.Plane;
import gridless.image.Stats;
import gridless.image.Strip;

/** The part of a fitted segment that can be seen: up to the border, or to where the data end. */
public final class Piece implements Strip.Course {
  /** An end within this many σ of the border cannot be told from one beyond it. */
  private static final double NEAR = 0.5;

  private static final int HOLE = 5;

  public final boolean startClipped;
  public final boolean endClipped;
  private final SegmentAtom atom;
  private final double start;
  private final double end;

  Piece(SegmentAtom atom, Plane plane) {
    this.atom = atom;
    double[] chord = atom.frame().chord(plane.width, plane.height);
    double near = NEAR * atom.sigma();
    double first = seen(plane, Math.max(chord[0], atom.start() - near), atom.end(), 1);
    double last = seen(plane, Math.min(chord[1], atom.end() + near), first, -1);
    startClipped = first > atom.start() - near;
    endClipped = last < atom.end() + near;
    start = startClipped ? first : atom.start();
    end = endClipped ? last : atom.end();
  }

  /** Walks from {@code along} towards {@code limit} until there are data. */
  private double seen(Plane plane, double along, double limit, int direction) {
    // A missing pixel or two are a hole, and not the end of the data.
    for (int beyond = 1; beyond <= HOLE; beyond++) {
      double at = along - direction * beyond;
      if (!(isMissing(plane, at, -1) && isMissing(plane, at, 0) && isMissing(plane, at, 1))) {
        return along;
      }
    }
    double at = along;
    while (direction * (limit - at) > 0 && isMissing(plane, at, 0)) {
      at += 0.25 * direction;
    }
    return at;
  }

  private boolean isMissing(Plane plane, double along, double across) {
    int x = (int) Stats.clamp(frame().x(along, across) + 0.5, 0, plane.width - 1);
    int y = (int) Stats.clamp(frame().y(along, across) + 0.5, 0, plane.height - 1);
    return Float.isNaN(plane.values[y * plane.width + x]);
  }

  @Override
  public Frame frame() {
    return atom.frame();
  }

  @Override
  public double start() {
    return start;
  }

  @Override
  public double end() {
    return end;
  }

  @Override
  public double sigma() {
    return atom.sigma();
  }

  public boolean widthSlides() {
    return atom.width.slides();
  }

  /** The relative deviation that uneven brightness adds to the amplitude, at ends and crossings. */
  public double amplitudeDoubt() {
    return 0.6 * Math.min(1, atom.gain.patchiness) * Math.sqrt(atom.sigma() / atom.length());
  }

  /** The deviation that uneven brightness adds to an end: a dim end looks like a shorter one. */
  public double endDoubt() {
    return Math.min(1, atom.gain.patchiness) * 2 * atom.sigma();
  }
}

package gridless.atom.fibre;

import gridless.image.Plane;
import gridless.image.Stats;

/** The part of a fitted fibre that can be seen: up to the border, or to where the data end. */
public final class Piece<A extends Fibre<A>> {
  /** An end within this many σ of the border cannot be told from one beyond it. */
  private static final double NEAR = 0.5;

  private static final int HOLE = 5;

  public final boolean startClipped;
  public final boolean endClipped;
  public final A atom;
  private final double start;
  private final double end;

  Piece(A atom, Plane plane) {
    this.atom = atom;

    double near = NEAR * atom.sigma();
    double first = seen(plane, inside(plane, atom.start() - near, atom.end()), atom.end(), 1);
    double last = seen(plane, inside(plane, atom.end() + near, first), first, -1);
    startClipped = first > atom.start() - near;
    endClipped = last < atom.end() + near;
    start = startClipped ? first : atom.start();
    end = endClipped ? last : atom.end();
  }

  /** The first place from {@code along} towards {@code limit} that lies within the image. */
  private double inside(Plane plane, double along, double limit) {
    double out = along;
    double in = along;
    while (!isInside(plane, in) && in != limit) {
      out = in;
      in += Stats.clamp(limit - in, -0.5, 0.5);
      in = Math.abs(limit - in) < 1e-9 ? limit : in;
    }
    while (Math.abs(in - out) > 1e-10) {
      double middle = (in + out) / 2;
      boolean inside = isInside(plane, middle);
      in = inside ? middle : in;
      out = inside ? out : middle;
    }
    return in;
  }

  private boolean isInside(Plane plane, double along) {
    return atom.overhang(along, plane) <= 0;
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
    return Float.isNaN(plane.values[plane.nearest(atom.x(along, across), atom.y(along, across))]);
  }

  public double start() {
    return start;
  }

  public double end() {
    return end;
  }

  public double sigma() {
    return atom.sigma();
  }

  public boolean widthSlides() {
    return atom.width().slides();
  }

  /** The relative deviation that uneven brightness adds to the amplitude, at ends and crossings. */
  public double amplitudeDoubt() {
    return 0.6 * Math.min(1, atom.gain().patchiness) * Math.sqrt(atom.sigma() / atom.length());
  }

  /** The deviation that uneven brightness adds to an end: a dim end looks like a shorter one. */
  public double endDoubt() {
    return Math.min(1, atom.gain().patchiness) * 2 * atom.sigma();
  }
}

package gridless.atom.fibre;

import gridless.atom.Gain;
import gridless.atom.Normal;
import gridless.atom.Width;
import gridless.image.Course;
import gridless.image.Plane;
import gridless.image.Spans;
import gridless.solver.Atom;

/**
 * An atom with two ends, a width, and a brightness that may vary along it. The coordinate along it
 * is 0 at its middle, and goes straight on beyond its ends.
 *
 * @param <A> the implementing type
 */
public interface Fibre<A extends Fibre<A>> extends Atom<A>, Course {
  /** The band reaches this many σ, where the profile is 3e-4 of its peak. */
  double BAND = 4;

  /** The least length, in σ. Below it, length and amplitude could not be told apart. */
  double SHORTEST = 1;

  /** An end stops this many σ outside the image, where it no longer shows. */
  double OUTSIDE = 3;

  /** An end moves at most this many σ in a step, since the model sees no further. */
  double STRIDE = 3;

  Width width();

  Gain gain();

  A with(Width changed);

  A with(Gain changed);

  /** The atom on the same line between two places along it. */
  A part(double from, double to);

  /** The atom moved across by {@code shift}, and by {@code turn} more for each unit along it. */
  A beside(double shift, double turn);

  /** The pixels within {@code reach} of the line, to {@code beyond} past each end. */
  Spans surroundings(double beyond, double reach);

  /** The distance from a point to the nearest point between the ends. */
  double distance(double x, double y);

  /** The height of the ridge at unit amplitude, beside a point. */
  double heightNear(double x, double y);

  double valueAt(double x, double y);

  @Override
  default double sigma() {
    return width().sigma;
  }

  default double length() {
    return end() - start();
  }

  /** How far along the atom one gets while moving by σ. Lengths are judged in this unit. */
  default double grain() {
    return sigma();
  }

  /** The length over which the brightness is measured at a time. */
  default double step() {
    return Math.max(1, grain());
  }

  /** The coordinate across for one pixel across: below 1 where motion smears the profile. */
  default double squeeze(double along) {
    return 1;
  }

  /** How much of the blurred atom is at a place along it, were it even. */
  default double envelope(double along) {
    return Normal.cumulative((along - start()) / sigma())
        - Normal.cumulative((along - end()) / sigma());
  }

  /** The χ² by which noise alone favours it over a segment, since it can bend towards the light. */
  default double luck() {
    return 0;
  }

  /** How far beyond the image's border a place along the line is; negative inside. */
  default double overhang(double along, Plane plane) {
    return Math.max(
        Math.abs(x(along, 0) - (plane.width - 1) / 2.0) - plane.width / 2.0,
        Math.abs(y(along, 0) - (plane.height - 1) / 2.0) - plane.height / 2.0);
  }
}

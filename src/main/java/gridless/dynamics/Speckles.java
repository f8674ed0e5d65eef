package gridless.dynamics;

import java.util.List;

/**
 * Tells treadmilling from gliding by the uneven label along a filament. A filament that glides
 * carries its speckles along, and one that treadmills leaves them in place.
 */
final class Speckles {
  /** A speckle is compared with the label this many σ to either side, which is beyond its blur. */
  private static final double SIDE = 3;

  /** A smaller relative contrast could be the noise of a smoothed amplitude. */
  private static final double CONTRAST = 0.05;

  /** With so many places, the sign correlation of unrelated patterns deviates by about 0.15. */
  private static final int FEWEST = 40;

  /** The sign correlation in place must be this high, and this much above that along with it. */
  private static final double CLEAR = 0.5;

  private Speckles() {}

  /** {@code rear} is the path of the first end. */
  static boolean stayInPlace(List<Sighting> sightings, EndPath rear) {
    int places = 0;
    double inPlace = 0;
    double carried = 0;
    for (int from = 0, to = 1; to < sightings.size(); to++) {
      Contour early = sightings.get(from).contour;
      Contour late = sightings.get(to).contour;
      double shift = rear.positions[to] - rear.positions[from];
      double margin = (SIDE + 1) * early.sigma;
      if (Math.abs(shift) > SIDE * early.sigma) {
        double last = Math.min(early.length, late.length + Math.min(0, shift)) - margin;
        for (double arc = margin + Math.max(0, shift); arc < last; arc += early.sigma) {
          places++;
          inPlace += sign(early, arc) * sign(late, arc - shift);
          carried += sign(early, arc) * sign(late, arc);
        }
        from = to;
      }
    }
    return places >= FEWEST && inPlace - Math.max(0, carried) > CLEAR * places;
  }

  /** 1 on a bright speckle, -1 on a dark one, and else 0. */
  private static double sign(Contour contour, double arc) {
    double side = SIDE * contour.sigma;
    double around = (contour.at(arc - side).strength + contour.at(arc + side).strength) / 2;
    double contrast = contour.at(arc).strength / around - 1;
    return Math.abs(contrast) > CONTRAST ? Math.signum(contrast) : 0;
  }
}

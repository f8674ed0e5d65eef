package gridless.dynamics;

/** A filament in one frame of its track, where it would be if the stage had stood still. */
public final class Sighting {
  /** From 0. */
  public final int frame;

  /** In frame intervals. */
  final double time;

  final Contour contour;

  /** The stage's position {x, y}, which is taken off the contour as it was seen. */
  final double[] drift;

  public Sighting(int frame, double time, Contour seen, double[] drift) {
    this.frame = frame;
    this.time = time;
    this.drift = drift;
    contour = seen.shifted(-drift[0], -drift[1]);
  }

  /** With its ends exchanged. */
  public Sighting turned() {
    return new Sighting(frame, time, contour.turned().shifted(drift[0], drift[1]), drift);
  }

  /** Whether its ends are nearer to those of another if they are exchanged. */
  public boolean opposes(Sighting other) {
    double same = 0;
    for (int end = 0; end < 2; end++) {
      same +=
          Math.pow(contour.end(end).distance(other.contour.end(end)), 2)
              - Math.pow(contour.end(end).distance(other.contour.end(1 - end)), 2);
    }
    return same > 0;
  }
}

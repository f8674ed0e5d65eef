package gridless;

import gridless.network.Bend;

/** A place at which a filament turns by 20° or more, between two arms that are far straighter. */
public final class SharpBend {
  private final Bend found;
  private final Scale scale;

  SharpBend(Bend found, Scale scale) {
    this.found = found;
    this.scale = scale;
  }

  /** In pixels. */
  public double x() {
    return found.place[0] / scale.width;
  }

  public double y() {
    return found.place[1] / scale.height;
  }

  /** The way along the filament from its first point. */
  public double distance() {
    return found.distance;
  }

  /** In degrees; 0 would be straight on. */
  public double angle() {
    return found.angle;
  }
}

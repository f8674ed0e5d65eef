package gridless;

import gridless.network.Soma;

/** A soma, as a disc or a ball in pixels. It reaches to where its intensity has fallen by half. */
public final class CellBody {
  final Soma disc;

  CellBody(Soma disc) {
    this.disc = disc;
  }

  public double x() {
    return disc.centre[0];
  }

  public double y() {
    return disc.centre[1];
  }

  /** In slices; 0 in a plane. */
  public double z() {
    return disc.centre.length > 2 ? disc.centre[2] : 0;
  }

  public double radius() {
    return disc.radius;
  }

  /** {@link #radius()} at a scale. */
  public double radius(Scale scale) {
    return disc.radius * scale.side();
  }
}

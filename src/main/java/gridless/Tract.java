package gridless;

/** A stretch of a filament in which a channel is present. */
public final class Tract {
  private final int filament;
  private final double from;
  private final double to;

  Tract(int filament, double from, double to) {
    this.filament = filament;
    this.from = from;
    this.to = to;
  }

  /** Its index among the objects of its {@link Network}. */
  public int filament() {
    return filament;
  }

  /** The way along the filament from its first point to the tract's start. */
  public double from() {
    return from;
  }

  /** The same to the tract's end. */
  public double to() {
    return to;
  }

  public double length() {
    return to - from;
  }
}

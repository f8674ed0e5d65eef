package gridless;

import gridless.network.End;

/**
 * An end of a filament that is not free. It leads to a filament, which may be its own, or to a
 * soma; or the image or its data end there. It is in pixels.
 */
public final class FilamentEnd {
  final End found;
  private final boolean last;

  /** Of a slice, in pixel widths. */
  private final double depth;

  FilamentEnd(End found, Filament filament) {
    this(
        found,
        filament.points().get(0).x() != found.from[0]
            || filament.points().get(0).y() != found.from[1],
        1);
  }

  FilamentEnd(End found, boolean last, double depth) {
    this.found = found;
    this.last = last;
    this.depth = depth;
  }

  End at(Scale scale) {
    return found.mapped(voxel -> scale.place(voxel, depth));
  }

  /** The index of its filament among the network's objects. */
  public int filament() {
    return found.filament;
  }

  /** Whether it is that one's last point, and not its first. */
  public boolean isLast() {
    return last;
  }

  public boolean isClipped() {
    return found.kind == End.Kind.BORDER;
  }

  public boolean leadsToSoma() {
    return found.kind == End.Kind.SOMA;
  }

  /** The index of the filament that it leads to; its own if there is none. */
  public int other() {
    return found.other;
  }

  /** The x and y of the end, and in a stack its z in slices. */
  public double[] from() {
    return found.from.clone();
  }

  /** Those of the place that it leads to. */
  public double[] to() {
    return found.to.clone();
  }

  /** The distance between the two. */
  public double gap(Scale scale) {
    return at(scale).gap();
  }

  /** The share of the filament's height that the image has between them; 1 if they touch. */
  public double light() {
    return found.light;
  }
}

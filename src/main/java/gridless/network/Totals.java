package gridless.network;

import gridless.numeric.Vectors;
import java.util.List;

/** What the segments or filaments of an area come to together, in the unit of their paths. */
public final class Totals {
  public final int count;
  public final double length;
  public final double area;

  /** Length for each unit of area, and junctions for each unit of length. */
  public final double density;

  public final double junctionDensity;
  public final Orientation orientation;
  public final PersistenceLength persistence;

  /** Of paths in an area, with so many junctions among them. */
  public Totals(List<Polyline> paths, double area, int junctions) {
    this.area = area;
    count = paths.size();
    length = length(paths);
    density = length / area;
    junctionDensity = junctions / length;
    orientation = new Orientation(paths);
    persistence = new PersistenceLength(paths);
  }

  public static double length(List<Polyline> paths) {
    return Vectors.sum(Vectors.map(paths, Polyline::length));
  }

  /** The length of all that is present, given one that was found and the share that this lacks. */
  public static double present(double found, double unresolved) {
    return unresolved == 1 ? Double.POSITIVE_INFINITY : found / (1 - unresolved);
  }
}

package gridless.network;

import gridless.numeric.Vectors;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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
    this(paths.size(), paths, area, junctions);
  }

  /** Of the parts of paths that lie in a region. Each path that has any counts once. */
  public static Totals within(
      Predicate<double[]> region, List<Polyline> paths, double area, int junctions) {
    List<List<Polyline>> parts =
        paths.stream()
            .map(path -> path.within(region))
            .filter(own -> !own.isEmpty())
            .collect(Collectors.toList());
    return new Totals(
        parts.size(),
        parts.stream().flatMap(List::stream).collect(Collectors.toList()),
        area,
        junctions);
  }

  /** The length of a path that lies in a region. */
  public static double lengthWithin(Predicate<double[]> region, Polyline path) {
    return length(path.within(region));
  }

  private Totals(int count, List<Polyline> paths, double area, int junctions) {
    this.area = area;
    this.count = count;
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

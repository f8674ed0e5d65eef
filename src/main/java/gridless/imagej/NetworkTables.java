package gridless.imagej;

import gridless.Filament;
import gridless.image.Filters;
import gridless.image.Parallel;
import gridless.image.Plane;
import gridless.image.Vectors;
import gridless.network.IntensityProfile;
import gridless.network.Junction;
import gridless.network.JunctionFinder;
import gridless.network.Orientation;
import gridless.network.PersistenceLength;
import gridless.network.Polyline;
import gridless.network.Tracts;
import gridless.noise.ConstantAreas;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What is measured on the segments or filaments of one plane together. The headings are a promise
 * to users' macros.
 */
public final class NetworkTables {
  /** The names of the tables. */
  public static final String JUNCTIONS = "junctions";

  public static final String TRACTS = "tracts";
  public static final String TOTALS = "totals";

  final Source source;
  final Ruler ruler;
  final List<Polyline> paths;
  final List<Junction> junctions;

  /** For each channel, its profile along each path. */
  private final Map<Integer, List<IntensityProfile>> profiles = new TreeMap<>();

  static NetworkTables ofFilaments(List<Filament> filaments, Source source, Ruler ruler) {
    List<Polyline> paths = filaments.stream().map(Polyline::of).collect(Collectors.toList());
    return new NetworkTables(paths, JunctionFinder.of(paths), source, ruler);
  }

  NetworkTables(List<Polyline> paths, List<Junction> junctions, Source source, Ruler ruler) {
    this.junctions = junctions;
    this.paths = paths;
    this.source = source;
    this.ruler = ruler;
    for (Source channel : source.everyChannel()) {
      Plane plane =
          new Plane(source.image.getWidth(), source.image.getHeight(), channel.values(), 1);
      profiles.put(
          channel.channel,
          Parallel.map(paths, Parallel.threads(), path -> new IntensityProfile(path, plane)));
    }
  }

  /** Adds each channel's mean above its background to the table that has a row for each path. */
  <T> Table.Builder<T> withIntensities(Table.Builder<T> table) {
    profiles.forEach(
        (channel, along) -> {
          Iterator<IntensityProfile> next = along.iterator();
          table.column("NetIntensity" + channel, object -> next.next().mean());
        });
    return table;
  }

  Table junctions() {
    return new Table.Builder<>(junctions)
        .column("Label", junction -> source.image.getTitle())
        .onPlane(source)
        .column("X", junction -> ruler.x(junction.x))
        .column("Y", junction -> ruler.y(junction.y))
        .column("Kind", junction -> junction.isBranch ? "branch" : "crossing")
        .column("ID1", junction -> junction.first + 1)
        .column("ID2", junction -> junction.second + 1)
        .column(
            "Angle",
            junction ->
                Math.abs(
                    Math.IEEEremainder(
                        ruler.direction(junction.firstHeading)
                            - ruler.direction(junction.secondHeading),
                        180)))
        .build();
  }

  /** A row is the ID, the channel, and the distances of the tract's ends along the filament. */
  Table tracts(List<Filament> filaments) {
    int[] signs =
        filaments.stream().mapToInt(filament -> filament.amplitude() < 0 ? -1 : 1).toArray();
    List<double[]> rows = new ArrayList<>();
    profiles.forEach(
        (channel, along) -> {
          List<List<double[]>> tracts = Tracts.of(along, signs);
          for (int k = 0; k < signs.length; k++) {
            double[] distances = FilamentTables.distances(filaments.get(k), ruler);
            for (double[] tract : tracts.get(k)) {
              rows.add(
                  new double[] {
                    k + 1,
                    channel,
                    Filters.cubic(distances, tract[0]),
                    Filters.cubic(distances, tract[1])
                  });
            }
          }
        });
    rows.sort(
        Comparator.<double[]>comparingDouble(row -> row[0]).thenComparingDouble(row -> row[2]));
    return new Table.Builder<>(rows)
        .column("Label", row -> source.image.getTitle())
        .column("ID", row -> (int) row[0])
        .column("Channel", row -> (int) row[1])
        .column("Slice", row -> source.slice)
        .column("Frame", row -> source.frame)
        .column("From", row -> row[2])
        .column("To", row -> row[3])
        .column("Length", row -> row[3] - row[2])
        .column("Unit", row -> ruler.unit())
        .build();
  }

  /**
   * One row. Only curved objects have junctions and a persistence length.
   *
   * @param present see {@link #present}
   */
  static Table totals(
      List<Polyline> counted, double present, Source source, Ruler ruler, OptionalLong junctions) {
    List<Polyline> scaled = counted.stream().map(ruler::scaled).collect(Collectors.toList());
    double length = Vectors.sum(Vectors.map(scaled, Polyline::length));
    double area =
        ruler.area(ConstantAreas.withoutPadding(Plane.copyOf(source.pixels(), true)).known());
    Orientation orientation = new Orientation(scaled);
    Table.Builder<Source> table =
        new Table.Builder<>(Collections.singletonList(source))
            .column("Label", plane -> plane.image.getTitle())
            .onPlane(source)
            .column("Count", plane -> counted.size())
            .column("TotalLength", plane -> length)
            .column("Area", plane -> area)
            .column("Density", plane -> length / area)
            .column("MeanAngle", plane -> orientation.angle)
            .column("Order", plane -> orientation.order);
    if (junctions.isPresent()) {
      PersistenceLength persistence = new PersistenceLength(scaled);
      table
          .column("JunctionDensity", plane -> junctions.getAsLong() / length)
          .column("PersistenceLength", plane -> persistence.length)
          .column("SE_PersistenceLength", plane -> persistence.error);
    }
    return table
        .column("Unit", plane -> ruler.unit())
        .column("Unresolved", plane -> 1 - pixels(counted) / present)
        .build();
  }

  /**
   * The estimated length in pixels of all that is present, given the share of it that the paths
   * lack. What a filter then takes away is unresolved too.
   */
  double present(double unresolved) {
    return unresolved == 1 ? Double.POSITIVE_INFINITY : pixels(paths) / (1 - unresolved);
  }

  private static double pixels(List<Polyline> lines) {
    return Vectors.sum(Vectors.map(lines, Polyline::length));
  }
}

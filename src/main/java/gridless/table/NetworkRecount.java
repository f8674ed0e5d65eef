package gridless.table;

import gridless.network.Graph;
import gridless.network.Mesh;
import gridless.network.PointIndex;
import gridless.network.Polyline;
import gridless.network.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the graph and the totals of a plane's segments or filaments from their rows. */
public final class NetworkRecount {
  private final NetworkRows rows;
  private final Units units;
  private final List<Polyline> paths;
  private final Map<String, Table> tables;
  private final @Nullable GraphTables graph;

  /** {@code extras} has the totals. */
  public NetworkRecount(Table objects, Map<String, Table> extras, PlaneLabel plane, Units units) {
    this.units = units;
    rows = new NetworkRows(objects, extras, units);
    paths = rows.paths();
    tables = new LinkedHashMap<>(extras);
    graph = rows.hasGraph() ? new GraphTables(rows.graph(), plane, units) : null;
  }

  /**
   * The further tables, made anew.
   *
   * @param present see {@link Recount#presentLength}
   * @param regions null for a row of totals of the whole plane
   */
  public Map<String, Table> tables(double present, @Nullable List<Region> regions) {
    if (graph != null) {
      graph.putInto(tables);
      tables.put(NetworkTables.SPOTS, placed(rows.extra(NetworkTables.SPOTS)));
    }
    Table before = rows.extra(NetworkTables.TOTALS);
    if (!before.rows.isEmpty()) {
      Table blank =
          before
              .where(row -> row == 0)
              .replaced("Unresolved", row -> Math.max(0, 1 - Totals.length(paths) / present));
      tables.put(NetworkTables.TOTALS, regions == null ? whole(blank) : byRegion(blank, regions));
    }
    if (regions != null) {
      for (String name :
          Arrays.asList(
              GraphTables.NODES, GraphTables.MESHES, GraphTables.TREES, NetworkTables.SPOTS)) {
        tables.computeIfPresent(
            name,
            (key, table) ->
                table.set(
                    Region.HEADING,
                    row ->
                        regions.stream()
                            .filter(region -> region.in(units).test(rows.place(table, row)))
                            .map(region -> region.name)
                            .findFirst()
                            .orElse("")));
      }
    }
    return tables;
  }

  /** The objects, each with the name of the region that has most of it. */
  public static Table withRegions(NetworkRows rows, List<Region> regions) {
    List<Polyline> paths = rows.paths();
    return rows.objects.set(
        Region.HEADING,
        row -> {
          String name = "";
          double most = 0;
          for (Region region : regions) {
            Predicate<double[]> inside = region.in(rows.units);
            double length = Totals.lengthWithin(at -> inside.test(rows.turned(at)), paths.get(row));
            name = length > most ? region.name : name;
            most = Math.max(most, length);
          }
          return name;
        });
  }

  private Table placed(Table spots) {
    PointIndex index = new PointIndex(paths);
    List<PointIndex.Foot> feet =
        IntStream.range(0, paths.isEmpty() ? 0 : spots.rows.size())
            .mapToObj(row -> index.nearest(rows.turned(rows.place(spots, row))))
            .collect(Collectors.toList());
    Function<Function<PointIndex.Foot, Object>, IntFunction<Object>> cells =
        cell -> row -> feet.isEmpty() ? (Object) Double.NaN : cell.apply(feet.get(row));
    return spots
        .set(Table.NEAREST, cells.apply(foot -> foot.path + 1))
        .set("Distance", cells.apply(foot -> foot.along))
        .set("Offset", cells.apply(foot -> foot.offset))
        .set("OnFilament", row -> !feet.isEmpty() && feet.get(row).touches ? 1 : 0);
  }

  private Table whole(Table blank) {
    Table row =
        withTotals(
            blank,
            new Totals(
                paths, blank.number(0, extent()), rows.extra(NetworkTables.JUNCTIONS).rows.size()));
    return graph == null
        ? row
        : DnaTables.withMedians(
            withGraph(row, graph.graph, graph.meshes, at -> true),
            rows.extra(DnaTables.FIBRES),
            id -> true);
  }

  private Table byRegion(Table blank, List<Region> regions) {
    List<Table> each = new ArrayList<>();
    for (Region region : regions) {
      Predicate<double[]> inside = region.in(units);
      Table row =
          withTotals(
              blank.set(Region.HEADING, any -> region.name),
              Totals.within(
                  at -> inside.test(rows.turned(at)),
                  paths,
                  region.pixels
                      * Math.abs(units.scale.length(1) * units.pixelHeight())
                      * (units.isStack() ? units.depth() : 1),
                  count(NetworkTables.JUNCTIONS, inside)));
      each.add(
          graph == null
              ? row
              : DnaTables.withMedians(
                  withGraph(row, graph.graph.within(inside), graph.meshes, inside),
                  rows.extra(DnaTables.FIBRES),
                  id -> rows.objects.cell(id - 1, Region.HEADING).equals(region.name)));
    }
    return each.isEmpty() ? whole(blank).where(row -> false) : Table.stacked(each);
  }

  private int count(String name, Predicate<double[]> inside) {
    Table table = rows.extra(name);
    return (int)
        IntStream.range(0, table.rows.size())
            .filter(row -> inside.test(rows.place(table, row)))
            .count();
  }

  /** The heading of what a density refers to. */
  private String extent() {
    return units.isStack() ? StackTables.VOLUME : "Area";
  }

  private Table withTotals(Table blank, Totals totals) {
    return blank
        .replaced("Count", row -> totals.count)
        .replaced("TotalLength", row -> totals.length)
        .replaced(extent(), row -> totals.area)
        .replaced("Density", row -> totals.density)
        .replaced("MeanAngle", row -> totals.orientation.angle)
        .replaced("Order", row -> totals.orientation.order)
        .replaced("JunctionDensity", row -> totals.junctionDensity)
        .replaced("PersistenceLength", row -> totals.persistence.length)
        .replaced("SE_PersistenceLength", row -> totals.persistence.error);
  }

  private Table withGraph(Table totals, Graph part, List<Mesh> meshes, Predicate<double[]> inside) {
    DoubleSummaryStatistics areas =
        meshes.stream()
            .filter(mesh -> inside.test(mesh.centroid))
            .mapToDouble(mesh -> mesh.area)
            .summaryStatistics();
    Table counted =
        totals
            .set("BranchPoints", row -> part.counts.nodes(Graph.Kind.BRANCH))
            .set("EndPoints", row -> part.counts.nodes(Graph.Kind.END))
            .set("Components", row -> part.counts.components())
            .set("Loops", row -> part.counts.loops());
    return (units.isStack()
            ? counted
            : counted
                .set("Meshes", row -> (int) areas.getCount())
                .set("MeanMeshArea", row -> areas.getSum() / areas.getCount()))
        .set("Somata", row -> part.counts.nodes(Graph.Kind.SOMA))
        .set("Spots", row -> count(NetworkTables.SPOTS, inside));
  }
}

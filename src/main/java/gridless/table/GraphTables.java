package gridless.table;

import gridless.network.Forest;
import gridless.network.Graph;
import gridless.network.Mesh;
import gridless.network.MeshFinder;
import gridless.network.Soma;
import gridless.network.Tree;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of a plane's graph, its meshes and its trees. */
public final class GraphTables {
  /** The names of the tables. */
  public static final String NODES = "nodes";

  public static final String EDGES = "edges";
  public static final String COMPONENTS = "components";
  public static final String MESHES = "meshes";
  public static final String TREES = "trees";
  public static final String SHOLL = "sholl";

  /** Sholl's circles are a round distance apart that is near this many pixels. */
  private static final double SHOLL_STEP = 5;

  final Graph graph;
  final List<Mesh> meshes;
  private final Forest forest;
  private final List<Tree> trees;
  private final PlaneLabel plane;
  private final Units units;

  GraphTables(Graph graph, PlaneLabel plane, Units units) {
    this.graph = graph;
    this.plane = plane;
    this.units = units;
    meshes = MeshFinder.of(graph);
    forest = new Forest(graph);
    trees = forest.trees.stream().filter(Tree::hasSoma).collect(Collectors.toList());
  }

  void putInto(Map<String, Table> tables) {
    tables.put(NODES, nodes());
    tables.put(EDGES, edges());
    tables.put(COMPONENTS, components());
    if (!units.isStack()) {
      tables.put(MESHES, meshes());
    }
    tables.put(TREES, trees());
    tables.put(SHOLL, sholl());
  }

  /** All that a graph is made from, of the table of trees. */
  public static Table somata(List<Soma> somata, Units units) {
    return new Table.Builder<>(somata)
        .placed(units, "", soma -> units.fromSpace(soma.centre))
        .column("Radius", soma -> soma.radius)
        .build();
  }

  private <T> Table.Builder<T> numbered(List<T> items, String heading) {
    return new Table.Builder<>(items).labelled(plane).indexed(heading, row -> row + 1);
  }

  private Table withUnit(Table.Builder<?> table) {
    return table.indexed("Unit", row -> units.length).build();
  }

  private Table nodes() {
    return withUnit(
        numbered(graph.nodes, "Node")
            .placed(units, "", node -> units.fromSpace(node.at))
            .column("Kind", node -> Table.word(node.kind))
            .indexed("Degree", graph::degree)
            .indexed("Component", node -> graph.component(node) + 1));
  }

  private Table edges() {
    IntPredicate inTree = edge -> forest.order(edge) > 0 && forest.tree(edge) < trees.size();
    return withUnit(
        numbered(graph.edges, "Edge")
            .column("Node1", edge -> edge.from + 1)
            .column("Node2", edge -> edge.to + 1)
            .column("Length", edge -> edge.length)
            .column("FWHM", Graph.Edge::width)
            .column(Table.NEAREST, edge -> edge.filament() + 1)
            .column("Component", edge -> graph.component(edge.from) + 1)
            .indexed(
                "Tree",
                edge -> inTree.test(edge) ? (Object) (forest.tree(edge) + 1) : (Object) Double.NaN)
            .indexed(
                "BranchOrder",
                edge -> inTree.test(edge) ? (Object) forest.order(edge) : (Object) Double.NaN));
  }

  private Table components() {
    return withUnit(
        numbered(graph.components, "Component")
            .column("Length", Graph.Counts::length)
            .column("Edges", Graph.Counts::edges)
            .column("BranchPoints", counts -> counts.nodes(Graph.Kind.BRANCH))
            .column("EndPoints", counts -> counts.nodes(Graph.Kind.END))
            .column("Loops", Graph.Counts::loops)
            .column("Somata", counts -> counts.nodes(Graph.Kind.SOMA))
            .column("Clipped", counts -> counts.nodes(Graph.Kind.BORDER)));
  }

  private Table meshes() {
    return withUnit(
        numbered(meshes, "Mesh")
            .column("X", mesh -> mesh.centroid[0])
            .column("Y", mesh -> mesh.centroid[1])
            .column("Area", mesh -> mesh.area)
            .column("Perimeter", mesh -> mesh.perimeter));
  }

  private Table trees() {
    return withUnit(
        numbered(trees, "Tree")
            .placed(units, "", tree -> units.fromSpace(tree.root.at))
            .column("Radius", tree -> tree.root.radius)
            .column("Length", Tree::length)
            .column("Stems", Tree::stems)
            .column("BranchPoints", Tree::branchPoints)
            .column("Tips", Tree::tips)
            .column("MaxBranchOrder", Tree::highestOrder)
            .column("LongestPath", Tree::longestPath)
            .column("Clipped", Tree::clippedTips)
            .column("Component", tree -> tree.component + 1));
  }

  private Table sholl() {
    double wanted = Math.log10(SHOLL_STEP * Math.abs(units.scale.length(1)));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(
                digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen((int) Math.floor(wanted)))
            .min(
                Comparator.comparingDouble(
                    round -> Math.abs(Math.log10(round.doubleValue()) - wanted)))
            .orElse(BigDecimal.ONE);
    // Each is the tree, the number of steps and the crossings.
    List<int[]> rows = new ArrayList<>();
    for (int tree = 0; tree < trees.size(); tree++) {
      int[] crossings = trees.get(tree).sholl(step.doubleValue());
      for (int k = (int) (trees.get(tree).root.radius / step.doubleValue());
          k < crossings.length;
          k++) {
        rows.add(new int[] {tree + 1, k + 1, crossings[k]});
      }
    }
    return withUnit(
        new Table.Builder<>(rows)
            .labelled(plane)
            .column("Tree", row -> row[0])
            .column("Radius", row -> step.multiply(BigDecimal.valueOf(row[1])).doubleValue())
            .column("Intersections", row -> row[2]));
  }
}

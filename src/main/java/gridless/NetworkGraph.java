package gridless;

import gridless.network.Forest;
import gridless.network.Graph;
import gridless.network.MeshFinder;
import gridless.network.Tree;
import gridless.numeric.Vectors;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Filaments as nodes and the edges between them. A crossing is no node, and neither is a place
 * where just two ends meet; but a ring has one. Nodes, edges and components are named by their
 * indices.
 */
public final class NetworkGraph {
  private final Graph graph;

  NetworkGraph(Graph graph) {
    this.graph = graph;
  }

  /** Where edges end. */
  public final class Node {
    private final int index;

    private Node(int index) {
      this.index = index;
    }

    /** Its x, its y and any further coordinates. */
    public double[] position() {
      return graph.nodes.get(index).at.clone();
    }

    /** How many ends of edges it has. */
    public int degree() {
      return graph.degree(index);
    }

    public boolean isSoma() {
      return graph.nodes.get(index).kind == Graph.Kind.SOMA;
    }

    public int component() {
      return graph.component(index);
    }
  }

  /** The way from one node to the next. It stops at the surface of a soma. */
  public static final class Edge {
    private final Graph.Edge edge;

    private Edge(Graph.Edge edge) {
      this.edge = edge;
    }

    public int from() {
      return edge.from;
    }

    public int to() {
      return edge.to;
    }

    /** With any gaps that were closed. */
    public double length() {
      return edge.length;
    }

    /** The coordinates of each. */
    public double[][] points() {
      return edge.places.stream().map(place -> place.at.clone()).toArray(double[][]::new);
    }
  }

  /** What a connected component, or the whole graph, comes to. */
  public static final class Counts {
    private final Graph.Counts counts;

    private Counts(Graph.Counts counts) {
      this.counts = counts;
    }

    /** That of the edges. */
    public double length() {
      return counts.length();
    }

    /** The nodes of three or more edges, but for somata. */
    public int branchPoints() {
      return counts.nodes(Graph.Kind.BRANCH);
    }

    /** The free ends, without those at the border. */
    public int endPoints() {
      return counts.nodes(Graph.Kind.END);
    }

    /** Edges − nodes + components. */
    public int loops() {
      return counts.loops();
    }
  }

  /** What grows from one soma, with each loop cut at its weakest place. */
  public static final class Arbour {
    private final Tree tree;

    private Arbour(Tree tree) {
      this.tree = tree;
    }

    public double length() {
      return tree.length();
    }

    /** The branches that leave the soma. */
    public int stems() {
      return tree.stems();
    }

    public int branchPoints() {
      return tree.branchPoints();
    }

    public int tips() {
      return tree.tips();
    }

    /** A stem has the order 1, and each branch point adds 1. */
    public int highestOrder() {
      return tree.highestOrder();
    }

    /** From the soma's surface to the tip that is furthest along the tree. */
    public double longestPath() {
      return tree.longestPath();
    }

    /**
     * How often it crosses the circles about the soma's centre whose radii are 1, 2, 3, ... steps.
     */
    public int[] sholl(double step) {
      if (!(step > 0)) {
        throw new IllegalArgumentException("the step must be above 0, not " + step);
      }
      return tree.sholl(step);
    }
  }

  public List<Node> nodes() {
    return IntStream.range(0, graph.nodes.size()).mapToObj(Node::new).collect(Collectors.toList());
  }

  public List<Edge> edges() {
    return graph.edges.stream().map(Edge::new).collect(Collectors.toList());
  }

  /** The longest first. */
  public List<Counts> components() {
    return graph.components.stream().map(Counts::new).collect(Collectors.toList());
  }

  public Counts totals() {
    return new Counts(graph.counts);
  }

  /** One for each soma, in their order. */
  public List<Arbour> trees() {
    return new Forest(graph)
        .trees.stream().filter(Tree::hasSoma).map(Arbour::new).collect(Collectors.toList());
  }

  /**
   * Those of the parts of the plane that edges enclose, also where they only cross. The largest
   * first.
   */
  public double[] meshAreas() {
    return Vectors.map(MeshFinder.of(graph), mesh -> mesh.area);
  }
}

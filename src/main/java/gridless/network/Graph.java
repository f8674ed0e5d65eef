package gridless.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Filaments as nodes and the edges between them, in any dimension. A crossing is no node, and
 * neither is a place where just two ends meet; but a ring has one. Immutable.
 */
public final class Graph {
  /** What a node is. */
  public enum Kind {
    /** A free end. */
    END,
    /** Three or more edges meet. */
    BRANCH,
    SOMA,
    /** The image, its data or a region end there. */
    BORDER,
    /** The one node of a ring. */
    RING
  }

  /** Where edges end. */
  public static final class Node {
    public final double[] at;
    public final Kind kind;

    /** That of a soma; 0 for others. */
    public final double radius;

    Node(double[] at, Kind kind, double radius) {
      this.at = at;
      this.kind = kind;
      this.radius = radius;
    }
  }

  /** The way from one node to the next. It stops at the surface of a soma. */
  public static final class Edge {
    /** The indices of its nodes. */
    public final int from;

    public final int to;

    public final List<Place> places;
    public final double length;

    Edge(int from, int to, List<Place> places) {
      this.from = from;
      this.to = to;
      this.places = places;
      length = Place.length(places);
    }

    /** The index of the filament at its middle. */
    public int filament() {
      return places.get(places.size() / 2).filament;
    }

    /** The mean full width at half maximum. */
    public double width() {
      return 2 * places.stream().mapToDouble(place -> place.radius).average().orElse(0);
    }
  }

  /** What the whole graph, or one connected component, comes to. */
  public static final class Counts {
    private final Map<Kind, Integer> kinds = new EnumMap<>(Kind.class);
    private int edges;
    private int components;
    private double length;

    public int nodes(Kind kind) {
      return kinds.getOrDefault(kind, 0);
    }

    public int edges() {
      return edges;
    }

    public int components() {
      return components;
    }

    public double length() {
      return length;
    }

    /** Edges − nodes + components. */
    public int loops() {
      return edges - kinds.values().stream().mapToInt(count -> count).sum() + components;
    }
  }

  /** The somata come first, in their order. */
  public final List<Node> nodes;

  public final List<Edge> edges;
  public final Counts counts = new Counts();

  /** The longest first. */
  public final List<Counts> components;

  private final int[] degrees;
  private final int[] componentOf;

  Graph(List<Node> nodes, List<Edge> edges) {
    this.nodes = nodes;
    this.edges = edges;
    degrees = new int[nodes.size()];
    Partition connected = new Partition(nodes.size());
    for (Edge edge : edges) {
      degrees[edge.from]++;
      degrees[edge.to]++;
      connected.join(edge.from, edge.to);
    }
    Map<Integer, Counts> each = new TreeMap<>();
    IntFunction<List<Counts>> own =
        node ->
            Arrays.asList(
                counts, each.computeIfAbsent(connected.find(node), first -> new Counts()));
    for (int k = 0; k < nodes.size(); k++) {
      for (Counts sum : own.apply(k)) {
        sum.kinds.merge(nodes.get(k).kind, 1, Integer::sum);
        sum.components += connected.find(k) == k ? 1 : 0;
      }
    }
    for (Edge edge : edges) {
      for (Counts sum : own.apply(edge.from)) {
        sum.edges++;
        sum.length += edge.length;
      }
    }
    components = new ArrayList<>(each.values());
    components.sort(Comparator.comparingDouble(sum -> -sum.length));
    IdentityHashMap<Counts, Integer> ranks = new IdentityHashMap<>();
    components.forEach(sum -> ranks.put(sum, ranks.size()));
    componentOf =
        IntStream.range(0, nodes.size())
            .map(k -> ranks.getOrDefault(own.apply(k).get(1), 0))
            .toArray();
  }

  /** Of filaments, the ends of theirs that are not free, and somata. */
  public static Graph of(List<Strand> strands, List<End> ends, List<Soma> somata) {
    return new GraphBuilder(strands, ends, somata).build();
  }

  public int degree(int node) {
    return degrees[node];
  }

  /** The index of a node's component. */
  public int component(int node) {
    return componentOf[node];
  }

  /** The part in a region. An edge that leaves it ends in a node at its border. */
  public Graph within(Predicate<double[]> region) {
    List<Node> kept = new ArrayList<>();
    int[] indices = new int[nodes.size()];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = region.test(nodes.get(k).at) ? kept.size() : -1;
      if (indices[k] >= 0) {
        kept.add(nodes.get(k));
      }
    }
    List<Edge> parts = new ArrayList<>();
    for (Edge edge : edges) {
      int size = edge.places.size();
      for (int from = 0; from < size; from++) {
        int to = from;
        while (to < size && region.test(edge.places.get(to).at)) {
          to++;
        }
        if (to > from) {
          parts.add(
              new Edge(
                  nodeOr(from == 0 ? indices[edge.from] : -1, edge.places.get(from), kept),
                  nodeOr(to == size ? indices[edge.to] : -1, edge.places.get(to - 1), kept),
                  edge.places.subList(from, to)));
        }
        from = to;
      }
    }
    return new Graph(kept, parts);
  }

  /** The index of a node, or for -1 that of a new one at the border. */
  private static int nodeOr(int index, Place place, List<Node> nodes) {
    if (index < 0) {
      nodes.add(new Node(place.at, Kind.BORDER, 0));
    }
    return index < 0 ? nodes.size() - 1 : index;
  }
}

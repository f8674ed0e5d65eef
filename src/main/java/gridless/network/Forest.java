package gridless.network;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A graph as trees. Each loop is cut at its weakest place, and so is each path between two somata:
 * what is left is the spanning forest of the greatest strength, by Kruskal's method.
 */
public final class Forest {
  /**
   * What leaves the image is of another cell if its way to a soma has a place that is weaker than
   * this share of it: a cell's own branches grow fainter outwards.
   */
  private static final double OUTSIDE = 0.2;

  /**
   * Those of the somata first, in their order; then one for each other component, the longest
   * first.
   */
  public final List<Tree> trees = new ArrayList<>();

  private final Graph graph;

  /** The ends of the edges at each node, numbered 2 × edge + 0 or 1. */
  private final List<List<Integer>> meeting = new ArrayList<>();

  /** For each edge, the index of its weakest place, and whether it is cut there. */
  private final int[] weakest;

  private final BitSet cut = new BitSet();

  private final int[] treeOf;
  private final int[] orders;

  public Forest(Graph graph) {
    this.graph = graph;
    int count = graph.edges.size();
    weakest = new int[count];
    treeOf = new int[count];
    orders = new int[count];
    graph.nodes.forEach(node -> meeting.add(new ArrayList<>()));
    for (int k = 0; k < count; k++) {
      Graph.Edge edge = graph.edges.get(k);
      weakest[k] =
          IntStream.range(0, edge.places.size())
              .reduce(
                  0, (a, b) -> edge.places.get(b).strength < edge.places.get(a).strength ? b : a);
      meeting.get(edge.from).add(2 * k);
      meeting.get(edge.to).add(2 * k + 1);
    }
    int[] somata =
        IntStream.range(0, graph.nodes.size())
            .filter(k -> graph.nodes.get(k).kind == Graph.Kind.SOMA)
            .toArray();
    Partition connected = new Partition(graph.nodes.size());
    IntStream.of(somata).forEach(soma -> connected.join(somata[0], soma));
    // After the edges come the ways from the nodes at the border to the somata beyond it.
    double[] strengths = new double[count + graph.nodes.size()];
    Arrays.setAll(
        strengths,
        k -> k < count ? graph.edges.get(k).places.get(weakest[k]).strength : outwards(k - count));
    passingThrough().forEach(node -> strengths[count + node] = Double.POSITIVE_INFINITY);
    List<Integer> foreign = new ArrayList<>();
    IntStream.range(0, somata.length == 0 ? count : strengths.length)
        .filter(k -> k < count || strengths[k] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -strengths[k]))
        .forEachOrdered(
            k -> {
              if (k < count) {
                cut.set(k, !connected.join(graph.edges.get(k).from, graph.edges.get(k).to));
              } else if (connected.join(somata[0], k - count)) {
                foreign.add(k - count);
              }
            });

    IntStream.of(somata).forEach(this::grow);
    foreign.forEach(this::grow);
    Map<Integer, Integer> roots = new TreeMap<>();
    for (int node = 0; node < graph.nodes.size(); node++) {
      if ((somata.length == 0 || connected.find(node) != connected.find(somata[0]))
          && graph.degree(node) > 0) {
        roots.merge(
            graph.component(node),
            node,
            (one, other) -> stoutness(other) > stoutness(one) ? other : one);
      }
    }
    roots.values().forEach(this::grow);
  }

  /**
   * The strength with which a node is taken to lead to a soma beyond the border; 0 if it is not
   * there.
   */
  private double outwards(int node) {
    return graph.nodes.get(node).kind != Graph.Kind.BORDER
        ? 0
        : OUTSIDE
            * Stats.median(
                Vectors.map(
                    graph.edges.get(meeting.get(node).get(0) / 2).places, place -> place.strength));
  }

  /**
   * One end of each filament that runs from border to border and meets no soma: it is of a cell
   * elsewhere.
   */
  private IntStream passingThrough() {
    Map<Integer, List<Integer>> clipped = new TreeMap<>();
    Set<Integer> own = new HashSet<>();
    for (int node = 0; node < graph.nodes.size(); node++) {
      for (int end : meeting.get(node)) {
        List<Place> places = graph.edges.get(end / 2).places;
        int filament = places.get(end % 2 * (places.size() - 1)).filament;
        if (graph.nodes.get(node).kind == Graph.Kind.SOMA) {
          own.add(filament);
        } else if (graph.nodes.get(node).kind == Graph.Kind.BORDER) {
          clipped.computeIfAbsent(filament, none -> new ArrayList<>()).add(node);
        }
      }
    }
    clipped.keySet().removeAll(own);
    return clipped.values().stream()
        .filter(nodes -> nodes.size() > 1)
        .mapToInt(nodes -> nodes.get(0));
  }

  /** A tree without a soma starts at the end of its widest terminal edge. */
  private double stoutness(int node) {
    return graph.degree(node) == 1 ? graph.edges.get(meeting.get(node).get(0) / 2).width() : 0;
  }

  private void grow(int root) {
    Tree tree = new Tree(graph.nodes.get(root), graph.component(root));
    // Each is the end of an edge that is yet to be followed, the point that it leaves, and its
    // order.
    Deque<int[]> open = new ArrayDeque<>();
    onwards(root, -1).forEach(end -> open.push(new int[] {end, 0, 1}));
    while (!open.isEmpty()) {
      int[] at = open.pop();
      int index = at[0] / 2;
      Graph.Edge edge = graph.edges.get(index);
      List<Place> places = from(at[0]);
      int last = tree.add(at[1], places, at[2]);
      if (2 * places.size() >= edge.places.size() - 1) {
        treeOf[index] = trees.size();
        orders[index] = at[2];
      }
      if (!cut.get(index)) {
        int node = at[0] % 2 == 0 ? edge.to : edge.from;
        tree.clipped += graph.nodes.get(node).kind == Graph.Kind.BORDER ? 1 : 0;
        List<Integer> next = onwards(node, at[0] ^ 1);
        next.forEach(end -> open.push(new int[] {end, last, at[2] + (next.size() > 1 ? 1 : 0)}));
      }
    }
    trees.add(tree);
  }

  private List<Integer> onwards(int node, int entered) {
    return meeting.get(node).stream()
        .filter(end -> end != entered && !from(end).isEmpty())
        .collect(Collectors.toList());
  }

  /** The places of an edge from one of its ends, numbered 2 × edge + 0 or 1, as far as any cut. */
  private List<Place> from(int end) {
    List<Place> all = graph.edges.get(end / 2).places;
    int weak = weakest[end / 2];
    List<Place> places =
        new ArrayList<>(
            !cut.get(end / 2)
                ? all
                : end % 2 == 0 ? all.subList(0, weak) : all.subList(weak + 1, all.size()));
    if (end % 2 == 1) {
      Collections.reverse(places);
    }
    // What is left of an edge within its own width of the node is no branch.
    return cut.get(end / 2) && Place.length(places) < graph.edges.get(end / 2).width()
        ? Collections.emptyList()
        : places;
  }

  /** The index of the tree that has most of an edge. */
  public int tree(int edge) {
    return treeOf[edge];
  }

  /** Its order in that tree; 0 if it is too short to be part of any. */
  public int order(int edge) {
    return orders[edge];
  }
}

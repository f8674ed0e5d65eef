package gridless.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Makes one edge of those that follow each other without a branch, and numbers the nodes that are
 * left.
 */
final class Chains {
  private final List<Graph.Edge> pieces;
  private final double[][] centres;
  private final List<Soma> somata;
  private final BitSet border;

  /** The indices of the pieces at each node; twice if one has both ends there. */
  private final Map<Integer, List<Integer>> meeting = new TreeMap<>();

  private final BitSet used = new BitSet();
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final List<Graph.Node> nodes = new ArrayList<>();
  private final List<Graph.Edge> edges = new ArrayList<>();

  /** The first nodes are the somata, and the data end at those of {@code border}. */
  Chains(List<Graph.Edge> pieces, double[][] centres, List<Soma> somata, BitSet border) {
    this.pieces = pieces;
    this.centres = centres;
    this.somata = somata;
    this.border = border;
    for (int k = 0; k < pieces.size(); k++) {
      at(pieces.get(k).from).add(k);
      at(pieces.get(k).to).add(k);
    }
  }

  private List<Integer> at(int node) {
    return meeting.computeIfAbsent(node, none -> new ArrayList<>());
  }

  Graph graph() {
    for (int k = 0; k < somata.size(); k++) {
      keep(k, Graph.Kind.SOMA);
    }
    meeting.forEach(
        (node, own) -> {
          if (node >= somata.size() && own.size() != 2) {
            keep(
                node,
                own.size() > 2
                    ? Graph.Kind.BRANCH
                    : border.get(node) ? Graph.Kind.BORDER : Graph.Kind.END);
          }
        });
    meeting.forEach(
        (node, own) -> {
          if (numbers.containsKey(node)) {
            own.forEach(piece -> follow(node, piece));
          }
        });
    for (int piece = used.nextClearBit(0);
        piece < pieces.size();
        piece = used.nextClearBit(piece)) {
      keep(pieces.get(piece).from, Graph.Kind.RING);
      follow(pieces.get(piece).from, piece);
    }
    return new Graph(nodes, edges);
  }

  private void keep(int node, Graph.Kind kind) {
    numbers.put(node, nodes.size());
    nodes.add(
        new Graph.Node(centres[node], kind, kind == Graph.Kind.SOMA ? somata.get(node).radius : 0));
  }

  private void follow(int start, int first) {
    List<Place> places = new ArrayList<>();
    int node = start;
    for (int piece = first; !used.get(piece); ) {
      used.set(piece);
      Graph.Edge edge = pieces.get(piece);
      List<Place> own = new ArrayList<>(edge.places);
      if (edge.from != node) {
        Collections.reverse(own);
      }
      if (!places.isEmpty()) {
        // Both have the place where they meet, and the weaker counts.
        Place shared = places.remove(places.size() - 1);
        own.set(0, shared.strength < own.get(0).strength ? shared : own.get(0));
      }
      places.addAll(own);
      node = edge.from + edge.to - node;
      piece = numbers.containsKey(node) ? piece : at(node).get(0) + at(node).get(1) - piece;
    }
    if (!places.isEmpty()) {
      edges.add(
          new Graph.Edge(numbers.getOrDefault(start, 0), numbers.getOrDefault(node, 0), places));
    }
  }
}

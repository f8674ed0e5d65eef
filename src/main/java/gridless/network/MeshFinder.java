package gridless.network;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Finds the faces of a graph as it is drawn in the plane, by walking around each. */
public final class MeshFinder {
  /** More cells than a row has. A prime spreads their keys over a hash table. */
  private static final long ROW = 1_000_003;

  /** An edge is drawn through every so many of its places, which are at most a pixel apart. */
  private static final int STRIDE = 3;

  private static final double SLIGHT = 1e-9;

  private final List<double[]> corners = new ArrayList<>();

  /** The two corners of each straight piece. */
  private final List<int[]> pieces = new ArrayList<>();

  /** The corners at which others cross a piece. */
  private final Map<Integer, List<Integer>> crossings = new HashMap<>();

  /** The corners that each leads to. */
  private final List<List<Integer>> neighbours = new ArrayList<>();

  private MeshFinder(Graph graph) {
    graph.nodes.forEach(node -> corners.add(node.at));
    for (Graph.Edge edge : graph.edges) {
      int before = edge.from;
      for (int k = 1; k < edge.places.size() - 1; k += STRIDE) {
        // The slight shift keeps a corner from lying just on another piece, where it would cross
        // nothing.
        Place place = edge.places.get(k);
        corners.add(
            new double[] {
              place.at[0] + SLIGHT * place.radius * Math.cos(corners.size()),
              place.at[1] + SLIGHT * place.radius * Math.sin(corners.size())
            });
        pieces.add(new int[] {before, corners.size() - 1});
        before = corners.size() - 1;
      }
      pieces.add(new int[] {before, edge.to});
    }
  }

  /** The largest first. A sliver that the edges' own width would fill is none. */
  public static List<Mesh> of(Graph graph) {
    // Edges in space enclose no area.
    if (graph.nodes.stream().anyMatch(node -> node.at.length > 2)) {
      return Collections.emptyList();
    }
    MeshFinder finder = new MeshFinder(graph);
    finder.cross();
    finder.connect();
    finder.prune();
    double width = Stats.median(Vectors.map(graph.edges, Graph.Edge::width));
    List<Mesh> meshes = finder.faces();
    meshes.removeIf(mesh -> !(mesh.area > mesh.perimeter * width / 2));
    meshes.sort(Comparator.comparingDouble(mesh -> -mesh.area));
    return meshes;
  }

  private void cross() {
    double cell =
        4
                * Stats.median(
                    Vectors.map(
                        pieces,
                        piece -> MathArrays.distance(corners.get(piece[0]), corners.get(piece[1]))))
            + Double.MIN_NORMAL;
    Map<Long, List<Integer>> cells = new HashMap<>();
    for (int k = 0; k < pieces.size(); k++) {
      double[] from = corners.get(pieces.get(k)[0]);
      double[] to = corners.get(pieces.get(k)[1]);
      Set<Integer> near = new TreeSet<>();
      for (long y = (long) (Math.min(from[1], to[1]) / cell);
          y <= (long) (Math.max(from[1], to[1]) / cell);
          y++) {
        for (long x = (long) (Math.min(from[0], to[0]) / cell);
            x <= (long) (Math.max(from[0], to[0]) / cell);
            x++) {
          List<Integer> own = cells.computeIfAbsent(y * ROW + x, none -> new ArrayList<>());
          near.addAll(own);
          own.add(k);
        }
      }
      for (int other : near) {
        cross(k, other);
      }
    }
  }

  private void cross(int one, int other) {
    double[] a = corners.get(pieces.get(one)[0]);
    double[] b = corners.get(pieces.get(one)[1]);
    double[] c = corners.get(pieces.get(other)[0]);
    double[] d = corners.get(pieces.get(other)[1]);
    if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) {
      double share = side(c, d, a) / (side(c, d, a) - side(c, d, b));
      corners.add(new double[] {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])});
      IntStream.of(one, other)
          .forEach(
              piece ->
                  crossings
                      .computeIfAbsent(piece, none -> new ArrayList<>())
                      .add(corners.size() - 1));
    }
  }

  private static double side(double[] from, double[] to, double[] point) {
    return (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
  }

  private void connect() {
    corners.forEach(corner -> neighbours.add(new ArrayList<>(2)));
    for (int k = 0; k < pieces.size(); k++) {
      int before = pieces.get(k)[0];
      double[] start = corners.get(before);
      List<Integer> along = new ArrayList<>(crossings.getOrDefault(k, Collections.emptyList()));
      along.sort(
          Comparator.comparingDouble(corner -> MathArrays.distance(start, corners.get(corner))));
      along.add(pieces.get(k)[1]);
      for (int next : along) {
        if (next != before && !neighbours.get(before).contains(next)) {
          neighbours.get(before).add(next);
          neighbours.get(next).add(before);
        }
        before = next;
      }
    }
  }

  /** Removes what ends freely, which bounds nothing. */
  private void prune() {
    for (int start = 0; start < corners.size(); start++) {
      for (Integer at = start; neighbours.get(at).size() == 1; ) {
        Integer next = neighbours.get(at).remove(0);
        neighbours.get(next).remove(at);
        at = next;
      }
    }
  }

  private List<Mesh> faces() {
    for (int k = 0; k < corners.size(); k++) {
      double[] own = corners.get(k);
      if (neighbours.get(k).size() > 2) {
        neighbours
            .get(k)
            .sort(
                Comparator.comparingDouble(
                    other ->
                        -Math.atan2(
                            corners.get(other)[1] - own[1], corners.get(other)[0] - own[0])));
      }
    }
    List<Mesh> faces = new ArrayList<>();
    List<BitSet> walked =
        neighbours.stream().map(own -> new BitSet(own.size())).collect(Collectors.toList());
    for (int start = 0; start < corners.size(); start++) {
      for (int first = 0; first < neighbours.get(start).size(); first++) {
        List<double[]> around = new ArrayList<>();
        for (int at = start, way = first; !walked.get(at).get(way); ) {
          walked.get(at).set(way);
          around.add(corners.get(at));
          int next = neighbours.get(at).get(way);
          way = (neighbours.get(next).indexOf(at) + 1) % neighbours.get(next).size();
          at = next;
        }
        if (!around.isEmpty()) {
          faces.add(new Mesh(around));
        }
      }
    }
    return faces;
  }
}

package gridless.network;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

/** Graphs of drawn centrelines, without any fit. */
class GraphTest {
  private final List<Strand> strands = new ArrayList<>();
  private final List<End> ends = new ArrayList<>();
  private final List<Soma> somata = new ArrayList<>();

  private static double[] at(double... coordinates) {
    return coordinates;
  }

  /** Through some corners, with a radius of 1. Returns its index. */
  private int strand(ToDoubleFunction<double[]> amplitude, double[]... corners) {
    List<double[]> points = new ArrayList<>();
    for (int k = 1; k < corners.length; k++) {
      double[] from = corners[k - 1];
      double[] to = corners[k];
      int steps = (int) Math.ceil(MathArrays.distance(from, to));
      for (int j = k == 1 ? 0 : 1; j <= steps; j++) {
        double share = j / (double) steps;
        points.add(
            IntStream.range(0, from.length)
                .mapToDouble(d -> from[d] + share * (to[d] - from[d]))
                .toArray());
      }
    }
    strands.add(
        new Strand(
            strands.size(),
            points.toArray(double[][]::new),
            Vectors.map(points, p -> 1),
            Vectors.map(points, amplitude),
            Arrays.equals(corners[0], corners[corners.length - 1])));
    return strands.size() - 1;
  }

  private int strand(double[]... corners) {
    return strand(place -> 10, corners);
  }

  private void link(int strand, double[] from, int other, double[] to) {
    ends.add(new End(End.Kind.FILAMENT, strand, from, other, to, 1));
  }

  private Graph graph() {
    return Graph.of(strands, ends, somata);
  }

  private static List<Integer> counts(Graph graph) {
    return List.of(
        graph.counts.nodes(Graph.Kind.BRANCH),
        graph.counts.nodes(Graph.Kind.END),
        graph.counts.components(),
        graph.counts.loops());
  }

  @Test
  void aCrossingIsNoNodeButEnclosesAMesh() {
    for (int side : new int[] {10, 40}) {
      strand(at(0, side), at(50, side));
      strand(at(side, 0), at(side, 50));
    }
    assertEquals(List.of(0, 8, 4, 0), counts(graph()));
    List<Mesh> meshes = MeshFinder.of(graph());
    assertArrayEquals(new double[] {900}, Vectors.map(meshes, mesh -> mesh.area), 1e-6);
    assertArrayEquals(at(25, 25), meshes.get(0).centroid, 1e-6);
  }

  @Test
  void aBranchInSpaceIsANodeAndItsGapCountsAsLength() {
    int stem = strand(at(0, 0, 0), at(40, 0, 0));
    link(strand(at(20, 0, 3), at(20, 0, 30)), at(20, 0, 3), stem, at(20, 0, 0));
    assertEquals(List.of(1, 3, 1, 0), counts(graph()));
    assertArrayEquals(
        at(20, 20, 30),
        graph().edges.stream().mapToDouble(edge -> edge.length).sorted().toArray(),
        1e-9);
  }

  @Test
  void twoEndsThatMeetMakeOneEdgeAndThreeMakeOneNode() {
    int first = strand(at(0, 0), at(20, 0));
    int second = strand(at(22, 0), at(40, 0));
    link(first, at(20, 0), second, at(22, 0));
    link(second, at(22, 0), first, at(20, 0));
    assertArrayEquals(at(40), Vectors.map(graph().edges, edge -> edge.length), 1e-9);
    link(strand(at(21, 2), at(21, 30)), at(21, 2), first, at(20, 0));
    assertEquals(List.of(1, 3, 1, 0), counts(graph()));
  }

  @Test
  void aRingIsOneLoopAndIsCutAtItsWeakestPlace() {
    strand(
        place -> 1 + MathArrays.distance(place, at(30, 15)),
        at(0, 0),
        at(30, 0),
        at(30, 30),
        at(0, 30),
        at(0, 0));
    assertEquals(List.of(0, 0, 1, 1), counts(graph()));
    Tree tree = new Forest(graph()).trees.get(0);
    assertEquals(118, tree.length(), 1e-9);
    tree.branches()
        .forEach(branch -> assertArrayEquals(at(30, 15), branch.get(branch.size() - 1).at, 1.01));
  }

  private void neuron() {
    somata.add(new Soma(at(0, 0), 5));
    int stem = strand(at(5, 0), at(45, 0));
    int side = strand(at(15, 0), at(15, 30));
    link(side, at(15, 0), stem, at(15, 0));
    link(strand(at(15, 20), at(8, 20)), at(15, 20), side, at(15, 20));
    strand(at(-5, 0), at(-24, 0));
  }

  @Test
  void aTreeHasItsOrdersPathsAndShollProfile() {
    neuron();
    Tree tree = new Forest(graph()).trees.get(0);
    assertEquals(
        List.of(2, 2, 4, 3),
        List.of(tree.stems(), tree.branchPoints(), tree.tips(), tree.highestOrder()));
    assertEquals(40 + 30 + 7 + 19, tree.length(), 1e-9);
    assertEquals(40, tree.longestPath(), 1e-9);
    assertArrayEquals(new int[] {2, 4, 2, 1, 0}, tree.sholl(11));
  }

  @Test
  void anAxonFromBorderToBorderIsOfAnotherCellEvenIfATipTouchesIt() {
    neuron();
    int axon = strand(at(46, -50), at(46, 50));
    link(0, at(45, 0), axon, at(46, 0));
    assertEquals(197, new Forest(graph()).trees.get(0).length(), 0.1);
    for (double[] end : List.of(at(46, -50), at(46, 50))) {
      ends.add(new End(End.Kind.BORDER, axon, end, axon, end, Double.NaN));
    }
    assertArrayEquals(at(96, 100), Vectors.map(new Forest(graph()).trees, Tree::length), 1.1);
  }

  @Test
  void twoSomataPartAtTheWeakestPlaceBetweenThem() {
    somata.addAll(List.of(new Soma(at(0, 0), 5), new Soma(at(100, 0), 5)));
    strand(place -> 1 + Math.abs(place[0] - 30), at(5, 0), at(95, 0));
    assertArrayEquals(at(24, 64), Vectors.map(new Forest(graph()).trees, Tree::length), 1e-9);
  }

  @Test
  void aRegionClipsEdgesWithoutMakingEndPoints() {
    neuron();
    Graph part = graph().within(place -> place[0] > 9.5);
    assertEquals(List.of(2, 2, 1, 0), counts(part));
    assertEquals(35 + 30 + 5, part.counts.length(), 1e-9);
  }

  @Test
  void onlyTractsOfAWholePulseGiveAForksLength() {
    var origin =
        new Replication(
            List.of(at(0, 10, 1), at(10, 40, 0), at(40, 54, 1), at(70, 80, 0)), 100, true, true);
    assertEquals("BAB-A", origin.pattern());
    assertTrue(origin.isClipped());
    assertArrayEquals(
        at(0.6, Double.NaN, 14),
        at(origin.ratio(), origin.forkLength(0), origin.forkLength(1)),
        1e-9);
  }
}

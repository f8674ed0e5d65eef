package gridless;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.numeric.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From an image to its graph, through the API. */
class NetworkGraphTest {
  private static Detection<Filament> found(Canvas canvas) {
    return FilamentDetector.detect(canvas.noise(1, 1).image(), SegmentOptions.defaults());
  }

  private static NetworkGraph graph(Canvas canvas) {
    Detection<Filament> found = found(canvas);
    return Network.ofFilaments(found, found.objects(), canvas.image()).graph(Scale.PIXELS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {35, 90, 140})
  void aKinkedMoleculeIsOneWithItsAngle(double degrees) {
    double turn = Math.toRadians(degrees);
    List<Filament> found =
        found(
                new Canvas(120, 90)
                    .segment(20, 25, 65, 25, 25, 1.5)
                    .segment(65, 25, 65 + 45 * Math.cos(turn), 25 + 45 * Math.sin(turn), 25, 1.5))
            .objects();
    assertArrayEquals(new double[] {90}, Vectors.map(found, Filament::length), 1);
    List<SharpBend> bends = found.get(0).bends(Scale.PIXELS);
    assertArrayEquals(new double[] {degrees}, Vectors.map(bends, SharpBend::angle), 3);
    assertEquals(45, bends.get(0).distance(), 1.5);
  }

  @Test
  void aProteinLeavesItsMoleculeWhole() {
    Detection<Filament> found =
        found(
            new Canvas(140, 80)
                .segment(15, 30, 70, 30, 12, 1.4)
                .segment(70, 30, 115, 60, 12, 1.4)
                .spot(70, 30, 60, 3.5)
                .spot(30, 60, 30, 2));
    assertArrayEquals(new double[] {109}, Vectors.map(found.objects(), Filament::length), 3);
    Spot free = found.spots().get(found.spots().size() - 1);
    assertArrayEquals(new double[] {30, 60}, new double[] {free.x(), free.y()}, 0.2);
    assertEquals(30 * 2 * Math.PI * 4, free.intensity(), 60);
  }

  @Test
  void aWideRingIsClosedWithoutABend() {
    List<Filament> found =
        found(
                new Canvas(80, 80)
                    .add((x, y) -> 30 * Canvas.bell((Math.hypot(x - 40, y - 40) - 13) / 4)))
            .objects();
    assertEquals(List.of(true), found.stream().map(Filament::isClosed).toList());
    assertEquals(2 * Math.PI * 13, found.get(0).length(), 8);
    assertEquals(List.of(), found.get(0).bends(Scale.PIXELS));
  }

  @Test
  void faintBranchesReachABrightStem() {
    var canvas = new Canvas(200, 110).segment(10, 55, 190, 55, 140, 3);
    for (int k = 0; k < 8; k++) {
      canvas.segment(30 + 20 * k, 55, 35 + 20 * k, k % 2 == 0 ? 25 : 85, 9, 1.3);
    }
    NetworkGraph.Counts counts = graph(canvas).totals();
    assertTrue(counts.branchPoints() >= 7, counts.branchPoints() + " of 8");
    assertEquals(counts.branchPoints() + 2, counts.endPoints(), "each is on the stem");
  }

  @Test
  void aDarkGapBetweenTwoFilamentsStaysOpen() {
    assertEquals(
        2,
        graph(
                new Canvas(120, 90)
                    .segment(10, 20, 110, 20, 15, 1.4)
                    .segment(60, 35, 60, 80, 15, 1.4))
            .components()
            .size());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aNeuronHasItsSomaAndNotTheAxonThatCrossesIt(int sign) {
    var canvas =
        new Canvas(160, 140)
            .add((x, y) -> 60 / (1 + Math.exp(Math.hypot(x - 70, y - 70) - 12)))
            .segment(70, 58, 70, 10, 20, 1.3)
            .segment(70, 35, 95, 12, 15, 1.3)
            .segment(82, 70, 145, 70, 20, 1.3)
            .segment(60, 77, 20, 105, 20, 1.3)
            .segment(125, -5, 115, 145, 25, 1.3)
            .map(value -> sign * value);
    Detection<Filament> found = found(canvas);
    assertArrayEquals(new double[] {12}, Vectors.map(found.somata(), CellBody::radius), 1);
    assertTrue(
        found.objects().stream()
            .flatMap(filament -> filament.points().stream())
            .allMatch(point -> Math.hypot(point.x() - 70, point.y() - 70) > 11));
    NetworkGraph.Arbour tree =
        Network.ofFilaments(found, found.objects(), canvas.image())
            .graph(Scale.of(0.5, 0.5))
            .trees()
            .get(0);
    assertEquals(List.of(3, 1, 4), List.of(tree.stems(), tree.branchPoints(), tree.tips()));
    assertEquals((48 + 34 + 63 + 49) / 2.0, tree.length(), 3);
    assertArrayEquals(new int[] {3, 4, 1, 0}, tree.sholl(12));
  }

  @Test
  void neitherASlopeNorACellWithItsOwnNetworkIsASoma() {
    var slope = new Canvas(200, 100).segment(20, 50, 180, 50, 20, 1.5).add((x, y) -> 0.2 * x);
    var cell =
        new Canvas(240, 120)
            .add((x, y) -> 60 / (1 + Math.exp(Math.hypot(x - 60, y - 60) - 40)))
            .segment(100, 60, 230, 60, 20, 1.3);
    IntStream.range(0, 7).forEach(k -> cell.segment(33, 36 + 8 * k, 87, 36 + 8 * k, 20, 1.3));
    assertEquals(
        List.of(),
        Stream.of(slope, cell).flatMap(canvas -> found(canvas).somata().stream()).toList());
  }

  @Test
  void aPatchOfBackgroundKeepsTheFilamentThatEndsInIt() {
    Detection<Filament> found =
        found(
            new Canvas(220, 120)
                .add((x, y) -> 25 / (1 + Math.exp((Math.hypot(x - 60, y - 60) - 30) / 2)))
                .segment(50, 60, 200, 60, 20, 1.3));
    assertEquals(List.of(), found.somata());
    assertEquals(150, found.objects().get(0).length(), 2);
  }

  @Test
  void aRegionsTotalsAreOfWhatLiesInIt() {
    Detection<Filament> found = found(new Canvas(120, 60).segment(10, 30, 110, 30, 15, 1.4));
    NetworkTotals left =
        Network.ofFilaments(found, found.objects())
            .totals(Scale.of(2, 2), new Canvas(120, 60).add((x, y) -> x < 50 ? 1 : 0).image());
    assertEquals(4 * 50 * 60, left.area());
    assertEquals(2 * 39.5, left.length(), 1.5);
  }

  @Test
  void labelsThatStainTheWholeFibreAreToldByTheirShares() {
    Canvas first =
        new Canvas(240, 50)
            .segment(10, 25, 230, 25, 5, 1.3)
            .segment(60, 25, 100, 25, 15, 1.3)
            .noise(1, 2);
    Canvas second =
        new Canvas(240, 50)
            .segment(10, 25, 230, 25, 10, 1.3)
            .segment(100, 25, 170, 25, 30, 1.3)
            .noise(1, 3);
    Canvas counterstain = new Canvas(240, 50).segment(10, 25, 230, 25, 20, 1.3);
    Detection<Filament> found = found(counterstain);
    Network network = Network.ofFilaments(found, found.objects());
    List<Network.Channel> channels =
        Stream.of(counterstain, first, second).map(canvas -> network.in(canvas.image())).toList();
    assertArrayEquals(new int[] {1, 2}, Network.likeliestLabels(channels));
    DnaFibre fibre = network.dnaFibres(channels.get(1), channels.get(2), Scale.PIXELS).get(0);
    assertEquals("AB", fibre.pattern());
    assertArrayEquals(
        new double[] {50, 40, 70},
        new double[] {fibre.tracts(1).get(0).from(), fibre.length(1), fibre.forkLength(2)},
        1.5);
  }
}

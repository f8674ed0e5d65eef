package gridless;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.Recipe;
import gridless.simulate.StackScene;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.imglib2.parallel.Parallelization;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;

class FilamentDetector3DTest {
  private static final StackOptions OPTIONS = StackOptions.forVoxels(1, 1, Tubes.DEPTH);

  private static Detection<Filament3D> detect(Tubes stack) {
    return FilamentDetector3D.detect(stack.voxels(), OPTIONS);
  }

  private static void assertLengths(
      Detection<Filament3D> found, double tolerance, double... lengths) {
    assertEquals(lengths.length, found.objects().size(), found.objects().toString());
    assertArrayEquals(
        lengths,
        found.objects().stream().mapToDouble(Filament3D::length).sorted().toArray(),
        tolerance);
  }

  @Test
  void tubesInAnyDirectionAreWholeAndThoseAtOtherDepthsDoNotTouch() {
    Tubes stack = Tubes.three(10).noise(1);
    Detection<Filament3D> found = detect(stack);
    assertLengths(found, 1, 30, 50, 50);
    assertEquals(Tubes.SIGMA, found.sigma(), 0.05);
    assertEquals(Tubes.AXIAL / Tubes.DEPTH, found.axialSigma(), 0.05);
    assertEquals(1, found.noise(), 0.35);
    assertEquals(List.of(), Network3D.of(found, found.objects(), stack.voxels()).junctions());
    Filament3D upper =
        found.objects().stream()
            .filter(one -> one.points().get(0).x() < 8)
            .findFirst()
            .orElseThrow();
    upper
        .points()
        .forEach(
            point ->
                assertEquals(
                    0,
                    Math.hypot(point.y() - 30, Tubes.DEPTH * (point.z() - 7)),
                    3 * point.offsetError()));
    assertEquals(
        10 * 2 * Math.PI * Tubes.SIGMA * Tubes.AXIAL / Tubes.DEPTH,
        upper.amplitude(),
        3 * upper.amplitudeError());
    assertEquals(
        90, found.objects().stream().mapToDouble(Filament3D::meanTilt).max().orElseThrow(), 3);
    assertTrue(found.objects().stream().allMatch(one -> one.confidence() > 0.9));
    assertTrue(found.unresolved() < 0.05);
  }

  @Test
  void aMirroredStackAndMoreThreadsGiveTheSame() {
    Tubes stack = Tubes.three(4).noise(2);
    Detection<Filament3D> one = Parallelization.runSingleThreaded(() -> detect(stack));
    assertEquals(
        one.objects().toString(),
        Parallelization.runWithNumThreads(4, () -> detect(stack)).objects().toString());
    assertLengths(
        FilamentDetector3D.detect(
            Views.invertAxis(Views.invertAxis(stack.voxels(), 0), 2), OPTIONS),
        0.5,
        one.objects().stream().mapToDouble(Filament3D::length).sorted().toArray());
  }

  @Test
  void darkTubesAreFound() {
    Detection<Filament3D> found = detect(Tubes.three(-8).noise(3).map(value -> value + 100));
    assertEquals(Polarity.DARK, found.polarity());
    assertLengths(found, 1, 30, 50, 50);
  }

  @Test
  void aTubeThatIsLowerThanTheNoiseIsFound() {
    assertLengths(detect(new Tubes(96, 20).tube(0.7, 8, 10, 12, 88, 70, 26).noise(4)), 12, 101);
  }

  @Test
  void beadsAreSpots() {
    Detection<Filament3D> found =
        detect(
            new Tubes(64, 24)
                .bead(12, 15, 15, 20)
                .bead(20, 45, 20, 30)
                .tube(8, 8, 45, 22, 56, 45, 22)
                .noise(5));
    assertLengths(found, 1, 48);
    assertEquals(
        List.of(15L, 10L), found.spots().stream().map(spot -> Math.round(spot.z())).toList());
    assertEquals(List.of(), detect(new Tubes(64, 24).noise(6)).objects());
  }

  @Test
  void aThickSaturatedTrunkOnZerosIsOneFilament() {
    Tubes stack =
        new Tubes(96, 32)
            .thick(3000, 1.6, 8, 20, 30, 88, 20, 30)
            .tube(400, 8, 50, 30, 88, 50, 30)
            .tube(400, 8, 75, 30, 88, 75, 30)
            .map(value -> Math.min(255, Math.floor(value)));
    Detection<Filament3D> found = detect(stack);
    assertEquals(3, found.objects().size(), found.objects().toString());
  }

  @Test
  void aBranchIsANodeOfTheGraph() {
    Tubes stack =
        new Tubes(64, 24).tube(12, 6, 20, 12, 58, 20, 12).tube(8, 30, 20, 12, 40, 52, 36).noise(7);
    Detection<Filament3D> found = detect(stack);
    Network3D network = Network3D.of(found, found.objects(), stack.voxels());
    assertEquals(1, network.junctions().size());
    assertEquals(6, network.junctions().get(0).z(), 0.7);
    assertEquals(
        1, network.graph(Scale.PIXELS).nodes().stream().filter(node -> node.degree() > 2).count());
    assertEquals(64 * 64 * 24 * Tubes.DEPTH, network.volume(Scale.PIXELS), 1e-6);
  }

  @Test
  void aWideFieldStackOfCurvesIsTraced() {
    var scene = new StackScene(new Recipe(96, 96, 6, 1.3, 8), 30, 0, true, 1);
    List<Filament3D> found =
        FilamentDetector3D.detect(scene.voxels(), StackOptions.forVoxels(1, 1, StackScene.DEPTH))
            .objects();
    long whole =
        found.stream()
            .filter(
                one ->
                    scene
                        .match(
                            one.points().stream()
                                .map(p -> new double[] {p.x(), p.y(), p.z() * StackScene.DEPTH})
                                .toList())
                        .isPresent())
            .count();
    assertTrue(2 * whole >= 0.8 * (6 + found.size()), whole + " of " + found.size());
  }

  @Test
  void givenWidthsAreKept() {
    Detection<Filament3D> found =
        FilamentDetector3D.detect(
            Tubes.three(10).noise(1).voxels(), OPTIONS.withSigma(1.5).withAxialSigma(1.6));
    assertEquals(1.5, found.objects().get(0).sigma(), 0.01);
    assertEquals(1.6 * Tubes.DEPTH, found.objects().get(0).axialSigma(), 0.02);
  }

  @Test
  void whatCannotBeSearchedIsRefusedAtOnce() {
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> detect(new Tubes(32, 3)))
            .getMessage()
            .contains("at least 4 slices"));
    var huge =
        Views.interval(
            Views.extendZero(new Tubes(8, 8).voxels()),
            Intervals.createMinSize(0, 0, 0, 8000, 8000, 8000));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> FilamentDetector3D.detect(huge, OPTIONS))
            .getMessage()
            .matches("this stack needs a heap of \\d+ MB.*"));
    Monitor cancelling =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> FilamentDetector3D.detect(Tubes.three(5).voxels(), OPTIONS, cancelling));
  }
}

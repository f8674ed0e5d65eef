package gridless;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.dynamics.Kinetics;
import gridless.dynamics.TrackSummary;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Stroke;
import java.util.Comparator;
import java.util.List;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;

/** A Java caller gets the numbers that are published, at any scale. */
class MeasurementsTest {
  private static final Scale OBLONG = Scale.of(0.1, 0.2);

  private static Canvas drawn(double[]... lines) {
    var canvas = new Canvas(128, 100);
    for (double[] ends : lines) {
      SegmentScenes.draw(
          new Stroke(ends[0], ends[1], ends[2], ends[3], 60, 1.4),
          share -> 1,
          canvas.pixels,
          canvas.width);
    }
    return canvas.noise(1, 1);
  }

  @Test
  void aNetworkHasItsJunctionsTotalsAndTractsWhereverTheImageLies() {
    var image =
        Views.translate(
            drawn(new double[] {14, 50, 114, 50}, new double[] {40, 20, 100, 80}).image(),
            -300,
            700);
    var found = FilamentDetector.detect(image, SegmentOptions.defaults());
    List<Filament> filaments =
        found.objects().stream().sorted(Comparator.comparingDouble(f -> -f.length())).toList();
    var network = Network.ofFilaments(found, filaments);

    Junction crossing = network.junctions().get(0);
    assertEquals(1, network.junctions().size());
    assertFalse(crossing.isBranch());
    assertEquals(70 - 300, crossing.x(), 0.3);
    assertEquals(Math.toDegrees(Math.atan(2)), crossing.angle(OBLONG), 1);

    double diagonal = Math.hypot(6, 12);
    assertEquals(diagonal, filaments.get(1).length(OBLONG), 0.1);
    NetworkTotals totals = network.totals(OBLONG);
    assertEquals(12.8 * 20, totals.area(), 1e-9);
    assertEquals((10 + diagonal) / 256, totals.density(), 1e-3);
    assertEquals(1 / (10 + diagonal), totals.junctionDensity(), 1e-3);

    Network.Channel other =
        network.in(Views.translate(drawn(new double[] {14, 50, 54, 50}).image(), -300, 700));
    List<Tract> tracts = other.tracts(OBLONG);
    assertEquals(List.of(0), tracts.stream().map(Tract::filament).toList());
    assertEquals(4, tracts.get(0).length(), 0.2);
    assertEquals(0.4 * 60 / Math.sqrt(2 * Math.PI) / 1.4, other.netIntensity(0), 0.6);

    NetworkTotals one = Network.ofFilaments(found, filaments.subList(0, 1)).totals(OBLONG);
    assertEquals(0, one.junctionDensity());
    assertEquals(
        1 - (1 - found.unresolved()) * 100 / (100 + 60 * Math.sqrt(2)), one.unresolved(), 0.005);
  }

  @Test
  void runsAreSummedUpByDirection() {
    var found =
        KymographDetector.detect(
            drawn(
                    new double[] {10, 10, 50, 90},
                    new double[] {90, 10, 70, 50},
                    new double[] {110, 10, 110, 50})
                .image(),
            SegmentOptions.defaults());
    Scale scale = Scale.of(0.1, 0.1).withInterval(0.5);
    RunTotals forwards = RunTotals.of(found.objects(), Run.Direction.POSITIVE, scale, 0);
    assertEquals(1, forwards.count());
    assertEquals(0.1, forwards.meanVelocity(), 0.002);
    assertEquals(4, forwards.meanDistance(), 0.15);
    assertEquals(0.5, forwards.timeShare(), 0.02);
    assertTrue(Double.isNaN(forwards.velocityDeviation()));
    assertEquals(3, RunTotals.of(found.objects(), Run.Direction.PAUSE, scale, 0.2).count());
  }

  @Test
  void aCatastropheIsATurnOfOneEndWithOrWithoutAPause() {
    var summary = new TrackSummary(2);
    summary.addTrack(Kinetics.Kind.DYNAMIC, 30, 0);
    summary.addPhase(1, 1, 10, 0.1);
    summary.addPhase(2, -1, 5, -1);
    summary.addPhase(2, 1, 10, 0.3);
    summary.addPhase(2, 0, 3, 0);
    summary.addPhase(2, -1, 5, -2);
    summary.addTrack(Kinetics.Kind.STUCK, 10, 0);
    assertEquals(0.2, summary.rate(1), 1e-12);
    assertEquals(1 / 40.0, summary.frequency(1), 1e-12);
    assertEquals(1 / 20.0, summary.frequency(-1), 1e-12);
    assertEquals(0.25, summary.stuckShare());
  }

  @Test
  void aScaleOfNothingIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> Scale.of(0, 1));
    assertThrows(IllegalArgumentException.class, () -> OBLONG.withInterval(Double.NaN));
  }
}

package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.imagej.Sample;
import gridless.imagej.Simulation;
import gridless.imagej.result.ImageResult;
import gridless.simulate.AssayScenes;
import gridless.simulate.Stroke;
import gridless.simulate.WedgeScene;
import gridless.table.Table;
import ij.IJ;
import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.plugin.Plugin;

/** Each sample gives its true numbers, if it is analysed as the Log says. */
public class SamplesTest {
  public static ImageResult analysed(Sample sample) {
    return analysed(sample, Sample.SEED);
  }

  public static ImageResult analysed(Sample sample, long seed) {
    IJ.resetEscape();
    String word =
        FileCommand.all().stream()
            .filter(
                c -> c.getClass().getAnnotation(Plugin.class).menuPath().endsWith(sample.command))
            .findFirst()
            .orElseThrow()
            .word();
    return ReviewTest.session(word, sample.options, sample.image(seed)).review.results();
  }

  public static double microns(List<Stroke> truth) {
    return Simulation.PIXEL * truth.stream().mapToDouble(Stroke::length).sum();
  }

  @Test
  void theMenuOffersEachSample() {
    assertEquals(
        Stream.of(Sample.values()).map(Sample::word).toList(),
        List.of(Key.of(SamplesCommand.class).get(0).syntax().split("\\|")));
  }

  @Test
  void eachCellHasItsLength() {
    List<Stroke> truth = AssayScenes.cells(Sample.SEED).truth;
    assertArrayEquals(
        new double[] {
          microns(truth.subList(0, 5)),
          microns(truth.subList(5, 14)),
          microns(truth.subList(14, 27))
        },
        analysed(Sample.CELLS).extras.get("totals").numbers("TotalLength"),
        3);
  }

  @Test
  void theSavedImageKeepsTheOutlinesAndNoResults(@TempDir Path folder) throws IOException {
    ReviewSession session =
        ReviewTest.session("filaments", "regions=overlay", Sample.CELLS.image(Sample.SEED));
    session.review.results().showOverlay();
    session.files(folder).write(session.review.results(), "", 0);
    assertEquals(
        List.of("cell 1", "cell 2", "cell 3"),
        Stream.of(IJ.openImage(folder + "/cells.tif").getOverlay().toArray())
            .map(Roi::getName)
            .toList());
  }

  @Test
  void theNeuronsTreeLeavesOutTheAxon() {
    ImageResult results = analysed(Sample.NEURON);
    assertEquals(2, results.extras.get("totals").number(0, "Components"));
    Table trees = results.extras.get("trees");
    assertArrayEquals(new double[] {8}, trees.numbers("Tips"));
    assertEquals(
        microns(AssayScenes.neuron(Sample.SEED).truth.subList(0, 8)), trees.number(0, "Length"), 2);
  }

  @Test
  void eachFibreHasItsRatio() {
    var labels = AssayScenes.dna(Sample.SEED);
    assertArrayEquals(
        IntStream.range(0, 6)
            .mapToDouble(
                k -> labels.get(1).truth.get(k).length() / labels.get(0).truth.get(k).length())
            .sorted()
            .toArray(),
        Arrays.stream(analysed(Sample.DNA).extras.get("fibres").numbers("Ratio"))
            .sorted()
            .toArray(),
        0.06);
  }

  @Test
  void theMicrotubuleGrowsAtItsRate() {
    assertEquals(
        WedgeScene.GROWTH * Simulation.PIXEL / 2,
        analysed(Sample.DYNAMICS).extras.get("totals").number(0, "PlusGrowthRate"),
        0.001);
  }

  @Test
  void separateFilamentsAreNotJoinedAcrossTheDark() {
    Table ends = analysed(Sample.STACK).extras.get("ends");
    assertEquals(
        0,
        IntStream.range(0, ends.rows.size())
            .filter(row -> ends.number(row, "Gap") > 1 && ends.number(row, "Light") < 0.2)
            .count());
  }

  @Test
  void theOthersShowTheirEightObjects() {
    assertEquals(8, analysed(Sample.STACK).table.rows.size());
    assertEquals(8, analysed(Sample.KYMOGRAPH).extras.get("tracks").rows.size());
    assertEquals(8, analysed(Sample.GLIDING).extras.get("tracks").rows.size());
  }
}

package gridless.bench;

import gridless.command.SamplesTest;
import gridless.imagej.Sample;
import gridless.simulate.AssayScenes;
import gridless.simulate.Scene;
import gridless.simulate.Stroke;
import gridless.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The relative errors of the numbers that are published for cells, neurons and DNA fibres. */
final class AssayTable {
  private static final int DRAWS = 12;

  private final Map<String, List<Double>> errors = new LinkedHashMap<>();

  private AssayTable() {}

  static String make() {
    var table = new AssayTable();
    for (long seed = Sample.SEED + 1; seed <= Sample.SEED + DRAWS; seed++) {
      table.addCells(seed);
      table.addNeuron(seed);
      table.addFibres(seed);
    }
    var text = new StringBuilder(Validation.head("Measure", "Mean error", "Worst"));
    table.errors.forEach(
        (measure, all) ->
            text.append(
                Validation.row(
                    measure,
                    Validation.percent(
                        all.stream().mapToDouble(error -> error).average().orElseThrow()),
                    Validation.percent(
                        all.stream().mapToDouble(error -> error).max().orElseThrow()))));
    return text.toString();
  }

  private void add(String measure, double found, double truth) {
    errors.computeIfAbsent(measure, key -> new ArrayList<>()).add(Math.abs(found / truth - 1));
  }

  private void addCells(long seed) {
    Table totals = SamplesTest.analysed(Sample.CELLS, seed).extras.get("totals");
    List<Stroke> truth = AssayScenes.cells(seed).truth;
    List<int[]> cells = AssayScenes.cellBounds();
    for (int k = 0; k < cells.size(); k++) {
      int[] cell = cells.get(k);
      double radius = cell[2] / 2.0;
      add(
          "A cell's length of filaments",
          totals.number(k, "TotalLength"),
          SamplesTest.microns(
              truth.stream()
                  .filter(
                      f -> Math.hypot(f.x1 - cell[0] - radius, f.y1 - cell[1] - radius) < radius)
                  .toList()));
    }
  }

  private void addNeuron(long seed) {
    Table trees = SamplesTest.analysed(Sample.NEURON, seed).extras.get("trees");
    List<Stroke> truth = AssayScenes.neuron(seed).truth;
    List<Stroke> neurites = truth.subList(0, truth.size() - 1);
    add("A tree's length", StatUtils.sum(trees.numbers("Length")), SamplesTest.microns(neurites));
    add("Its branch points", StatUtils.sum(trees.numbers("BranchPoints")), neurites.size() / 2.0);
  }

  private void addFibres(long seed) {
    List<Scene> labels = AssayScenes.dna(seed);
    List<Stroke> first = labels.get(0).truth;
    double[] ratios =
        IntStream.range(0, first.size())
            .mapToDouble(k -> labels.get(1).truth.get(k).length() / first.get(k).length())
            .toArray();
    add(
        "The median ratio of DNA tracts",
        SamplesTest.analysed(Sample.DNA, seed).extras.get("totals").number(0, "MedianRatio"),
        StatUtils.percentile(ratios, 50));
  }
}

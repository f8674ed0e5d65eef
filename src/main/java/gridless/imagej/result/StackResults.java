package gridless.imagej.result;

import gridless.Detection;
import gridless.Filament3D;
import gridless.Network;
import gridless.Network3D;
import gridless.imagej.Shapes;
import gridless.imagej.Source;
import gridless.network.StackIntensities;
import gridless.table.GraphTables;
import gridless.table.NetworkTables;
import gridless.table.Recount;
import gridless.table.StackTables;
import gridless.table.Table;
import gridless.table.Units;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.util.MathArrays;

/** Makes the {@link PlaneResult} of the filaments of a stack. */
public final class StackResults {
  /** The key of the axial width, in slices, among what was estimated. */
  public static final String AXIAL = "sigmaz";

  private StackResults() {}

  public static PlaneResult of(Detection<Filament3D> found, Source source, Units units) {
    Network3D network = Network3D.of(found, found.objects(), source.voxels());
    Map<Integer, Network.Channel> channels = new TreeMap<>();
    Map<Integer, ToDoubleFunction<double[]>> intensities = new TreeMap<>();
    for (Source each : source.withoutSelection().everyChannel()) {
      RandomAccessibleInterval<FloatType> voxels = each.voxels();
      channels.put(each.channel, network.in(voxels));
      intensities.put(each.channel, new StackIntensities(voxels, new double[] {1, 1, 1}, 1)::at);
    }
    StackTables tables = new StackTables(found.objects(), network, channels, source.label(), units);
    PlaneResult report =
        new PlaneResult(
            "filament",
            source,
            found,
            tables.filaments(),
            found.objects().stream()
                .map(
                    filament ->
                        sections(
                            filament.points().stream()
                                .map(point -> new double[] {point.x(), point.y(), point.z()})
                                .collect(Collectors.toList()),
                            found.axialSigma(),
                            source.image.getNSlices()))
                .collect(Collectors.toList()));
    report.units = units;
    report.extras.put(Table.POINTS, tables.points(intensities));
    report.extras.put(NetworkTables.JUNCTIONS, tables.junctions());
    report.extras.put(NetworkTables.TRACTS, tables.tracts());
    report.extras.put(NetworkTables.TOTALS, tables.totals());
    report.present = Recount.presentLength(report.extras);
    report.extras.put(NetworkTables.ENDS, tables.ends());
    report.extras.put(
        NetworkTables.SPOTS, NetworkTables.spots(found.spots(), source.label(), units));
    report.extras.put(GraphTables.TREES, NetworkTables.somata(found.somata(), units));
    report.solver.keySet().retainAll(Collections.singleton("stop"));
    String polarity = Table.word(source.translate(found.polarity()));
    report.estimated.put("sigma", found.sigma());
    report.estimated.put(AXIAL, found.axialSigma());
    report.estimated.put("polarity", polarity);
    report.estimated.put("noise", found.noise());
    ObjectResults.withWeights(report)
        .say(
            "; polarity %s, sigma %.3g px, along z %.3g slices, noise %.3g",
            polarity, found.sigma(), found.axialSigma(), found.noise());
    return ObjectResults.withDoubts(report, polarity);
  }

  /**
   * For each slice, the stretches of a line of voxels that are within so many slices of it; the
   * longest first.
   */
  static List<Roi> sections(List<double[]> points, double depth, int slices) {
    double reach = Math.max(0.5, depth);
    DoubleSummaryStatistics range =
        points.stream().mapToDouble(point -> point[2]).summaryStatistics();
    List<Roi> sections = new ArrayList<>();
    for (int slice = (int) Math.max(0, range.getMin() - reach);
        slice < Math.min(slices, range.getMax() + reach + 1);
        slice++) {
      for (int from = 0; from < points.size(); from++) {
        int to = from;
        while (to < points.size() && Math.abs(points.get(to)[2] - slice) <= reach) {
          to++;
        }
        if (to > from) {
          sections.add(
              section(points.subList(Math.max(0, from - 1), Math.min(points.size(), to + 1))));
          sections.get(sections.size() - 1).setPosition(slice + 1);
        }
        from = to;
      }
    }
    sections.sort(Comparator.comparingDouble(roi -> -roi.getLength()));
    return sections;
  }

  /** What runs along z is drawn a pixel wide, so that it shows. */
  private static Roi section(List<double[]> points) {
    double[][] line =
        points.stream().map(point -> Arrays.copyOf(point, 2)).toArray(double[][]::new);
    double[] middle = line[line.length / 2];
    return Shapes.polyline(
        Arrays.stream(line).allMatch(point -> MathArrays.distance(point, middle) < 0.5)
            ? new double[][] {{middle[0] - 0.5, middle[1]}, {middle[0] + 0.5, middle[1]}}
            : line);
  }
}

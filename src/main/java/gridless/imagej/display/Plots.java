package gridless.imagej.display;

import gridless.imagej.result.Colours;
import gridless.imagej.result.EdgeResults;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.numeric.Vectors;
import gridless.table.EndLengths;
import gridless.table.Table;
import gridless.table.Units;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The plots of a result, as images. */
public final class Plots {
  /** The name of the plot of length against time that has the phases. */
  public static final String PHASES = "phases";

  private static final String PLOT = "gridless.plot";

  private Plots() {}

  /** A plot that was shown last is the current image, and would be searched by mistake. */
  public static void refuse(ImagePlus image) {
    if (image.getProperty(Plot.PROPERTY_KEY) != null || image.getProperty(PLOT) != null) {
      throw new IllegalArgumentException(
          "the current image, " + image.getTitle() + ", is a plot; select the image to search");
    }
  }

  static void mark(ImagePlus image) {
    image.setProperty(PLOT, true);
  }

  static ImagePlus convergence(ImageResult results) {
    Plot plot = new Plot("convergence", "Round", "Objective");
    for (PlaneResult report : results.reports) {
      plot.add(
          "connected circle",
          report.detection.objectives().stream().mapToDouble(cost -> cost).toArray());
    }
    plot.setLimitsToFit(false);
    double[] limits = plot.getLimits();
    // With fewer rounds on the axis, its ticks would not be whole numbers.
    plot.setLimits(-0.2, Math.max(6, limits[1]), limits[2], limits[3]);
    return image(plot);
  }

  /** The velocity of a flow table against time, with its standard errors. */
  static ImagePlus flow(Table table) {

    Plot plot = new Plot("flow", axis(table, "Time"), axis(table, "Velocity"));
    plot.setColor(Color.BLUE);
    plot.addPoints(
        table.numbers("Time"),
        table.numbers("Velocity"),
        table.numbers("SE_Velocity"),
        Plot.CIRCLE);
    plot.setLimitsToFit(false);
    return image(plot);
  }

  /** The Sholl profile of each tree, of a table that has a row. */
  static ImagePlus sholl(Table table) {
    Plot plot = new Plot("sholl", axis(table, "Radius"), "Intersections");
    for (int from = 0, to = 1; from < table.rows.size(); to++) {
      if (to == table.rows.size()
          || table.number(to, "Tree") != table.number(from, "Tree")
          || table.number(to, "Radius") <= table.number(to - 1, "Radius")) {
        plot.setColor(Colours.numbered((int) table.number(from, "Tree")).darker());
        plot.add(
            "connected circle",
            Arrays.copyOfRange(table.numbers("Radius"), from, to),
            Arrays.copyOfRange(table.numbers("Intersections"), from, to));
        from = to;
      }
    }
    plot.setLimitsToFit(false);
    return image(plot);
  }

  /** Of a column that has at least one number. */
  static ImagePlus histogram(Table table, String heading) {
    double[] values = Arrays.stream(table.numbers(heading)).filter(Double::isFinite).toArray();
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    int bins = (int) Math.max(10, 2 * Math.cbrt(values.length));
    double step = range.getMax() > range.getMin() ? (range.getMax() - range.getMin()) / bins : 1;
    double[] counts = new double[bins];
    Arrays.stream(values)
        .forEach(value -> counts[Math.min(bins - 1, (int) ((value - range.getMin()) / step))]++);
    Plot plot = new Plot(heading, axis(table, heading), "Count");
    plot.setColor(Color.BLACK, Color.LIGHT_GRAY);
    plot.add(
        "bar",
        IntStream.range(0, bins).mapToDouble(k -> range.getMin() + (k + 0.5) * step).toArray(),
        counts);
    plot.setLimitsToFit(false);
    return image(plot);
  }

  /** A column's heading with its unit, for a table that has a row. */
  static String axis(Table table, String heading) {
    Object length = table.cell(0, "Unit");
    Object time = table.cell(0, "TimeUnit");
    Map<String, Object> units = new HashMap<>();
    units.put("Length", length);
    units.put("Radius", length);
    units.put("Angle", "degrees");
    units.put("Curvature", "1/" + length);
    units.put("Time", time);
    units.put("Velocity", length + "/" + time);
    units.put("Speed", length + "/" + time);
    units.put("Rate", "Hz/s");
    return heading + " (" + units.get(heading) + ")";
  }

  /** A column against time, with a line for each track in its colour. */
  static ImagePlus timeCourses(ImageResult results, String heading) {
    Table table = results.table;
    Plot plot = new Plot(heading, axis(table, "Time"), axis(table, heading));
    for (List<Integer> rows :
        IntStream.range(0, table.rows.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> table.number(row, Table.TRACK), TreeMap::new, Collectors.toList()))
            .values()) {
      plot.setColor(results.colours.of(rows.get(0)).darker());
      plot.add(
          "line",
          Vectors.map(rows, row -> table.number(row, "Time")),
          Vectors.map(rows, row -> table.number(row, heading)));
    }
    plot.setLimitsToFit(false);
    return image(plot);
  }

  /** The length of each end against time, with its phases in their colours. */
  public static Plot phases(List<EndLengths> ends, Units units) {
    Plot plot = new Plot(PHASES, "Time (" + units.time + ")", "Length (" + units.length + ")");
    for (EndLengths end : ends) {
      plot.setLineWidth(2);
      plot.setColor(Color.GRAY);
      plot.add("dot", end.times, end.lengths);
      for (EndLengths.Line phase : end.phases) {
        plot.setColor(EdgeResults.colour(phase.kind).darker());
        plot.add("line", phase.times, phase.lengths);
      }
    }
    plot.setLineWidth(1);
    plot.setColor(Color.BLACK);
    if (ends.isEmpty()) {
      plot.setLimits(0, 1, 0, 1);
    } else {
      plot.setLimitsToFit(false);
      double[] limits = plot.getLimits();
      // The highest corner would lie on the frame.
      plot.setLimits(limits[0], limits[1], limits[2], limits[3] + (limits[3] - limits[2]) / 20);
    }
    return plot;
  }

  static ImagePlus image(Plot plot) {
    ImageProcessor drawn = plot.getProcessor();
    ImagePlus image =
        GraphicsEnvironment.isHeadless() ? new ImagePlus("", drawn) : plot.getImagePlus();
    mark(image);
    return image;
  }
}

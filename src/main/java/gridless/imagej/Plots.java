package gridless.imagej;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** The plots of a result, as images. */
public final class Plots {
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

  static ImagePlus convergence(Results results) {
    Plot plot = new Plot("convergence", "Round", "Objective");
    for (Report report : results.reports) {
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
    ResultsTable rows = table.toResultsTable();
    String time = rows.getStringValue("TimeUnit", 0);
    Plot plot =
        new Plot(
            "flow",
            "Time (" + time + ")",
            "Velocity (" + rows.getStringValue("Unit", 0) + "/" + time + ")");
    plot.setColor(Color.BLUE);
    plot.addPoints(
        rows.getColumn("Time"),
        rows.getColumn("Velocity"),
        rows.getColumn("SE_Velocity"),
        Plot.CIRCLE);
    plot.setLimitsToFit(false);
    return image(plot);
  }

  /** Of a column that has at least one row. */
  static ImagePlus histogram(Table table, String heading) {
    int column = table.headings.indexOf(heading);
    double[] values =
        table.rows.stream().mapToDouble(row -> ((Number) row.get(column)).doubleValue()).toArray();

    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    int bins = (int) Math.max(10, 2 * Math.cbrt(values.length));
    double step = range.getMax() > range.getMin() ? (range.getMax() - range.getMin()) / bins : 1;
    double[] counts = new double[bins];
    Arrays.stream(values)
        .forEach(value -> counts[Math.min(bins - 1, (int) ((value - range.getMin()) / step))]++);
    Plot plot = new Plot(heading, heading, "Count");
    plot.setColor(Color.BLACK, Color.LIGHT_GRAY);
    plot.add(
        "bar",
        IntStream.range(0, bins).mapToDouble(k -> range.getMin() + (k + 0.5) * step).toArray(),
        counts);
    plot.setLimitsToFit(false);
    return image(plot);
  }

  private static ImagePlus image(Plot plot) {
    ImageProcessor drawn = plot.getProcessor();
    ImagePlus image =
        GraphicsEnvironment.isHeadless() ? new ImagePlus("", drawn) : plot.getImagePlus();
    mark(image);
    return image;
  }
}

package gridless.imagej.display;

import gridless.numeric.Stats;
import gridless.table.Conditions;
import ij.gui.Plot;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A panel for each of the main totals, with a point for each image or region and a bar at each
 * condition's median.
 */
public final class ConditionsPlot {
  /** The totals that are published most. */
  private static final Pattern SHOWN =
      Pattern.compile(
          "Count|TotalLength|Density|Order|BranchPoints|MeanMeshArea|MedianRatio|MedianSpeedB|MeanSpeed|GrowthRate|CatastropheFrequency|Unresolved");

  private static final int COLUMNS = 3;

  /** In pixels: the room for a condition, and a panel's least width and its height. */
  private static final int ROOM = 80;

  private static final int WIDTH = 260;
  private static final int HEIGHT = 220;

  /** A condition's points are spread over this share of its room. */
  private static final double SPREAD = 0.4;

  private ConditionsPlot() {}

  /** Empty if no such total has a value. */
  public static Optional<BufferedImage> of(Conditions conditions) {
    List<BufferedImage> panels = new ArrayList<>();
    for (String measure : conditions.measures()) {
      if (SHOWN.matcher(measure).matches()) {
        List<List<Object>> kinds = conditions.kinds(measure);
        for (List<Object> kind : kinds) {
          String label =
              measure
                  + (kind.get(1).equals("") ? "" : " (" + kind.get(1) + ")")
                  + (kinds.size() > 1 ? ", channel " + kind.get(0) : "");
          panels.add(panel(conditions, kind, measure, label));
        }
      }
    }
    if (panels.isEmpty()) {
      return Optional.empty();
    }
    int width = panels.get(0).getWidth();
    int height = panels.get(0).getHeight();
    BufferedImage page =
        new BufferedImage(
            Math.min(COLUMNS, panels.size()) * width,
            (panels.size() + COLUMNS - 1) / COLUMNS * height,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = page.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, page.getWidth(), page.getHeight());
    for (int k = 0; k < panels.size(); k++) {
      pen.drawImage(panels.get(k), k % COLUMNS * width, k / COLUMNS * height, null);
    }
    pen.dispose();
    return Optional.of(page);
  }

  private static BufferedImage panel(
      Conditions conditions, List<Object> kind, String measure, String label) {
    List<String> names = conditions.names();
    // ImageJ takes a list in braces for the names of categories.
    Plot plot =
        new Plot(
            measure,
            names.stream()
                .map(name -> name.replaceAll("[{},]", " "))
                .collect(Collectors.joining(",", "{", "}")),
            label);
    plot.setFrameSize(Math.max(WIDTH, ROOM * names.size()), HEIGHT);
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    range.accept(0);
    for (int k = 0; k < names.size(); k++) {
      double[] values = conditions.values(names.get(k), kind, measure);
      if (values.length > 0) {
        DoubleStream.of(values).forEach(range);
        double middle = k;
        plot.setColor(Color.BLUE);
        plot.setLineWidth(1);
        plot.add(
            "circle",
            IntStream.range(0, values.length)
                .mapToDouble(j -> middle + SPREAD * ((j + 0.5) / values.length - 0.5))
                .toArray(),
            values);
        plot.setColor(Color.BLACK);
        plot.setLineWidth(2);
        plot.drawLine(
            k - SPREAD * 0.75, Stats.median(values), k + SPREAD * 0.75, Stats.median(values));
      }
    }
    plot.setLineWidth(1);
    plot.setLimits(
        -0.6,
        names.size() - 0.4,
        1.1 * range.getMin(),
        range.getMax() > 0 ? 1.1 * range.getMax() : 1);
    return plot.getProcessor().convertToRGB().getBufferedImage();
  }
}

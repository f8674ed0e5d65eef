package gridless.imagej.result;

import gridless.imagej.Shapes;
import gridless.numeric.Stats;
import gridless.table.EdgeTables;
import gridless.table.Rounding;
import gridless.table.Table;
import gridless.table.Units;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The colour of each row: its object's own, or one that shows a measurement. */
public final class Colours {
  public static final Color SINGLE = new Color(255, 40, 120);

  /** Steps of this share of the colour circle keep any few consecutive hues far apart. */
  private static final double GOLDEN = 0.381966;

  /** From low to high. It gets lighter all the way, and no part is lost on black. */
  private static final Color[] RAMP = {
    new Color(50, 110, 255), new Color(215, 70, 225), new Color(255, 140, 40), Color.YELLOW
  };

  private static final List<String> DIRECTIONS = Arrays.asList("negative", "pause", "positive");
  private static final List<Color> DIRECTION_COLOURS =
      Arrays.asList(Color.MAGENTA, new Color(70, 160, 255), Color.GREEN);

  private final List<Color> rows = new ArrayList<>();
  private @Nullable Legend legend;

  /** From 0, if the colours show the depth in a stack. */
  private int lastSlice;

  /** {@code table} has the rows of all the reports. */
  Colours(List<PlaneResult> reports, Table table, String colouring) {
    String unit = table.has("Unit") && !table.rows.isEmpty() ? "" + table.cell(0, "Unit") : "";
    if (colouring.matches("object|direction") && EdgeResults.hasPhases(reports.get(0))) {
      IntStream.range(0, table.rows.size())
          .forEach(row -> rows.add(EdgeResults.colour(table.cell(row, EdgeTables.PHASE))));
      legend = new Legend(EdgeTables.PHASE, EdgeResults.COLOURS, EdgeTables.KINDS);
    } else if (colouring.equals("direction") && (table.has("Direction") || table.has("Rate"))) {
      byDirection(table);
    } else if (colouring.matches("angle|direction")) {
      double[] angles = table.has("Angle") ? table.numbers("Angle") : each(reports, Colours::angle);
      byScale("Angle (degrees)", angles, -90, 90, Colours::hue);
    } else if (colouring.equals("length") && !table.has("Length") && !table.has("Distance")) {
      byValue("Length", "pixel", each(reports, Colours::length));
    } else if (colouring.equals("length")) {
      String heading = table.has("Length") ? "Length" : "Distance";
      byValue(heading, unit, table.numbers(heading));
    } else if (colouring.equals("width") && table.has("Sigma")) {
      byValue("Sigma", unit, table.numbers("Sigma"));
    } else if (colouring.matches(NetworkMarks.COLOURINGS)
        && reports.get(0).rows().hasGraph()
        && !reports.get(0).isFrame) {
      rows.addAll(Collections.nCopies(table.rows.size(), Color.GRAY));
      legend = NetworkMarks.legend(reports.get(0), colouring).orElse(null);
    } else if (colouring.equals("depth") && reports.get(0).units.isStack()) {
      lastSlice = reports.get(0).source.image.getNSlices() - 1;
      byScale(
          unit.equals(Units.PIXEL) ? "Z (slice)" : "Z (" + unit + ")",
          table.numbers("Z1"),
          0,
          reports.get(0).units.z(lastSlice),
          Colours::ramp);
    } else if (colouring.equals("score")) {
      byValue(Table.SCORE, "", table.numbers(Table.SCORE));
    } else if (colouring.equals("confidence") && table.has(Table.CONFIDENCE)) {
      byScale(Table.CONFIDENCE, table.numbers(Table.CONFIDENCE), 0, 1, Colours::ramp);
    } else {
      for (PlaneResult report : reports) {
        Color single = report.source.isReddish() ? Color.CYAN : SINGLE;
        int before = rows.size();
        for (int row = 0; row < report.count(); row++) {
          rows.add(colouring.equals("object") ? numbered(report.colour(row, before)) : single);
        }
      }
    }
  }

  public Color of(int row) {
    return rows.get(row);
  }

  /** That of a row's part at a slice of a stack, which counts from 0. */
  public Color of(int row, double slice) {
    return lastSlice > 0 ? ramp(Stats.clamp(slice / lastSlice, 0, 1)) : of(row);
  }

  /** There is one if the colours show a measurement. */
  public Optional<Legend> legend() {
    return Optional.ofNullable(legend);
  }

  private void byDirection(Table table) {
    boolean named = table.has("Direction");
    for (int row = 0; row < table.rows.size(); row++) {
      int way =
          named
              ? DIRECTIONS.indexOf(table.cell(row, "Direction").toString())
              : 1 + (int) Math.signum(table.number(row, "Rate"));
      rows.add(way < 0 ? Color.LIGHT_GRAY : DIRECTION_COLOURS.get(way));
    }
    legend =
        new Legend(
            "Direction",
            DIRECTION_COLOURS,
            named ? DIRECTIONS : Arrays.asList("falling", "level", "rising"));
  }

  private void byValue(String name, String unit, double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    String title = unit.isEmpty() ? name : name + " (" + unit + ")";
    byScale(title, values, range.getMin(), range.getMax(), Colours::ramp);
  }

  private void byScale(
      String title, double[] values, double low, double high, DoubleFunction<Color> scale) {
    for (double value : values) {
      double share = high > low ? Stats.clamp((value - low) / (high - low), 0, 1) : 0.5;
      rows.add(Double.isFinite(value) ? scale.apply(share) : Color.LIGHT_GRAY);
    }
    if (high >= low) {
      legend =
          new Legend(
              title,
              IntStream.range(0, 64)
                  .mapToObj(k -> scale.apply(k / 63.0))
                  .collect(Collectors.toList()),
              Arrays.asList(
                  Rounding.toDigits(low, 3),
                  Rounding.toDigits((low + high) / 2, 3),
                  Rounding.toDigits(high, 3)));
    }
  }

  static Color ramp(double share) {
    double place = share * (RAMP.length - 1);
    int step = Math.min(RAMP.length - 2, (int) place);
    float[] from = RAMP[step].getRGBColorComponents(null);
    float[] to = RAMP[step + 1].getRGBColorComponents(null);
    int[] mixed = new int[3];
    Arrays.setAll(
        mixed, c -> (int) Math.round(255 * (from[c] + (place - step) * (to[c] - from[c]))));
    return new Color(mixed[0], mixed[1], mixed[2]);
  }

  /** Every fifth hue comes close to an earlier one, so every other five are darker. */
  public static Color numbered(int number) {
    Color colour = hue(GOLDEN * number);
    return (number - 1) / 5 % 2 == 0 ? colour : colour.darker();
  }

  /** Pure blue is too dark on black, so it is paled. */
  private static Color hue(double turns) {
    double hue = turns - Math.floor(turns);
    double blueness = Math.max(0, 1 - Math.abs(hue - 0.68) / 0.13);
    return Color.getHSBColor((float) hue, (float) (1 - 0.4 * blueness), 1);
  }

  private static double[] each(List<PlaneResult> reports, ToDoubleFunction<double[][]> measure) {
    return reports.stream()
        .flatMap(report -> report.shapes.stream())
        .mapToDouble(shape -> measure.applyAsDouble(Shapes.line(shape.get(0))))
        .toArray();
  }

  /** Of the line from end to end, anticlockwise. */
  private static double angle(double[][] line) {
    double[] last = line[line.length - 1];
    return Math.toDegrees(Math.atan((line[0][1] - last[1]) / (last[0] - line[0][0])));
  }

  private static double length(double[][] line) {
    return IntStream.range(1, line.length)
        .mapToDouble(k -> Math.hypot(line[k][0] - line[k - 1][0], line[k][1] - line[k - 1][1]))
        .sum();
  }
}

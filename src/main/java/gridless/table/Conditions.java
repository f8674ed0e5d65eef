package gridless.table;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The totals of a batch by condition: over its images, or over their regions. */
public final class Conditions {
  /**
   * The conditions differ much if the medians of their noise do so by this factor, or those of
   * Unresolved by that much.
   */
  private static final double NOISIER = 1.5;

  private static final double LESS_RESOLVED = 0.1;

  private static final String ANGLE = "MeanAngle";

  /** The columns that are no measurement. */
  private static final String OTHERS = "Channel|Slice|Frame|SE_.*";

  /**
   * Each condition's rows of totals, and how many inputs they came from. Channels are never pooled.
   */
  private final Map<String, List<Table>> totals = new TreeMap<>();

  private final Map<String, List<Double>> noises = new TreeMap<>();

  /** Adds one input's totals, and the noise of its planes. */
  public void add(String condition, Table rows, double[] noise) {
    totals.computeIfAbsent(condition, none -> new ArrayList<>()).add(rows);
    DoubleStream.of(noise)
        .forEach(noises.computeIfAbsent(condition, none -> new ArrayList<>())::add);
  }

  public List<String> names() {
    return new ArrayList<>(totals.keySet());
  }

  private Table all() {
    return Table.stacked(
        totals.values().stream().flatMap(List::stream).collect(Collectors.toList()));
  }

  /** The headings of the columns that have a number. */
  public List<String> measures() {
    Table all = all();
    return all.headings.stream()
        .filter(
            heading ->
                !heading.matches(OTHERS)
                    && DoubleStream.of(all.numbers(heading)).anyMatch(Double::isFinite))
        .collect(Collectors.toList());
  }

  /** A measure's unit in a row of totals; empty for counts and shares. */
  private static String unit(Table table, int row, String measure) {
    Object length = table.cell(row, "Unit");
    Object time = table.cell(row, "TimeUnit");
    switch (measure) {
      case "TotalLength":
      case "PersistenceLength":
        return length.toString();
      case "Area":
      case "MeanMeshArea":
        return length + "\u00b2";
      case "Density":
      case "JunctionDensity":
        return "1/" + length;
      case ANGLE:
        return "degree";
      case "MedianSpeedA":
      case "MedianSpeedB":
        return "kb/min";
      case "MeanSpeed":
      case "TopSpeed":
      case "GrowthRate":
      case "ShrinkageRate":
        return length + "/" + time;
      case "CatastropheFrequency":
      case "RescueFrequency":
        return "1/" + time;
      default:
        return "";
    }
  }

  /** The rows whose values of a measure may be pooled have the same channel and unit. */
  private static List<Object> kind(Table table, int row, String measure) {
    return Arrays.asList(table.cell(row, "Channel"), unit(table, row, measure));
  }

  /** Each is a channel, and a unit of the measure. */
  public List<List<Object>> kinds(String measure) {
    Table all = all();
    return IntStream.range(0, all.rows.size())
        .mapToObj(row -> kind(all, row, measure))
        .distinct()
        .collect(Collectors.toList());
  }

  private static double[] values(Table table, List<Object> kind, String measure) {
    return IntStream.range(0, table.rows.size())
        .filter(row -> kind(table, row, measure).equals(kind))
        .mapToDouble(row -> table.number(row, measure))
        .filter(Double::isFinite)
        .toArray();
  }

  private Stream<double[]> byInput(String condition, List<Object> kind, String measure) {
    return totals.getOrDefault(condition, Collections.emptyList()).stream()
        .map(table -> values(table, kind, measure));
  }

  /** One for each image or region of a condition that has one. */
  public double[] values(String condition, List<Object> kind, String measure) {
    return byInput(condition, kind, measure).flatMapToDouble(DoubleStream::of).toArray();
  }

  /** A row for each measure and condition. */
  public Table table() {
    List<List<Object>> rows = new ArrayList<>();
    for (String measure : measures()) {
      for (List<Object> kind : kinds(measure)) {
        for (String condition : totals.keySet()) {
          double[] values = values(condition, kind, measure);
          double[] summary = measure.equals(ANGLE) ? axialSummary(values) : summary(values);
          rows.add(
              Arrays.asList(
                  condition,
                  measure,
                  kind.get(0),
                  values.length,
                  summary[0],
                  summary[1],
                  summary[2],
                  (int) byInput(condition, kind, measure).filter(own -> own.length > 0).count(),
                  kind.get(1)));
        }
      }
    }
    return new Table(
        Arrays.asList(
            "Condition", "Measure", "Channel", "N", "Mean", "SD", "Median", "Images", "Unit"),
        rows);
  }

  /** The mean, the standard deviation and the median. */
  private static double[] summary(double[] values) {
    DescriptiveStatistics sample = new DescriptiveStatistics(values);
    return new double[] {
      sample.getMean(),
      sample.getN() > 1 ? sample.getStandardDeviation() : Double.NaN,
      sample.getPercentile(50)
    };
  }

  /**
   * The same of orientations in degrees, where 90 is -90. The mean is half the direction of the
   * doubled angles' sum; for the others, each angle is taken within 90 degrees of it.
   */
  private static double[] axialSummary(double[] angles) {
    double sin = DoubleStream.of(angles).map(angle -> Math.sin(Math.toRadians(2 * angle))).sum();
    double cos = DoubleStream.of(angles).map(angle -> Math.cos(Math.toRadians(2 * angle))).sum();
    double mean = angles.length == 0 ? Double.NaN : Math.toDegrees(Math.atan2(sin, cos)) / 2;
    double[] offsets = summary(Vectors.map(angles, angle -> Math.IEEEremainder(angle - mean, 180)));
    return new double[] {mean, offsets[1], Math.IEEEremainder(mean + offsets[2], 180)};
  }

  /** Why the conditions may differ for other reasons than their treatment. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (measures().stream()
        .anyMatch(
            measure -> kinds(measure).stream().map(kind -> kind.get(1)).distinct().count() > 1)) {
      warnings.add("the images have different units, which are summed up apart");
    }
    extremes(
            name -> Vectors.map(noises.getOrDefault(name, Collections.emptyList()), noise -> noise),
            (low, high) -> high > NOISIER * low)
        .ifPresent(
            pair ->
                warnings.add(
                    "the conditions differ in noise ("
                        + pair
                        + "), so fainter objects are found in one than in another"));
    extremes(
            name ->
                Table.stacked(totals.getOrDefault(name, Collections.emptyList()))
                    .numbers("Unresolved"),
            (low, high) -> high > low + LESS_RESOLVED)
        .ifPresent(
            pair ->
                warnings.add(
                    "the conditions differ in Unresolved ("
                        + pair
                        + "), which can pass for an effect"));
    return warnings;
  }

  /** Names the conditions with the lowest and the highest median, if those differ much. */
  private Optional<String> extremes(
      Function<String, double[]> values, BiPredicate<Double, Double> differ) {
    TreeMap<Double, String> medians = new TreeMap<>();
    for (String name : totals.keySet()) {
      double[] own = values.apply(name);
      medians.put(Stats.finiteMedian(own, 0, own.length), name);
    }
    medians.remove(Double.NaN);
    return medians.size() < 2 || !differ.test(medians.firstKey(), medians.lastKey())
        ? Optional.empty()
        : Optional.of(
            Stream.of(medians.firstEntry(), medians.lastEntry())
                .map(median -> median.getValue() + " " + Rounding.toDigits(median.getKey(), 2))
                .collect(Collectors.joining(", ")));
  }
}

package gridless.imagej;

import gridless.Run;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The columns of runs, and of their summary. Their headings are a promise to users' macros. */
public final class KymographTables {
  /** The name of the summary's table. */
  public static final String DIRECTIONS = "directions";

  private static final List<String> WAYS = Arrays.asList("positive", "negative", "pause");

  final KymographScale scale;
  private final double minSpeed;

  /** A run slower than {@code minSpeed}, in the table's unit, is a pause. */
  public KymographTables(KymographScale scale, double minSpeed) {
    this.scale = scale;
    this.minSpeed = minSpeed;
  }

  private String direction(Run run) {
    boolean pause = run.isPause() || Math.abs(scale.velocity(run.velocity())) < minSpeed;
    return WAYS.get(pause ? 2 : run.velocity() > 0 ? 0 : 1);
  }

  /** Without the tracks that only pause, or never get further than a few widths. */
  public List<Run> moving(List<Run> runs) {
    Map<Integer, DoubleSummaryStatistics> places = new HashMap<>();
    Set<Integer> running = new HashSet<>();
    for (Run run : runs) {
      DoubleSummaryStatistics range =
          places.computeIfAbsent(run.track(), track -> new DoubleSummaryStatistics());
      range.accept(run.x1());
      range.accept(run.x2());
      if (!direction(run).equals("pause") && range.getMax() - range.getMin() > 3 * run.sigma()) {
        running.add(run.track());
      }
    }
    return runs.stream().filter(run -> running.contains(run.track())).collect(Collectors.toList());
  }

  Table runs(List<Run> runs, Source source) {
    return new Table.Builder<>(runs)
        .located(source)
        .column("Track", Run::track)
        .column("X1", run -> scale.turned ? run.y1() * scale.interval : run.x1() * scale.pixel)
        .column("Y1", run -> scale.turned ? run.x1() * scale.pixel : run.y1() * scale.interval)
        .column("X2", run -> scale.turned ? run.y2() * scale.interval : run.x2() * scale.pixel)
        .column("Y2", run -> scale.turned ? run.x2() * scale.pixel : run.y2() * scale.interval)
        .column("Velocity", run -> scale.velocity(run.velocity()))
        .column("SE_Velocity", run -> scale.velocity(run.velocityError()))
        .column("Duration", this::duration)
        .column("Distance", this::distance)
        .column("Direction", this::direction)
        .column("Amplitude", Run::amplitude)
        .column("Sigma", run -> run.sigma() * scale.pixel)
        .column("Unit", run -> scale.unit)
        .column("TimeUnit", run -> scale.timeUnit)
        .column(Table.SCORE, Run::score)
        .build();
  }

  /** One row for each direction. A mean of nothing is NaN. */
  Table directions(List<Run> runs, Source source) {
    double total = runs.stream().mapToDouble(this::duration).sum();
    BiFunction<String, ToDoubleFunction<Run>, DescriptiveStatistics> of =
        (way, value) ->
            new DescriptiveStatistics(
                runs.stream()
                    .filter(run -> direction(run).equals(way))
                    .mapToDouble(value)
                    .toArray());
    ToDoubleFunction<Run> velocity = run -> scale.velocity(run.velocity());
    return new Table.Builder<>(WAYS)
        .column("Label", way -> source.image.getTitle())
        .onPlane(source)
        .column("Direction", way -> way)
        .column("Runs", way -> (int) of.apply(way, velocity).getN())
        .column("MeanVelocity", way -> of.apply(way, velocity).getMean())
        .column("SD_Velocity", way -> of.apply(way, velocity).getStandardDeviation())
        .column("MeanDuration", way -> of.apply(way, this::duration).getMean())
        .column("MeanDistance", way -> of.apply(way, this::distance).getMean())
        .column("TimeShare", way -> of.apply(way, this::duration).getSum() / total)
        .column("Unit", way -> scale.unit)
        .column("TimeUnit", way -> scale.timeUnit)
        .build();
  }

  private double duration(Run run) {
    return (run.y2() - run.y1()) * scale.interval;
  }

  private double distance(Run run) {
    return Math.abs(run.x2() - run.x1()) * scale.pixel;
  }
}

package gridless.imagej;

import gridless.Particle;
import gridless.Run;
import gridless.kymograph.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The columns of runs, and of their summary. Their headings are a promise to users' macros. */
public final class KymographTables {
  /** The names of the further tables. */
  public static final String DIRECTIONS = "directions";

  public static final String POSITIONS = "positions";
  public static final String TRACKS = "tracks";
  public static final String FLOW = "flow";

  private static final List<String> WAYS = Arrays.asList("positive", "negative", "pause");

  final KymographScale scale;
  private final double minSpeed;

  /** A run slower than {@code minSpeed}, in the table's unit, is a pause. */
  public KymographTables(KymographScale scale, double minSpeed) {
    this.scale = scale;
    this.minSpeed = minSpeed;
  }

  String direction(Run run) {
    if (run.particle().motion() == Particle.Motion.DIFFUSIVE) {
      return Report.word(Particle.Motion.DIFFUSIVE);
    }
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
      if (run.particle().motion() == Particle.Motion.DIFFUSIVE
          || (!direction(run).equals("pause")
              && range.getMax() - range.getMin() > 3 * run.sigma())) {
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
        .column(Table.CONFIDENCE, run -> run.particle().confidence())
        .build();
  }

  /** One row for each direction. A mean of nothing is NaN. */
  Table directions(List<Run> runs, Source source) {
    double total =
        runs.stream()
            .filter(run -> WAYS.contains(direction(run)))
            .mapToDouble(this::duration)
            .sum();
    BiFunction<String, ToDoubleFunction<Run>, DescriptiveStatistics> of =
        (way, value) ->
            new DescriptiveStatistics(
                runs.stream()
                    .filter(run -> direction(run).equals(way))
                    .mapToDouble(value)
                    .toArray());
    ToDoubleFunction<Run> velocity = run -> scale.velocity(run.velocity());
    return labelled(WAYS, source)
        .column("Direction", way -> way)
        .column("Runs", way -> (int) of.apply(way, velocity).getN())
        .column("MeanVelocity", way -> of.apply(way, velocity).getMean())
        .column("SD_Velocity", way -> deviation(of.apply(way, velocity)))
        .column("MeanDuration", way -> of.apply(way, this::duration).getMean())
        .column("MeanDistance", way -> of.apply(way, this::distance).getMean())
        .column("TimeShare", way -> of.apply(way, this::duration).getSum() / total)
        .column("Unit", way -> scale.unit)
        .column("TimeUnit", way -> scale.timeUnit)
        .build();
  }

  private static <T> Table.Builder<T> labelled(List<T> rows, Source source) {
    return new Table.Builder<>(rows)
        .column("Label", row -> source.image.getTitle())
        .onPlane(source);
  }

  private static List<List<Run>> byTrack(List<Run> runs) {
    return new ArrayList<>(
        runs.stream()
            .collect(Collectors.groupingBy(Run::track, TreeMap::new, Collectors.toList()))
            .values());
  }

  /** One row for each track. */
  Table tracks(List<Run> runs, Source source) {
    double area = scale.pixel * scale.pixel / scale.interval;
    ToDoubleFunction<List<Run>> rows =
        track -> track.get(track.size() - 1).y2() - track.get(0).y1();
    return labelled(byTrack(runs), source)
        .column("Track", track -> track.get(0).track())
        .column("Duration", track -> rows.applyAsDouble(track) * scale.interval)
        .column(
            "Velocity",
            track ->
                scale.velocity(
                    (track.get(track.size() - 1).x2() - track.get(0).x1())
                        / rows.applyAsDouble(track)))
        .column("Diffusion", track -> track.get(0).particle().diffusion() * area)
        .column("SE_Diffusion", track -> track.get(0).particle().diffusionError() * area)
        .column(
            "Motion",
            track ->
                Report.word(
                    track.stream().allMatch(run -> direction(run).equals("pause"))
                        ? Particle.Motion.STATIONARY
                        : track.get(0).particle().motion()))
        .column("Unit", track -> scale.unit)
        .column("TimeUnit", track -> scale.timeUnit)
        .column(Table.CONFIDENCE, track -> track.get(0).particle().confidence())
        .build();
  }

  /** Each row is the track, and its row, position and error. */
  Table positions(List<Run> runs, Source source) {
    List<double[]> rows = new ArrayList<>();
    for (List<Run> track : byTrack(runs)) {
      for (double[] at : track.get(0).particle().positions()) {
        rows.add(new double[] {track.get(0).track(), at[0], at[1], at[2]});
      }
    }
    return labelled(rows, source)
        .column("Track", row -> (int) row[0])
        .column("Time", row -> row[1] * scale.interval)
        .column("Position", row -> row[2] * scale.pixel)
        .column("SE_Position", row -> row[3] * scale.pixel)
        .build();
  }

  /** One row for each window. */
  Table flow(List<Flow> windows, Source source) {
    return labelled(windows, source)
        .column("Time", window -> window.row * scale.interval)
        .column("Velocity", window -> scale.velocity(window.velocity))
        .column("SE_Velocity", window -> scale.velocity(window.error))
        .column("Unit", window -> scale.unit)
        .column("TimeUnit", window -> scale.timeUnit)
        .build();
  }

  private double duration(Run run) {
    return (run.y2() - run.y1()) * scale.interval;
  }

  private double distance(Run run) {
    return Math.abs(run.x2() - run.x1()) * scale.pixel;
  }

  /** Commons Math gives 0 for a single value, which would read as a measurement. */
  private static double deviation(DescriptiveStatistics values) {
    return values.getN() < 2 ? Double.NaN : values.getStandardDeviation();
  }
}

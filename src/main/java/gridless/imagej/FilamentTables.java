package gridless.imagej;

import gridless.Filament;
import gridless.network.Junction;
import gridless.network.Orientation;
import gridless.network.Polyline;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The columns of filaments and their points. Their headings are a promise to users' macros. */
final class FilamentTables {
  private FilamentTables() {}

  static Table.Builder<Filament> filaments(List<Filament> filaments, Source source, Ruler ruler) {
    return new Table.Builder<>(filaments)
        .located(source)
        .column("X1", f -> ruler.x(first(f).x()))
        .column("Y1", f -> ruler.y(first(f).y()))
        .column("X2", f -> ruler.x(last(f).x()))
        .column("Y2", f -> ruler.y(last(f).y()))
        .column("Length", f -> f.length() * ruler.along(f))
        .column(
            "EndToEnd",
            f ->
                Math.hypot(
                    ruler.x(last(f).x()) - ruler.x(first(f).x()),
                    ruler.y(last(f).y()) - ruler.y(first(f).y())))
        .column(
            "Curvature",
            f ->
                mean(f, p -> Math.abs(ruler.curvature(p)) * ruler.along(p.angle()))
                    / mean(f, p -> ruler.along(p.angle())))
        .column("Amplitude", Filament::amplitude)
        .column("Sigma", f -> f.sigma() * mean(f, p -> ruler.across(p.angle())))
        .column(
            "SE_Length",
            f ->
                f.lengthError()
                    * (ruler.along(first(f).angle()) + ruler.along(last(f).angle()))
                    / 2)
        .column(
            "SE_Offset",
            f -> Math.sqrt(mean(f, p -> Math.pow(p.offsetError() * ruler.across(p.angle()), 2))))
        .column("SE_Amplitude", Filament::amplitudeError)
        .column("ControlPoints", Filament::controlPoints)
        .column("Clipped", Filament::clippedEnds)
        .column("Unit", f -> ruler.unit())
        .column(Table.SCORE, Filament::score)
        .column("FWHM", f -> f.fullWidth() * mean(f, p -> ruler.across(p.angle())))
        .column(
            "MeanAngle",
            f -> new Orientation(Collections.singletonList(ruler.scaled(Polyline.of(f)))).angle)
        .column("Closed", f -> f.isClosed() ? 1 : 0);
  }

  /** Adds each filament's counts of the junctions in which it takes part. */
  static Table.Builder<Filament> withJunctions(
      Table.Builder<Filament> table, List<Filament> filaments, List<Junction> junctions) {
    IdentityHashMap<Filament, int[]> counts = new IdentityHashMap<>();
    Function<Filament, int[]> of = filament -> counts.computeIfAbsent(filament, none -> new int[2]);
    for (Junction junction : junctions) {
      IntStream.of(junction.first, junction.second)
          .distinct()
          .forEach(k -> of.apply(filaments.get(k))[junction.isBranch ? 1 : 0]++);
    }
    return table.column("Crossings", f -> of.apply(f)[0]).column("Branches", f -> of.apply(f)[1]);
  }

  /** Of each point from the first. */
  static double[] distances(Filament filament, Ruler ruler) {
    List<Filament.Point> points = filament.points();
    double half = filament.length() / (points.size() - 1) / 2;
    double[] distances = new double[points.size()];
    for (int j = 1; j < distances.length; j++) {
      distances[j] =
          distances[j - 1]
              + half
                  * (ruler.along(points.get(j - 1).angle()) + ruler.along(points.get(j).angle()));
    }
    return distances;
  }

  /** A point with its filament's number and its distance from the first. */
  private static final class Row {
    final int id;
    final double distance;
    final Filament.Point point;

    Row(int id, double distance, Filament.Point point) {
      this.id = id;
      this.distance = distance;
      this.point = point;
    }
  }

  static Table points(List<Filament> filaments, Source source, Ruler ruler) {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < filaments.size(); k++) {
      List<Filament.Point> points = filaments.get(k).points();
      double[] distances = distances(filaments.get(k), ruler);
      for (int j = 0; j < points.size(); j++) {
        rows.add(new Row(k + 1, distances[j], points.get(j)));
      }
    }
    Table.Builder<Row> table =
        new Table.Builder<>(rows)
            .located(source, row -> row.id)
            .column("X", row -> ruler.x(row.point.x()))
            .column("Y", row -> ruler.y(row.point.y()))
            .column("Distance", row -> row.distance)
            .column("Curvature", row -> ruler.curvature(row.point))
            .column("Amplitude", row -> row.point.amplitude())
            .column("SE_Offset", row -> row.point.offsetError() * ruler.across(row.point.angle()));
    for (Source channel : source.everyChannel()) {
      ImageProcessor plane =
          new FloatProcessor(source.image.getWidth(), source.image.getHeight(), channel.values());
      table.column(
          "Intensity" + channel.channel,
          row -> plane.getInterpolatedPixel(row.point.x(), row.point.y()));
    }
    return table
        .column(
            "FWHM",
            row -> {
              Filament filament = filaments.get(row.id - 1);
              return row.point.sigma()
                  * filament.fullWidth()
                  / filament.sigma()
                  * ruler.across(row.point.angle());
            })
        .build();
  }

  private static Filament.Point first(Filament filament) {
    return filament.points().get(0);
  }

  private static Filament.Point last(Filament filament) {
    return filament.points().get(filament.points().size() - 1);
  }

  /** By the trapezoid rule. */
  static double mean(Filament filament, ToDoubleFunction<Filament.Point> value) {
    double ends = (value.applyAsDouble(first(filament)) + value.applyAsDouble(last(filament))) / 2;
    return (filament.points().stream().mapToDouble(value).sum() - ends)
        / (filament.points().size() - 1);
  }
}

package gridless.table;

import gridless.Filament;
import gridless.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;

/** The columns of filaments and their points. */
public final class FilamentTables {
  private FilamentTables() {}

  public static Table filaments(List<Filament> filaments, NetworkTables network) {
    return measured(filaments, network).column(Table.CONFIDENCE, Filament::confidence).build();
  }

  /** The columns that a movie's own follow. */
  static Table.Builder<Filament> measured(List<Filament> filaments, NetworkTables network) {
    Units units = network.units;
    Scale scale = units.scale;
    return network.withIntensities(
        new Table.Builder<>(filaments)
            .located(network.plane)
            .column("X1", f -> units.x(f.points().get(0).x()))
            .column("Y1", f -> units.y(f.points().get(0).y()))
            .column("X2", f -> units.x(f.points().get(f.points().size() - 1).x()))
            .column("Y2", f -> units.y(f.points().get(f.points().size() - 1).y()))
            .column("Length", f -> f.length(scale))
            .column("EndToEnd", f -> f.endToEnd(scale))
            .column("Curvature", f -> f.meanCurvature(scale))
            .column("Amplitude", Filament::amplitude)
            .column("Sigma", f -> f.sigma(scale))
            .column("SE_Length", f -> f.lengthError(scale))
            .column("SE_Offset", f -> f.offsetError(scale))
            .column("SE_Amplitude", Filament::amplitudeError)
            .column("ControlPoints", Filament::controlPoints)
            .column("Clipped", Filament::clippedEnds)
            .column("Unit", f -> units.length)
            .column(Table.SCORE, Filament::score)
            .column("FWHM", f -> f.fullWidth(scale))
            .column("MeanAngle", f -> f.meanAngle(scale))
            .column("Closed", f -> f.isClosed() ? 1 : 0)
            .indexed("Crossings", network.network::crossings)
            .indexed("Branches", network.network::branches));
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

  /** {@code channels} give each channel's intensity at a point, by its number. */
  public static Table points(
      List<Filament> filaments,
      PlaneLabel plane,
      Units units,
      Map<Integer, Supplier<DoubleBinaryOperator>> channels) {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < filaments.size(); k++) {
      double[] distances = filaments.get(k).distances(units.scale);
      for (int j = 0; j < distances.length; j++) {
        rows.add(new Row(k + 1, distances[j], filaments.get(k).points().get(j)));
      }
    }

    Table.Builder<Row> table =
        new Table.Builder<>(rows)
            .located(plane, row -> row.id)
            .column("X", row -> units.x(row.point.x()))
            .column("Y", row -> units.y(row.point.y()))
            .column("Distance", row -> row.distance)
            .column("Curvature", row -> row.point.curvature(units.scale))
            .column("Amplitude", row -> row.point.amplitude())
            .column("SE_Offset", row -> row.point.offsetError(units.scale));
    channels.forEach(
        (number, channel) -> {
          DoubleBinaryOperator intensity = channel.get();
          table.column(
              "Intensity" + number, row -> intensity.applyAsDouble(row.point.x(), row.point.y()));
        });
    return table
        .column("FWHM", row -> filaments.get(row.id - 1).fullWidth(row.point, units.scale))
        .build();
  }
}

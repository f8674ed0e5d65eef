package gridless.table;

import gridless.Line;
import gridless.Scale;
import gridless.Segment;
import gridless.StraightObject;
import java.util.List;

/** The columns of lines and segments. */
public final class StraightTables {
  private StraightTables() {}

  public static Table lines(List<Line> lines, PlaneLabel plane, Units units) {
    return straight(lines, plane, units)
        .column("Eta", line -> units.scale.length(line.eta()))
        .column("Theta", line -> line.theta(units.scale))
        .column("Unit", line -> units.length)
        .column(Table.SCORE, Line::score)
        .build();
  }

  public static Table segments(List<Segment> segments, NetworkTables network) {
    Scale scale = network.units.scale;
    return network
        .withIntensities(
            straight(segments, network.plane, network.units)
                .column("Length", segment -> segment.length(scale))
                .column("SE_Length", segment -> segment.lengthError(scale))
                .column("SE_End1", segment -> segment.end1Error(scale))
                .column("SE_End2", segment -> segment.end2Error(scale))
                .column("SE_Sigma", segment -> segment.sigmaError(scale))
                .column(
                    "Clipped",
                    segment -> (segment.end1Clipped() ? 1 : 0) + (segment.end2Clipped() ? 1 : 0))
                .column("Unit", segment -> network.units.length)
                .column(Table.SCORE, Segment::score)
                .column("FWHM", segment -> segment.fullWidth(scale)))
        .column(Table.CONFIDENCE, Segment::confidence)
        .build();
  }

  private static <T extends StraightObject> Table.Builder<T> straight(
      List<T> objects, PlaneLabel plane, Units units) {
    return new Table.Builder<>(objects)
        .located(plane)
        .column("X1", object -> units.x(object.x1()))
        .column("Y1", object -> units.y(object.y1()))
        .column("X2", object -> units.x(object.x2()))
        .column("Y2", object -> units.y(object.y2()))
        .column("Angle", object -> object.angle(units.scale))
        .column("Amplitude", StraightObject::amplitude)
        .column("Sigma", object -> object.sigma(units.scale))
        .column("SE_Angle", object -> object.angleError(units.scale))
        .column("SE_Offset", object -> object.offsetError(units.scale))
        .column("SE_Amplitude", StraightObject::amplitudeError);
  }
}

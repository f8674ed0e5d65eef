package gridless.imagej;

import gridless.Line;
import gridless.Segment;
import gridless.StraightObject;
import gridless.simulate.Stroke;
import java.util.List;

/** The columns of each kind of result. Their headings are a promise to users' macros. */
final class Tables {
  private Tables() {}

  static Table lines(List<Line> lines, Source source, boolean calibrated) {
    Ruler ruler = new Ruler(source.image, calibrated);
    return straight(lines, source, ruler)
        .column("Eta", line -> line.eta() * ruler.pixelWidth())
        .column("Theta", line -> ruler.theta(line.theta()))
        .column("Unit", line -> ruler.unit())
        .column(Table.SCORE, Line::score)
        .build();
  }

  static Table.Builder<Segment> segments(List<Segment> segments, Source source, Ruler ruler) {
    return straight(segments, source, ruler)
        .column("Length", segment -> segment.length() * ruler.along(segment.angle()))
        .column("SE_Length", segment -> segment.lengthError() * ruler.along(segment.angle()))
        .column("SE_End1", segment -> segment.end1Error() * ruler.along(segment.angle()))
        .column("SE_End2", segment -> segment.end2Error() * ruler.along(segment.angle()))
        .column("SE_Sigma", segment -> segment.sigmaError() * ruler.across(segment.angle()))
        .column(
            "Clipped", segment -> (segment.end1Clipped() ? 1 : 0) + (segment.end2Clipped() ? 1 : 0))
        .column("Unit", segment -> ruler.unit())
        .column(Table.SCORE, Segment::score)
        .column("FWHM", segment -> segment.fullWidth() * ruler.across(segment.angle()));
  }

  /** What a simulated image holds, in pixels. */
  static Table truth(List<Stroke> strokes, String label) {
    return new Table.Builder<>(strokes)
        .named(label)
        .column("X1", stroke -> stroke.x1)
        .column("Y1", stroke -> stroke.y1)
        .column("X2", stroke -> stroke.x2)
        .column("Y2", stroke -> stroke.y2)
        .column("Length", Stroke::length)
        .column("Angle", Stroke::angle)
        .column("Amplitude", stroke -> stroke.amplitude)
        .column("Sigma", stroke -> stroke.sigma)
        .build();
  }

  private static <T extends StraightObject> Table.Builder<T> straight(
      List<T> objects, Source source, Ruler ruler) {
    return new Table.Builder<>(objects)
        .located(source)
        .column("X1", object -> ruler.x(object.x1()))
        .column("Y1", object -> ruler.y(object.y1()))
        .column("X2", object -> ruler.x(object.x2()))
        .column("Y2", object -> ruler.y(object.y2()))
        .column("Angle", ruler::angle)
        .column("Amplitude", StraightObject::amplitude)
        .column("Sigma", object -> object.sigma() * ruler.across(object.angle()))
        .column("SE_Angle", object -> object.angleError() * ruler.turn(object.angle()))
        .column("SE_Offset", object -> object.offsetError() * ruler.across(object.angle()))
        .column("SE_Amplitude", StraightObject::amplitudeError);
  }
}

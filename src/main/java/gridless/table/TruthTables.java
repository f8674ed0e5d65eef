package gridless.table;

import gridless.simulate.Sound;
import gridless.simulate.SpaceCurve;
import gridless.simulate.StackScene;
import gridless.simulate.Stroke;
import java.util.List;

/** The columns of what a simulation holds. */
public final class TruthTables {
  private TruthTables() {}

  /** Those of an image, in pixels. */
  public static Table ofStrokes(List<Stroke> strokes, String label) {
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

  /** Those of a stack. Z counts slices, and lengths are in pixel widths. */
  public static Table ofCurves(List<SpaceCurve> curves, String label) {
    Table.Builder<SpaceCurve> table = new Table.Builder<>(curves).named(label);
    for (int k = 0; k < 6; k++) {
      int axis = k % 3;
      int end = k / 3;
      table.column(
          "XYZ".charAt(axis) + "" + (end + 1),
          curve ->
              curve.points.get(end * (curve.points.size() - 1))[axis]
                  / (axis < 2 ? 1 : StackScene.DEPTH));
    }
    return table
        .column("Length", SpaceCurve::length)
        .column("Amplitude", curve -> curve.amplitude)
        .build();
  }

  public static Table ofCalls(List<Sound.Call> calls, String label) {
    return new Table.Builder<>(calls)
        .named(label)
        .column("StartTime", call -> call.start)
        .column("EndTime", call -> call.end)
        .column("StartFreq", call -> call.frequency)
        .column("EndFreq", call -> call.frequency + call.rate * (call.end - call.start))
        .column("Rate", call -> call.rate)
        .column("Amplitude", call -> call.amplitude)
        .build();
  }
}

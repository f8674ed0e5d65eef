package gridless.table;

import gridless.Chirp;
import java.util.ArrayList;
import java.util.List;

/** The columns of chirps and their ridges. */
public final class ChirpTables {
  private ChirpTables() {}

  public static Table chirps(
      List<Chirp> chirps, PlaneLabel plane, boolean whole, double sampleRate, double duration) {
    Table.Builder<Chirp> table =
        new Table.Builder<>(chirps)
            .located(plane)
            .column("Component", Chirp::component)
            .column("StartTime", Chirp::startTime)
            .column("EndTime", Chirp::endTime)
            .column("StartFreq", chirp -> chirp.frequencyAt(chirp.startTime()))
            .column("EndFreq", chirp -> chirp.frequencyAt(chirp.endTime()))
            .column("Rate", Chirp::rate)
            .column("Amplitude", Chirp::amplitude)
            .column("SE_Freq", Chirp::frequencyError)
            .column("SE_Rate", Chirp::rateError)
            .column("SE_Amplitude", Chirp::amplitudeError);
    if (whole) {
      table
          .column("Eta", chirp -> chirp.eta(sampleRate))
          .column("Theta", chirp -> chirp.theta(sampleRate, duration));
    }
    return table
        .column("Fit", chirp -> chirp.fittedToSignal() ? "signal" : "spectrogram")
        .column(Table.SCORE, Chirp::score)
        .build();
  }

  /** Each row is ID, component, time, frequency and amplitude. Time rises within a component. */
  public static Table points(List<Chirp> chirps, PlaneLabel plane) {
    List<double[]> points = new ArrayList<>();
    double from = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < chirps.size(); k++) {
      Chirp chirp = chirps.get(k);
      boolean continued =
          k + 1 < chirps.size() && chirps.get(k + 1).component() == chirp.component();
      double to =
          continued
              ? (chirp.endTime() + chirps.get(k + 1).startTime()) / 2
              : Double.POSITIVE_INFINITY;
      for (double[] point : chirp.ridge()) {
        if (point[0] >= from && point[0] < to) {
          points.add(new double[] {k + 1, chirp.component(), point[0], point[1], point[2]});
        }
      }
      from = continued ? to : Double.NEGATIVE_INFINITY;
    }
    return new Table.Builder<>(points)
        .located(plane, point -> (int) point[0])
        .column("Component", point -> (int) point[1])
        .column("Time", point -> point[2])
        .column("Freq", point -> point[3])
        .column("Amplitude", point -> point[4])
        .build();
  }
}

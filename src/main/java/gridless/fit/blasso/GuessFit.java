package gridless.fit.blasso;

import gridless.fit.Settings;
import gridless.fit.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Fits the lines that a user drew, in place of a search. */
public final class GuessFit {
  /** A line is tried this many half σ to each side. */
  private static final int STEPS = 6;

  private static final int ROUNDS = 3;

  private GuessFit() {}

  /**
   * Adds an atom for each guess that has light of the sign sought, and settles them.
   *
   * @param adapt slides the atoms, and estimates anew what depends on them
   */
  public static <A extends Atom<A>> Trace fit(
      Fit<A> fit,
      Settings settings,
      int sign,
      double sigma,
      Function<double[][], A> along,
      Runnable adapt) {
    for (double[][] line : settings.guesses) {
      fit.checkpoint();
      Certificate<A> best = new Certificate<>(fit, new Penalty(1, true), sign, along.apply(line));
      double most = best.value;
      for (int k = -STEPS; k <= STEPS; k++) {
        Certificate<A> beside =
            new Certificate<>(
                fit, new Penalty(1, true), sign, along.apply(shifted(line, k * sigma / 2)));
        // A line that is on its object stays there, even beside a brighter one.
        double value = beside.value / (1 + Math.abs(k));
        best = value > most ? beside : best;
        most = Math.max(most, value);
      }
      if (most > 0) {
        fit.add(best.probe);
      }
    }
    return settle(fit, adapt);
  }

  public static Trace settle(Fit<?> fit, Runnable adapt) {
    List<Double> objectives = new ArrayList<>();
    objectives.add(fit.objective(Penalty.NONE));
    for (int round = 0; round < ROUNDS; round++) {
      adapt.run();
      objectives.add(fit.objective(Penalty.NONE));
    }
    return new Trace(Trace.Stop.NO_SEARCH, 0, objectives);
  }

  private static double[][] shifted(double[][] line, double distance) {
    double[][] moved = new double[line.length][];
    for (int k = 0; k < line.length; k++) {
      double[] before = line[Math.max(0, k - 1)];
      double[] after = line[Math.min(line.length - 1, k + 1)];
      double heading = Math.atan2(after[1] - before[1], after[0] - before[0]);
      moved[k] =
          new double[] {
            line[k][0] - distance * Math.sin(heading), line[k][1] + distance * Math.cos(heading)
          };
    }
    return moved;
  }
}

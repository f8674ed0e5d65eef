package gridless.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** How a run of the solver went. */
public final class Trace {
  /** Why it ended, from the best reason to the worst. */
  public enum Stop {
    CERTIFICATE,
    NO_GAIN,
    COUNT_LIMIT,
    ROUND_LIMIT,
    NO_SEARCH
  }

  public final Stop stop;

  /** The certificate's maximum in the last search. */
  public final double certificate;

  /** The cost at the start and after each round. */
  public final List<Double> objectives;

  /** The runs on several pieces as one: the worst end, and the costs summed round by round. */
  public static Trace joined(List<Trace> pieces) {
    Stop stop = Stop.CERTIFICATE;
    double certificate = 0;
    double[] costs = new double[pieces.stream().mapToInt(t -> t.objectives.size()).max().orElse(0)];
    for (Trace piece : pieces) {
      stop = piece.stop.compareTo(stop) > 0 ? piece.stop : stop;
      certificate = Math.max(certificate, piece.certificate);
      for (int round = 0; round < costs.length; round++) {
        costs[round] += piece.objectives.get(Math.min(round, piece.objectives.size() - 1));
      }
    }
    return new Trace(stop, certificate, Arrays.stream(costs).boxed().collect(Collectors.toList()));
  }

  public Trace(Stop stop, double certificate, List<Double> objectives) {
    this.stop = stop;
    this.certificate = certificate;
    this.objectives = Collections.unmodifiableList(objectives);
  }
}

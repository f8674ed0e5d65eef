package gridless.solver;

import java.util.Collections;
import java.util.List;

/** How a run of the solver went. */
public final class Trace {
  /** Why it ended. */
  public enum Stop {
    CERTIFICATE,
    NO_GAIN,
    COUNT_LIMIT,
    ROUND_LIMIT
  }

  public final Stop stop;

  /** The certificate's maximum in the last search. */
  public final double certificate;

  /** The cost at the start and after each round. */
  public final List<Double> objectives;

  Trace(Stop stop, double certificate, List<Double> objectives) {
    this.stop = stop;
    this.certificate = certificate;
    this.objectives = Collections.unmodifiableList(objectives);
  }
}

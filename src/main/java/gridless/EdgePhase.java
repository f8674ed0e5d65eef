package gridless;

import gridless.dynamics.edge.Phase;

/**
 * A time in which a {@link KymographEdge} grows, shrinks or pauses, as the least-squares line
 * through its positions.
 */
public final class EdgePhase {
  private final KymographEdge edge;
  private final Phase line;
  private final Outcome outcome;

  /** What the end does. */
  public enum Kind {
    SHRINKAGE,
    PAUSE,
    GROWTH
  }

  /** What a phase leads to, with or without a pause between. Later versions may add kinds. */
  public enum Outcome {
    /** Growth turns into shrinkage. */
    CATASTROPHE,
    /** Shrinkage turns into growth, away from the seed. */
    RESCUE,
    /** Shrinkage stops at the seed, which is the innermost place that the end reaches. */
    SEED,
    /** It is a pause, or the end goes on as before, or is seen no longer. */
    NONE
  }

  EdgePhase(KymographEdge edge, Phase line, Phase.Outcome outcome) {
    this.edge = edge;
    this.line = line;
    this.outcome = Outcome.valueOf(outcome.name());
  }

  public KymographEdge edge() {
    return edge;
  }

  public Kind kind() {
    return Kind.values()[line.sign + 1];
  }

  public Outcome outcome() {
    return outcome;
  }

  /** The place at the start. */
  public double x1() {
    return edge.x(line.from);
  }

  /** The row at the start. */
  public double y1() {
    return edge.top + line.start;
  }

  public double x2() {
    return edge.x(line.to);
  }

  public double y2() {
    return edge.top + line.end;
  }

  /** In rows. */
  public double duration() {
    return line.end - line.start;
  }

  /** Outwards, in pixels a row: negative in shrinkage. */
  public double rate() {
    return line.rate();
  }

  /** The standard error of {@link #rate}. */
  public double rateError() {
    return line.error;
  }
}

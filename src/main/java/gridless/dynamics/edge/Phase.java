package gridless.dynamics.edge;

/** A time in which an end grows, shrinks or pauses, as a straight line. Lengths count outwards. */
public final class Phase {
  /** What a phase leads to. */
  public enum Outcome {
    CATASTROPHE,
    RESCUE,
    SEED,
    NONE
  }

  /** 1 for growth, -1 for shrinkage, and 0 for a pause. */
  public final int sign;

  public final double start;
  public final double end;

  /** The line's places at those times. */
  public final double from;

  public final double to;

  /** The standard error of the rate. */
  public final double error;

  Phase(int sign, double start, double end, double from, double to, double error) {
    this.sign = sign;
    this.start = start;
    this.end = end;
    this.from = from;
    this.to = to;
    this.error = error;
  }

  public double rate() {
    return (to - from) / (end - start);
  }
}

package gridless;

import gridless.dynamics.Flow;

/** The common velocity of the streaks in some rows of a line scan. */
public final class FlowWindow {
  private final Flow flow;
  private final long top;

  FlowWindow(Flow flow, long top) {
    this.flow = flow;
    this.top = top;
  }

  /** The middle one. */
  public double row() {
    return flow.row + top;
  }

  /** In pixels a row; NaN if the window shows no motion. */
  public double velocity() {
    return flow.velocity;
  }

  /** The standard error of {@link #velocity}. */
  public double velocityError() {
    return flow.error;
  }
}

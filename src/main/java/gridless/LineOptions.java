package gridless;

import gridless.fit.blasso.line.LineMethod;

/**
 * The options of {@link LineDetector}. The defaults estimate everything.
 *
 * <p>The paper's problem, min ½ ‖y − Φm‖² + λ |m|, is:
 *
 * <pre>{@code
 * LineOptions.defaults().withSigma(1).withPolarity(Polarity.BRIGHT).withLambda(10)
 *     .withBackground(BackgroundModel.NONE).withRefit(false)
 * }</pre>
 */
public final class LineOptions extends DetectorOptions<LineOptions> {
  private LineOptions(Values values) {
    super(values);
  }

  /** The options that need no tuning. */
  public static LineOptions defaults() {
    return new LineOptions(new Values());
  }

  /**
   * The blur along y, the paper's σ2, where it differs from that along x, which {@link #withSigma}
   * must then give. The default, 0, means the same.
   */
  public LineOptions withSigmaY(double sigmaY) {
    zeroOrWithin("sigmay", sigmaY, 0.3, 200);
    return with(v -> v.sigmaY = sigmaY);
  }

  /** Whether to end with a fit without penalty, which frees amplitudes of bias. Default: true. */
  public LineOptions withRefit(boolean refit) {
    return with(v -> v.refit = refit);
  }

  /**
   * For comparison: search the paper's grid of P × P lines, which is far slower. The default, 0,
   * searches the Radon transform.
   */
  public LineOptions withGridSearch(int points) {
    zeroOrWithin("the grid's size", points, 2, 10_000);
    return with(v -> v.gridPoints = points);
  }

  /**
   * For comparison: with false, run plain Frank-Wolfe, the paper's Algorithm 1. It needs a λ, and
   * takes {@link #withMaxCount} as its number of iterations. Default: true.
   */
  public LineOptions withSliding(boolean sliding) {
    return with(v -> v.sliding = sliding);
  }

  /**
   * Checks that the options fit together. The detector does so too.
   *
   * @throws IllegalArgumentException if one option needs another that is not given
   */
  public LineOptions validated() {
    if (values.sigmaY > 0 && values.sigma == 0) {
      throw new IllegalArgumentException("sigmay needs sigma, the width along x, as well");
    }
    if (values.background == BackgroundModel.HAZE) {
      throw new IllegalArgumentException("the background haze is not for lines");
    }
    if (!values.sliding && values.lambda == 0) {
      throw new IllegalArgumentException("plain Frank-Wolfe needs a lambda");
    }
    return this;
  }

  @Override
  LineOptions create(Values changed) {
    return new LineOptions(changed);
  }

  LineMethod method() {
    double aspect = values.sigmaY > 0 ? values.sigmaY / values.sigma : 1;
    return new LineMethod(aspect, values.refit, values.gridPoints, !values.sliding);
  }
}

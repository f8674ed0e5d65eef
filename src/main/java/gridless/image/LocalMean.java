package gridless.image;

/**
 * The mean of scattered values around each place, from as far afield as it takes to have enough.
 */
public final class LocalMean {
  private LocalMean() {}

  /**
   * Under a Gaussian window of σ pixels. The mean under one that is twice as wide counts as a
   * weight of {@code enough}, and so on; so a place with much more than that around it owes nothing
   * to what lies further off.
   *
   * @param sums of the values times their weights, in each block
   * @param otherwise the result if there is no weight at all
   */
  public static CoarseImage of(
      Bins bins, float[] sums, float[] weights, double sigma, double enough, double otherwise) {
    return new CoarseImage(
        bins,
        of(bins.width, sums, weights, sigma / bins.factor, (float) enough, (float) otherwise));
  }

  private static float[] of(
      int width, float[] sums, float[] weights, double sigma, float enough, float otherwise) {
    if (sums.length == 1) {
      return new float[] {weights[0] > 0 ? sums[0] / weights[0] : otherwise};
    }
    Bins halves = new Bins(width, sums.length / width, 2);
    float[] around =
        new CoarseImage(
                halves,
                of(
                    halves.width,
                    halves.sum(sums, 1),
                    halves.sum(weights, 1),
                    sigma,
                    enough,
                    otherwise))
            .enlarged();
    float[] near = Blur.gaussian(sums.clone(), width, sigma, sigma);
    float[] nearWeights = Blur.gaussian(weights.clone(), width, sigma, sigma);
    float prior = enough / (float) (2 * Math.PI * sigma * sigma);
    return Filters.map(near.length, i -> (near[i] + prior * around[i]) / (nearWeights[i] + prior));
  }
}

package gridless.numeric;

/** The logarithm of a product of many positive factors, without a logarithm for each. */
public final class LogProduct {
  private double product = 1;
  private double log;

  public void multiply(double factor) {
    product *= factor;
    if (product > 1e100 || product < 1e-100) {
      log += Math.log(product);
      product = 1;
    }
  }

  public double log() {
    return log + Math.log(product);
  }
}

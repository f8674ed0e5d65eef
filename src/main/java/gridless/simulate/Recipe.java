package gridless.simulate;

/** The size and content of a random scene. */
public final class Recipe {
  final int width;
  final int height;
  final int count;
  final double sigma;

  /** The height of a typical object over the deviation of a background pixel. */
  final double snr;

  /** Throws an {@link IllegalArgumentException} that names a value out of range. */
  public Recipe(int width, int height, int count, double sigma, double snr) {
    check("width", width, 16, 8192);
    check("height", height, 16, 8192);
    check("count", count, 0, 10_000);
    check("sigma", sigma, 0.5, 50);
    check("snr", snr, 0, 1000);
    this.width = width;
    this.height = height;
    this.count = count;
    this.sigma = sigma;
    this.snr = snr;
  }

  /** The amplitude of an object that is {@code factor} times as bright as a typical one. */
  double amplitude(double factor) {
    return factor * snr * Camera.NOISE * Math.sqrt(2 * Math.PI) * sigma;
  }

  private static void check(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          (name + " must be from " + least + " to " + most + ", not " + value)
              .replaceAll("\\.0\\b", ""));
    }
  }
}

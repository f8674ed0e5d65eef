package gridless.simulate;

import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/** Turns photons into counts: uneven background light, shot noise, read noise and an offset. */
final class Camera {
  private static final double LIGHT = 50;
  private static final double READ_NOISE = 2;
  private static final double OFFSET = 100;

  /** The deviation of a background pixel, to which signal-to-noise ratios refer. */
  static final double NOISE = Math.sqrt(LIGHT + READ_NOISE * READ_NOISE);

  private Camera() {}

  static float[] expose(double[] photons, int width, RandomGenerator random) {
    return expose(photons, width, random, random);
  }

  /** The same, with the background light drawn apart, so that a movie's frames can share it. */
  static float[] expose(
      double[] photons, int width, RandomGenerator light, RandomGenerator random) {
    double phaseX = 2 * Math.PI * light.nextDouble();
    double phaseY = 2 * Math.PI * light.nextDouble();
    float[] counts = new float[photons.length];
    for (int i = 0; i < counts.length; i++) {
      int y = i / width;
      double hills = StrictMath.sin(i % width / 60.0 + phaseX) * StrictMath.sin(y / 45.0 + phaseY);
      double mean = photons[i] + LIGHT * (1 + 0.3 * hills);
      int caught = new PoissonDistribution(random, mean, 1e-12, 10_000_000).sample();
      counts[i] = Math.round(caught + OFFSET + READ_NOISE * random.nextGaussian());
    }
    return counts;
  }
}

package gridless;

import gridless.fit.fibre.FittedFibre;
import gridless.fit.tube.FittedTube;
import gridless.model.Sample;
import net.imglib2.Interval;

/** A round object, which is too short for a filament. It is in pixels. */
public final class Spot {
  private final double x;
  private final double y;
  private final double z;
  private final double sigma;
  private final double intensity;
  private final double score;

  Spot(FittedFibre found, Interval image) {
    Sample middle = found.fibre.sample((found.start + found.end) / 2);
    x = middle.x + image.min(0);
    y = middle.y + image.min(1);
    z = 0;
    sigma = found.sigma;
    intensity = found.amplitude() * (found.end - found.start) * found.fibre.centreline.step();
    score = found.score;
  }

  Spot(FittedTube found, StackSpace space) {
    double[] middle = found.tube.at((found.tube.size() - 1) / 2.0);
    double[] voxel = space.voxel(middle);
    x = voxel[0];
    y = voxel[1];
    z = voxel[2];
    sigma = found.widthsOf(middle).lateral;
    intensity = found.unit * found.tube.meanStrength() * found.tube.length();
    score = found.errors.score;
  }

  public double x() {
    return x;
  }

  public double y() {
    return y;
  }

  /** In slices; 0 in a plane. */
  public double z() {
    return z;
  }

  /** The deviation of its profile, in the direction in which it is narrowest. */
  public double sigma() {
    return sigma;
  }

  /** Its intensity above the background, summed over its pixels. */
  public double intensity() {
    return intensity;
  }

  /** By how many deviations of the noise it stands out. */
  public double score() {
    return score;
  }
}

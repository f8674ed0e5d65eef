package gridless.fit.tube.objective;

import gridless.image.Blur;
import gridless.image.Volume;
import gridless.image.VolumeFilters;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * What the tubes leave of a stack, without its background. That is integrated out: the misfit of a
 * residual r is ½ rᵀ W r, where W takes from each slice its own wide blur. So haze, uneven light
 * and offsets between slices need no estimate, and take nothing from the tubes.
 */
public final class FilteredStack {
  /** The deviation of that blur, in σ. It costs a filament a fifth of its signal-to-noise ratio. */
  public static final double WIDE = 3.5;

  /**
   * The same where the misfit of the profiles matters more than the noise. What is out of focus is
   * wide, so a narrower blur leaves a wide-field stack much like a confocal one. It costs a third.
   */
  public static final double NARROW = 2;

  /** The share of an emitter's squared norm that W leaves, and that of a line's within a slice. */
  final double pointShare;

  final double lineShare;

  /** W r. */
  final Volume residual;

  /**
   * What an emitter of the {@link #widths} would read of that at each voxel: the matched filter.
   */
  public final Volume response;

  public final Widths widths;
  final double blur;

  /** Filters the volume in place, with a blur of so many σ, and keeps it. */
  public FilteredStack(Volume volume, Widths widths, double factor, Runnable checkpoint) {
    this.widths = widths;
    blur = factor * widths.lateral;
    pointShare = 1 - 1 / (1 + factor * factor / 2);
    lineShare = 1 - 1 / Math.sqrt(1 + factor * factor / 2);
    residual = volume;
    VolumeFilters.highPass(volume, blur, checkpoint);
    response = VolumeFilters.blurred(volume, widths.lateral, widths.axial, checkpoint);
  }

  /** The skewness of the response, which has the sign of the objects. */
  public double skewness() {
    double squares = Double.MIN_NORMAL;
    double cubes = 0;
    for (float[] slice : response.slices) {
      for (double value : slice) {
        squares += value * value;
        cubes += value * value * value;
      }
    }
    return cubes
        / squares
        * Math.sqrt(response.slices[0].length * (double) response.size[2] / squares);
  }

  /** Makes dark objects bright. */
  public void invert() {
    for (Volume volume : Arrays.asList(residual, response)) {
      Arrays.stream(volume.slices).forEach(slice -> Vectors.set(slice, -1, slice));
    }
  }

  /** How many of the source's voxels have data. */
  public long sourceVoxels() {
    return residual.sourceVoxels();
  }

  /** See {@link Volume#sourceExtreme}. */
  public float sourceExtreme(int sign) {
    return residual.sourceExtreme(sign);
  }

  TubeImage image(Tube tube) {
    return new TubeImage(tube, residual, blur);
  }

  /** The squared norm of an emitter of the widths, after W. */
  double squaredNorm() {
    return pointShare
        * residual.pitch[0]
        * residual.pitch[1]
        * residual.pitch[2]
        / (Math.pow(4 * Math.PI, 1.5) * widths.lateral * widths.lateral * widths.axial);
  }

  /** The response on a long tube of unit strength that runs in a direction. */
  public double lineResponse(double[] direction) {
    return squaredNorm() / pointShare * lineShare * Math.sqrt(4 * Math.PI) / widths.norm(direction);
  }

  /** Adds a multiple of a tube to the residual. */
  void addToResidual(TubeImage image, double factor) {
    add(residual, image, factor, (row, axis) -> row);
  }

  /** The same for the response. */
  void addToResponse(TubeImage image, double factor) {
    float[][] kernels = new float[3][];
    Arrays.setAll(kernels, axis -> Blur.kernel(widths.along(axis) / response.pitch[axis]));
    add(response, image, factor, (row, axis) -> row.blurred(kernels[axis]));
  }

  private void add(
      Volume volume, TubeImage image, double factor, BiFunction<Row, Integer, Row> filter) {
    for (int k = 0; k < image.emitters.length; k++) {
      Emitter emitter = image.emitters[k];
      double light = factor * image.light(k);
      Row z = filter.apply(emitter.z.row(), 2);
      Row.addTo(
          volume, light, filter.apply(emitter.x.row(), 0), filter.apply(emitter.y.row(), 1), z);
      Row.addTo(
          volume,
          -light,
          filter.apply(emitter.x.blurredRow(blur / volume.pitch[0]), 0),
          filter.apply(emitter.y.blurredRow(blur / volume.pitch[1]), 1),
          z);
    }
  }
}

package gridless;

import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The options of {@link FilamentDetector3D}. The defaults estimate everything but the shape of a
 * voxel. They are immutable: each {@code with} method returns a changed copy, or throws an {@link
 * IllegalArgumentException} that names the fault.
 */
public final class StackOptions {
  final SegmentOptions shared;

  /** The sides of a voxel, in pixel widths. */
  final double[] pitch;

  final double axialSigma;
  final List<double[][]> guesses;

  private StackOptions(
      SegmentOptions shared, double[] pitch, double axialSigma, List<double[][]> guesses) {
    this.shared = shared;
    this.pitch = pitch;
    this.axialSigma = axialSigma;
    this.guesses = guesses;
  }

  /** For voxels of this width, height and depth, in any one unit. Only their ratios count. */
  public static StackOptions forVoxels(double width, double height, double depth) {
    if (!(width > 0 && height > 0 && depth > 0 && Double.isFinite(width + height + depth))) {
      throw new IllegalArgumentException(
          "the sides of a voxel must be above 0, not " + width + ", " + height + " and " + depth);
    }
    return new StackOptions(
        SegmentOptions.defaults(),
        new double[] {1, height / width, depth / width},
        0,
        Collections.emptyList());
  }

  private StackOptions with(SegmentOptions changed) {
    return new StackOptions(changed, pitch, axialSigma, guesses);
  }

  /**
   * The deviation of the profile within a slice, from 0.3 to 200 pixels. The default, 0, estimates
   * it.
   */
  public StackOptions withSigma(double pixels) {
    return with(shared.withSigma(pixels));
  }

  /** That along z, from 0.3 to 200 slices. The default, 0, estimates it. */
  public StackOptions withAxialSigma(double slices) {
    DetectorOptions.zeroOrWithin("sigmaz", slices, 0.3, 200);
    return new StackOptions(shared, pitch, slices, guesses);
  }

  /** The default is {@link Polarity#AUTO}. A stack cannot be searched for both. */
  public StackOptions withPolarity(Polarity polarity) {
    if (polarity == Polarity.BOTH) {
      throw new IllegalArgumentException("polarity must be auto, bright or dark in a stack");
    }
    return with(shared.withPolarity(polarity));
  }

  /** See {@link DetectorOptions#withSensitivity}. */
  public StackOptions withSensitivity(double sensitivity) {
    return with(shared.withSensitivity(sensitivity));
  }

  /**
   * The shortest filament, in pixel widths. The default, 0, means four deviations of its own blur
   * in its direction.
   */
  public StackOptions withMinLength(double pixels) {
    return with(shared.withMinLength(pixels));
  }

  /** See {@link DetectorOptions#withMinScore}. */
  public StackOptions withMinScore(double score) {
    return with(shared.withMinScore(score));
  }

  /** Only so many of the brightest are reported. The default, 0, means 100,000. */
  public StackOptions withMaxCount(int count) {
    return with(shared.withMaxCount(count));
  }

  /** See {@link SegmentOptions#withSomata}. */
  public StackOptions withSomata(boolean sought) {
    return with(shared.withSomata(sought));
  }

  /** As {@link DetectorOptions#withGuesses}, with points {x, y, z} whose z counts slices. */
  public StackOptions withGuesses(List<double[][]> lines) {
    List<double[][]> copy = new ArrayList<>();
    for (double[][] line : lines) {
      if (line.length < 2
          || !Arrays.stream(line)
              .allMatch(point -> point.length == 3 && Double.isFinite(Vectors.sum(point)))) {
        throw new IllegalArgumentException(
            "a guess must have two or more points, each of three numbers");
      }
      copy.add(Arrays.stream(line).map(double[]::clone).toArray(double[][]::new));
    }
    return new StackOptions(shared, pitch, axialSigma, copy);
  }
}

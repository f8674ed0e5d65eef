package gridless.fit.tube.objective;

import gridless.image.Volume;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The deviation of the matched filter's response at each place. It is measured on the response
 * itself, so it holds for correlated noise and texture too, and falls as tubes are fitted.
 */
public final class StackNoise {
  /** Noise is measured in blocks of so many deviations, at this many places along each side. */
  private static final double BLOCK = 12;

  private static final int SAMPLES = 4;

  /** The share of a normal variable's values that are within one deviation. */
  private static final double WITHIN = 0.6827;

  /**
   * The height is the greatest response in cells of this many deviations, or a share of that of the
   * next.
   */
  private static final double CELL = 2.5;

  private static final double SPILL = 0.5;

  /**
   * A stack on zeros shows no noise, so it is taken to be at least this share of the usual height.
   */
  private static final double FLOOR = 0.02;

  /**
   * The misfit of a tube's profile as a share of its height: before it is measured, and its limits.
   */
  private static final double FIRST_MISFIT = 0.05;

  private static final double LEAST_MISFIT = 0.01;
  private static final double MOST_MISFIT = 0.08;

  /** It is measured so many deviations from tubes that are this many times as high as the noise. */
  private static final double FLANK = 2;

  private static final double CLEAR = 10;

  /**
   * It is about this many times as large on the axis, where the fit hides it. Set on wide-field
   * simulations.
   */
  private static final double ON_AXIS = 1.5;

  /**
   * Each stretch of a tube must be higher than so many deviations of the noise, and this share of
   * the height around it.
   */
  private static final double CLUTTER = 1.5;

  private static final double SHADOW = 0.2;

  private final Volume variances;
  private final Volume heights;
  private final Volume usualHeights;
  private final double floor;
  private final double misfit;

  private StackNoise(Volume variances, Volume heights, double floor, double misfit) {
    this.variances = variances;
    this.heights = heights;
    usualHeights = usual(heights, variances);
    this.floor = floor;
    this.misfit = misfit;
  }

  /** Of a stack from which no tube has been taken yet. */
  public static StackNoise first(FilteredStack stack) {
    Volume cells = maxima(stack);
    double squares = 0;
    double cubes = 0;
    for (float[] slice : cells.slices) {
      for (double height : slice) {
        squares += height * height;
        cubes += height * height * height;
      }
    }
    Volume heights =
        cells.with(
            (x, y, z) -> {
              double next = 0;
              for (int k = 0; k < 27; k++) {
                next = Math.max(next, cells.get(x + k % 3 - 1, y + k / 3 % 3 - 1, z + k / 9 - 1));
              }
              return Math.max(cells.get(x, y, z), SPILL * next);
            });
    return new StackNoise(
        variances(stack),
        heights,
        FLOOR * cubes / (squares + Double.MIN_NORMAL) + Float.MIN_NORMAL,
        FIRST_MISFIT);
  }

  private static Volume maxima(FilteredStack stack) {
    Volume response = stack.response;
    Volume cells = response.blocks(CELL * stack.widths.lateral, CELL * stack.widths.axial);
    int[][] cellOf = new int[3][];
    Arrays.setAll(
        cellOf,
        d ->
            IntStream.range(0, response.size[d])
                .map(k -> cells.nearest(d, response.origin[d] + k * response.pitch[d]))
                .toArray());
    for (int z = 0; z < response.size[2]; z++) {
      float[] slice = cells.slices[cellOf[2][z]];
      for (int y = 0, i = 0; y < response.size[1]; y++) {
        int row = cellOf[1][y] * cells.size[0];
        for (int column : cellOf[0]) {
          float value = response.slices[z][i++];
          slice[row + column] = value > slice[row + column] ? value : slice[row + column];
        }
      }
    }
    return cells;
  }

  private static Volume variances(FilteredStack stack) {
    Volume response = stack.response;
    Volume grid = response.blocks(BLOCK * stack.widths.lateral, BLOCK / 2 * stack.widths.axial);
    Volume blocks =
        grid.with(
            (x, y, z) -> {
              double[] centre = grid.place(x, y, z);
              double[] values = new double[SAMPLES * SAMPLES * SAMPLES];
              int[] voxel = new int[3];
              for (int k = 0; k < values.length; k++) {
                for (int d = 0, rest = k; d < 3; d++, rest /= SAMPLES) {
                  voxel[d] =
                      response.nearest(
                          d, centre[d] + grid.pitch[d] * ((rest % SAMPLES + 0.5) / SAMPLES - 0.5));
                }
                values[k] = Math.abs(response.get(voxel[0], voxel[1], voxel[2]));
              }
              return Math.pow(Stats.quantile(values, WITHIN), 2);
            });
    // A block beside a missing or a constant area has the noise of its data.
    return blocks.with(
        (x, y, z) -> {
          double sum = 0;
          int count = 0;
          for (int k = 0; k < 27; k++) {
            double variance = blocks.get(x + k % 3 - 1, y + k / 3 % 3 - 1, z + k / 9 - 1);
            sum += Math.sqrt(variance);
            count += variance > 0 ? 1 : 0;
          }
          return Math.pow(sum / Math.max(1, count), 2);
        });
  }

  /** From what some tubes have left. */
  public StackNoise updated(FilteredStack stack, List<Tube> tubes) {
    Volume measured = variances(stack);
    DoubleStream.Builder excess = DoubleStream.builder();
    for (Tube tube : tubes) {
      for (int k = 0; k < tube.size(); k++) {
        double[] flank = Space.moved(tube.nodes[k], FLANK, tube.widths.across(tube.tangent(k), k));
        double height = heights.at(tube.nodes[k]);
        if (height * height > CLEAR * CLEAR * measured.at(flank)) {
          excess.add(
              (Math.pow(Stats.MAD_TO_SD * stack.response.at(flank), 2) - measured.at(flank))
                  / (height * height));
        }
      }
    }
    return new StackNoise(
        measured,
        heights,
        floor,
        Stats.clamp(
            ON_AXIS * Math.sqrt(Math.max(0, Stats.median(excess.build().toArray()))),
            LEAST_MISFIT,
            MOST_MISFIT));
  }

  /** That of the noise alone. */
  public double variance(double[] place) {
    return variances.at(place) + floor * floor;
  }

  /** With the misfit of the profiles of what is bright there. */
  public double totalVariance(double[] place) {
    double height = usualHeights.at(place);
    return variance(place) + misfit * misfit * height * height;
  }

  /** The square of the response that a stretch of a tube must exceed. */
  public double squaredClutter(double[] place) {
    double height = heights.at(place);
    return CLUTTER * CLUTTER * variance(place) + SHADOW * SHADOW * height * height;
  }

  /** The deviation of the white noise of a voxel that would give the usual variance. */
  public double whiteEquivalent(FilteredStack stack) {
    double usual =
        Stats.median(
            Arrays.stream(variances.slices)
                .flatMapToDouble(
                    slice -> IntStream.range(0, slice.length).mapToDouble(i -> slice[i]))
                .toArray());
    return Math.sqrt((usual + floor * floor) / stack.squaredNorm());
  }

  /** No response below this stands out anywhere by one deviation. */
  public double leastDeviation() {
    double least = Double.POSITIVE_INFINITY;
    for (float[] slice : variances.slices) {
      for (float variance : slice) {
        least = Math.min(least, variance);
      }
    }
    return Math.sqrt(least + floor * floor);
  }

  /**
   * On a coarser grid, the mean of the heights in and beside each block, weighted by their squares.
   */
  private static Volume usual(Volume heights, Volume grid) {
    Volume[] sums = {grid.with((x, y, z) -> 0), grid.with((x, y, z) -> 0)};
    double scale =
        Double.MIN_NORMAL
            + Arrays.stream(heights.slices)
                .flatMapToDouble(
                    slice -> IntStream.range(0, slice.length).mapToDouble(i -> slice[i]))
                .max()
                .orElse(0);
    for (int z = 0; z < heights.size[2]; z++) {
      for (int i = 0; i < heights.slices[z].length; i++) {
        double[] place = heights.place(i % heights.size[0], i / heights.size[0], z);
        double height = heights.slices[z][i] / scale;
        int block = grid.nearest(1, place[1]) * grid.size[0] + grid.nearest(0, place[0]);
        sums[0].slices[grid.nearest(2, place[2])][block] += (float) (height * height);
        sums[1].slices[grid.nearest(2, place[2])][block] += (float) (height * height * height);
      }
    }
    return grid.with(
        (x, y, z) ->
            scale
                * Vectors.sum(sums[1].around(x, y, z))
                / (Vectors.sum(sums[0].around(x, y, z)) + Double.MIN_NORMAL));
  }
}

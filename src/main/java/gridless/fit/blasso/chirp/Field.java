package gridless.fit.blasso.chirp;

import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Spike;
import gridless.image.Blur;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.image.Spans;
import gridless.model.Normal;
import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import gridless.signal.NoiseFloor;
import gridless.signal.Spectrogram;
import java.util.Arrays;

/**
 * A spectrogram under fit, with its noise.
 *
 * <p>Noise of the mean power n on a ridge of the power m has the variance n² + 2 n m, and two
 * ridges interfere with the variance 2 m₁ m₂. No real ridge is exact either, so a share of the
 * power around a pixel is taken for uncertain. That keeps a loud call from drowning a faint one.
 */
final class Field {
  /** The share of the surrounding power that is uncertain. */
  private static final double DOUBT = 0.2;

  /** So many units of blur at the ends of a recording are left out: ridges fade and widen there. */
  private static final double FADE = 2;

  /** Near 0 Hz and half the sample rate, a real signal interferes with its own mirror image. */
  private static final double MIRROR = 1.5;

  /** Weights are level to this many units of blur from a ridge. */
  private static final double PLATEAU = 3;

  /** Blurring a ridge by its own width lowers it by this factor. */
  private static final double ROOT_2 = Math.sqrt(2);

  final Spectrogram image;
  final int width;
  final int height;
  final double blurX;
  final double blurY;
  final boolean periodic;

  /** Whether chirps last throughout. */
  final boolean whole;

  /** The columns between which a chirp may lie. */
  final double first;

  final double last;

  /** Its plane is the power less the floor. */
  final Fit<ChirpAtom> fit;

  private final float[] magnitudes;
  private double[] floor;

  /** By what factor the noise of each column is above the floor. */
  private final double[] bursts;

  Field(Spectrogram image, boolean whole, Runnable checkpoint) {
    this.image = image;
    this.whole = whole;
    width = image.width;
    height = image.height;
    blurX = image.grid.blurX();
    blurY = image.grid.blurY();
    periodic = image.grid.periodic;
    first = 0;
    last = Math.max(width - 1, 3 * blurX);
    magnitudes = new float[image.power.length];
    float[] values = new float[magnitudes.length];
    for (int y = 0, i = 0; y < height; y++) {
      boolean mirrored = !periodic && Math.min(y, height - 1 - y) < MIRROR * blurY;
      for (int x = 0; x < width; x++, i++) {
        magnitudes[i] = (float) Math.sqrt(image.power[i]);
        values[i] =
            mirrored || Math.min(x, width - 1 - x) < FADE * blurX ? Float.NaN : image.power[i];
      }
    }
    fit = new Fit<>(new Plane(width, height, values, image.unit), checkpoint);
    floor = NoiseFloor.of(image);
    bursts = NoiseFloor.bursts(image, floor);
    reweigh();
  }

  /** The pixels over which noise is correlated. */
  double cell() {
    return Math.max(1, RidgeProfile.CELL * blurX) * Math.max(1, RidgeProfile.CELL * blurY);
  }

  double wrap(double y) {
    return periodic ? y - height * Math.floor(y / height) : y;
  }

  /** A difference of rows, the short way round if they wrap. */
  double shortest(double rows) {
    return periodic ? rows - height * Math.rint(rows / height) : rows;
  }

  double floor(double x, double y) {
    return floor[row((int) Math.floor(y + 0.5))] * bursts[column((int) (x + 0.5))];
  }

  double typicalFloor() {
    return Stats.median(floor);
  }

  boolean isSeen(double x, double y) {
    int row = (int) Math.round(y);
    return x >= 0
        && x <= width - 1
        && (periodic || (row >= 0 && row < height))
        && !Float.isNaN(fit.plane.values[row(row) * width + (int) (x + 0.5)]);
  }

  /** The power at a point, by cubic interpolation of the magnitude, which is smoother. */
  double power(double x, double y) {
    int left = (int) Math.floor(x);
    int top = (int) Math.floor(y);
    double magnitude =
        Filters.cubic(
            y - top,
            along(x, left, top - 1),
            along(x, left, top),
            along(x, left, top + 1),
            along(x, left, top + 2));
    return magnitude * magnitude;
  }

  private double along(double x, int left, int y) {
    int at = row(y) * width;
    return Filters.cubic(
        x - left,
        magnitudes[at + column(left - 1)],
        magnitudes[at + column(left)],
        magnitudes[at + column(left + 1)],
        magnitudes[at + column(left + 2)]);
  }

  private int column(int x) {
    return Math.max(0, Math.min(width - 1, x));
  }

  private int row(int y) {
    return y >= 0 && y < height ? y : periodic ? Math.floorMod(y, height) : y < 0 ? 0 : height - 1;
  }

  /** Measures the floor again where the chirps leave it free, and weighs the fit anew. */
  void update() {
    float[] model = model(new float[magnitudes.length], new float[magnitudes.length]);
    // A floor that ridges have raised lets their flanks pass for free, until it has come down.
    for (int round = 0; round < 2 && coverage(model) > 0.05; round++) {
      double[] before = floor;
      floor =
          NoiseFloor.of(
              image,
              i ->
                  model[i] < before[i / width] / 2
                      ? (image.power[i] - model[i]) / bursts[i % width]
                      : Double.NaN);
    }
    reweigh();
  }

  private double coverage(float[] model) {
    double[] sample = Stats.sample(model.length, i -> model[i] > floor[i / width] / 2 ? 1 : 0);
    return Arrays.stream(sample).average().orElse(0);
  }

  /**
   * The sum of the chirps' powers. Also gives that of their squares, and the height of the highest
   * ridge nearby: weights that differ between a ridge's two flanks would cost its precision.
   */
  private float[] model(float[] squares, float[] plateaus) {
    float[] sum = new float[magnitudes.length];
    for (Spike<ChirpAtom> spike : fit.spikes()) {
      Spans spans = spike.patch.spans;
      for (int run = 0; run < spans.runs(); run++) {
        for (int x = spans.from(run), i = spans.index(run); x < spans.to(run); x++, i++) {
          double value = spike.amplitude * spike.patch.columns[0][i];
          int at = spans.y(run) * width + x;
          double across = Math.min(PLATEAU, Math.abs(spike.atom.across(x, spans.y(run))));
          sum[at] += (float) value;
          squares[at] += (float) (value * value);
          plateaus[at] =
              (float) Math.max(plateaus[at], value * Normal.density(0) / Normal.density(across));
        }
      }
    }
    return sum;
  }

  /** Weighs the fit anew, for the chirps that it now holds. */
  void reweigh() {
    float[] values = fit.plane.values;
    float[] squares = new float[values.length];
    float[] plateaus = new float[values.length];
    float[] model = model(squares, plateaus);
    float[] left = new float[values.length];
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i++) {
        if (!Float.isNaN(values[i])) {
          values[i] = (float) (image.power[i] - floor[y] * bursts[x]);
          left[i] = values[i] - model[i];
        }
      }
    }
    float[] halo = fit.count() == 0 ? model : Blur.gaussian(model.clone(), width, blurX, blurY);
    float[] unexplained = Blur.gaussian(left, width, blurX, blurY);
    float[] weights = squares;
    double cell = cell();

    Parallel.rows(
        height,
        4L * width,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            for (int i = y * width; i < (y + 1) * width; i++) {
              double n = floor[y] * bursts[i - y * width];
              double excess =
                  unexplained[i] < 2 * n
                      ? 0
                      : Math.max(0, unexplained[i] - 2 * Math.sqrt(n * (n + 2.0 * halo[i])));
              double around =
                  (plateaus[i] > ROOT_2 * halo[i] ? plateaus[i] : ROOT_2 * halo[i])
                      + ROOT_2 * excess;
              double interference =
                  model[i] == 0 ? 0 : Math.max(0, (double) model[i] * model[i] - squares[i]);
              double variance =
                  n * (n + 2 * around) + interference + DOUBT * DOUBT * around * around;
              weights[i] = Float.isNaN(values[i]) ? 0 : (float) (1 / (cell * variance));
            }
          }
        });
    fit.reweigh(weights, 0);
  }

  /**
   * For the coarse search: each magnitude over those around it, less 1, and 0 where chirps account
   * for it. Loud and faint ridges are about equally high in it, and a burst of noise is level.
   */
  float[] contrast() {
    float[] contrast = new float[magnitudes.length];
    float[] values = fit.plane.values;
    // The mean magnitude of noise whose mean power is 1.
    float usual = (float) Math.sqrt(Math.PI) / 2;
    for (int y = 0, i = 0; y < height; y++) {
      float scale = (float) (1 / Math.sqrt(floor[y])) / usual;
      for (int x = 0; x < width; x++, i++) {
        boolean free =
            !Float.isNaN(values[i])
                && values[i] - fit.residual[i] < 0.3 * Math.max(floor[y], image.power[i]);
        contrast[i] = free ? magnitudes[i] * scale / (float) Math.sqrt(bursts[x]) - 1 : 0;
      }
    }
    float[] ground = Blur.gaussian(contrast.clone(), width, 5 * blurX, 5 * blurY);
    for (int i = 0; i < contrast.length; i++) {
      float level = Math.max(0, ground[i] - 0.2f);
      contrast[i] = contrast[i] == 0 ? 0 : (contrast[i] - level) / (1 + level);
    }
    return contrast;
  }
}

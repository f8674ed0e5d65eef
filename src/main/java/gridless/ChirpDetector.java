package gridless;

import gridless.fit.blasso.chirp.ChirpFinder;
import gridless.fit.blasso.chirp.Sweep;
import gridless.signal.Grid;
import gridless.signal.Recording;
import gridless.signal.Spectrogram;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;

/**
 * Finds linear chirps as lines in a spectrogram, whole through their crossings, and fits them to
 * the signal itself where it is given. A curved ridge comes out as several chirps of one {@link
 * Chirp#component}.
 *
 * <p>The chirps run by component, in order of time. {@link Detection#sigma} is the window's σ in
 * seconds, and {@link Detection#noise} the amplitude of a tone as high as the median noise floor.
 */
public final class ChirpDetector {
  private static final int MOST_CHIRPS = 1_000_000;

  /** With less blur than this, in pixels, ridges fall between the rows or the columns. */
  private static final double COARSEST = 0.12;

  private ChirpDetector() {}

  /** As {@link #detect(RandomAccessibleInterval, double, ChirpOptions, Monitor)}, unobserved. */
  public static Detection<Chirp> detect(
      RandomAccessibleInterval<? extends ComplexType<?>> signal,
      double rate,
      ChirpOptions options) {
    return detect(signal, rate, options, Monitor.NONE);
  }

  /**
   * Finds the chirps of a signal, which is only read, a piece at a time.
   *
   * @param signal one-dimensional, of a real type or, for I/Q, a complex one; sample n is at the
   *     time n / rate
   * @param rate samples a second
   * @throws IllegalArgumentException if the signal has missing samples, or fewer than 32
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Detection<Chirp> detect(
      RandomAccessibleInterval<? extends ComplexType<?>> signal,
      double rate,
      ChirpOptions options,
      Monitor monitor) {
    return finish(
        finder(options, monitor)
            .find(new Recording(signal, rate), options.values.window, options.values.refit),
        options);
  }

  /**
   * Finds the chirps in an image of power, with time along x. The options must give the window.
   *
   * @throws IllegalArgumentException if the window is missing or does not suit the axes
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Detection<Chirp> detect(
      RandomAccessibleInterval<? extends RealType<?>> power,
      SpectrogramAxes axes,
      ChirpOptions options,
      Monitor monitor) {
    if (options.values.window == 0) {
      throw new IllegalArgumentException(
          "give window, the sigma in seconds with which the spectrogram was made");
    }
    RandomAccessibleInterval<? extends RealType<?>> plane = Detectors.onePlane(power);
    Grid grid = axes.grid(options.values.window);
    if (Math.min(grid.blurX(), grid.blurY()) < COARSEST
        || 6 * grid.blurX() > plane.dimension(0)
        || 4 * grid.blurY() > plane.dimension(1)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the window does not suit the axes: it would blur by %.3g of %d columns and %.3g of %d rows",
              grid.blurX(),
              plane.dimension(0),
              grid.blurY(),
              plane.dimension(1)));
    }
    return finish(finder(options, monitor).find(Spectrogram.copyOf(plane, grid)), options);
  }

  private static ChirpFinder finder(ChirpOptions options, Monitor monitor) {
    return new ChirpFinder(
        options.values.settings(MOST_CHIRPS, 0, 0),
        options.values.whole,
        Detectors.checkpoint(monitor),
        monitor::progress);
  }

  private static Detection<Chirp> finish(ChirpFinder.Result result, ChirpOptions options) {
    List<Chirp> chirps = new ArrayList<>();
    for (int k = 0; k < result.components.size(); k++) {
      for (Sweep sweep : result.components.get(k)) {
        chirps.add(new Chirp(sweep, k + 1));
      }
    }
    chirps.removeIf(chirp -> chirp.score() < options.values.minScore);
    return new Detection<>(chirps, result.conditions, result.trace, 1, null);
  }
}

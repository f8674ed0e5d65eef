package gridless.imagej;

import gridless.SpectrogramAxes;
import gridless.numeric.Stats;
import gridless.signal.Grid;
import gridless.signal.Recording;
import gridless.signal.Spectrogram;
import gridless.signal.Stft;
import gridless.table.Table;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.util.Tools;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.real.DoubleType;

/**
 * A spectrogram as an ImageJ image: time to the right, frequency upwards. Its description is kept
 * in a property, since a TIFF file rounds the calibration, by several percent for a coarse one.
 */
public final class Sonogram {
  private static final String PROPERTY = "gridless.spectrogram";
  private static final String SIGNAL = "gridless.signal";
  private static final String PIXELS = "gridless.pixels";
  private static final int FORMAT = 1;

  /** A small spectrogram is sampled more finely, to at least about this size. */
  private static final double COLUMNS = 500;

  private static final double ROWS = 250;

  /** A larger one is an overview, whose columns are means. */
  private static final int MOST_PIXELS = 16 << 20;

  private static final int MOST_COLUMNS = 16_384;

  /** What the pixels are. */
  public enum Scale {
    DECIBELS,
    POWER,
    MAGNITUDE;

    double of(double power) {
      return this == POWER
          ? power
          : this == MAGNITUDE ? Math.sqrt(power) : 10 * Math.log10(Math.max(power, 1e-300));
    }

    double power(double value) {
      return this == POWER
          ? value
          : this == MAGNITUDE
              ? value * Math.abs(value)
              : value <= -3000 ? 0 : Math.pow(10, value / 10);
    }
  }

  public final ImagePlus image;
  public final Grid grid;
  final Scale scale;

  /** What a pixel value is multiplied by before {@link #scale} applies. */
  private final double factor;

  /** The sample rate and the duration, to which the paper scales its η and θ. */
  public final double band;

  public final double duration;

  /** Whether the columns are too far apart to fit. */
  public final boolean overview;

  private Sonogram(
      ImagePlus image,
      Grid grid,
      Scale scale,
      double factor,
      double band,
      double duration,
      boolean overview) {
    this.image = image;
    this.grid = grid;
    this.scale = scale;
    this.factor = factor;
    this.band = band;
    this.duration = duration;
    this.overview = overview;
  }

  /** An image from elsewhere, as the user describes it. */
  public static Sonogram foreign(ImagePlus image, Grid grid, Scale scale, double factor) {
    return new Sonogram(
        image,
        grid,
        scale,
        factor,
        image.getHeight() * Math.abs(grid.frequencyStep),
        image.getWidth() * grid.timeStep,
        false);
  }

  /** Makes the image of a signal, which stays with it until it is closed. */
  public static Sonogram of(
      String title, Recording recording, double window, Scale scale, Runnable checkpoint) {
    double blur = Grid.UNCERTAINTY * window;
    double band = recording.complex ? recording.rate : recording.rate / 2;
    Stft stft =
        new Stft(
            recording,
            window,
            Math.max(Stft.BLUR, COLUMNS * blur / recording.duration()),
            Math.max(Stft.BLUR, ROWS * Grid.UNCERTAINTY / (window * band)));
    int pooled = (stft.columns() - 1) / Math.min(MOST_COLUMNS, MOST_PIXELS / stft.rows) + 1;
    int width = (stft.columns() - 1) / pooled + 1;
    float[] pixels = new float[width * stft.rows];
    int batch = Math.max(1, (1 << 20) / stft.rows / pooled);
    for (int first = 0; first < width; first += batch) {
      checkpoint.run();
      Spectrogram part =
          stft.of(first * pooled, Math.min(stft.columns(), (first + batch) * pooled));
      for (int y = 0; y < stft.rows; y++) {
        for (int x = 0; x < part.width; x += pooled) {
          double sum = 0;
          int count = Math.min(pooled, part.width - x);
          for (int k = 0; k < count; k++) {
            sum += part.power[y * part.width + x + k];
          }
          pixels[(stft.rows - 1 - y) * width + first + x / pooled] =
              (float) scale.of(part.unit * sum / count);
        }
      }
    }
    ImagePlus image = new ImagePlus(title, new FloatProcessor(width, stft.rows, pixels));
    Grid grid = stft.grid().sampled((pooled - 1) / 2.0, stft.rows - 1, pooled, -1);
    Sonogram made =
        new Sonogram(image, grid, scale, 1, recording.rate, recording.duration(), pooled > 1);
    made.describe();
    image.setProperty(SIGNAL, recording);
    image.setProperty(PIXELS, Arrays.hashCode(pixels));
    return made;
  }

  private void describe() {
    Calibration calibration = image.getCalibration();
    calibration.setXUnit("s");
    calibration.setYUnit("Hz");
    calibration.pixelWidth = grid.timeStep;
    calibration.pixelHeight = -grid.frequencyStep;
    calibration.xOrigin = grid.x(0);
    calibration.yOrigin = image.getHeight() - 1;
    calibration.setInvertY(true);
    calibration.setValueUnit(scale == Scale.DECIBELS ? "dB" : Table.word(scale));
    FloatProcessor pixels = (FloatProcessor) image.getProcessor();
    double[] sample = Stats.sample(pixels.getPixelCount(), pixels::getf);
    double top = pixels.getMax();
    image.setDisplayRange(
        scale == Scale.DECIBELS ? Stats.clamp(Stats.quantile(sample, 0.3), top - 70, top - 10) : 0,
        top);
    image.setProp(
        PROPERTY,
        "format="
            + FORMAT
            + " window="
            + grid.window
            + " values="
            + Table.word(scale)
            + " timestep="
            + grid.timeStep
            + " freqstep="
            + calibration.pixelHeight
            + " width="
            + image.getWidth()
            + " height="
            + image.getHeight()
            + " rate="
            + band
            + " duration="
            + duration
            + " iq="
            + grid.periodic
            + " overview="
            + overview);
  }

  public static boolean isOwn(ImagePlus image) {
    return image.getProp(PROPERTY) != null;
  }

  /** The description that an image carries, if this plugin made it. It may have been cropped. */
  public static Optional<Sonogram> carriedBy(ImagePlus image) {
    String text = image.getProp(PROPERTY);
    if (text == null) {
      return Optional.empty();
    }
    Properties stored = new Properties();
    for (String pair : text.split(" ", -1)) {
      stored.setProperty(pair.replaceFirst("=.*", ""), pair.replaceFirst(".*=", ""));
    }
    ToDoubleFunction<String> number = key -> Tools.parseDouble(stored.getProperty(key, ""));
    if (number.applyAsDouble("format") > FORMAT) {
      throw new IllegalArgumentException("this spectrogram is from a later version of the plugin");
    }
    double timeStep = number.applyAsDouble("timestep");
    double step = number.applyAsDouble("freqstep");
    Optional<Scale> scale =
        Arrays.stream(Scale.values())
            .filter(s -> Table.word(s).equals(stored.getProperty("values")))
            .findAny();
    if (!scale.isPresent()
        || !Stream.of("window", "timestep", "freqstep", "rate", "duration")
            .allMatch(key -> number.applyAsDouble(key) > 0)) {
      throw new IllegalArgumentException("the spectrogram's description is damaged; make it again");
    }
    Calibration calibration = image.getCalibration();
    boolean whole = image.getHeight() == number.applyAsDouble("height");
    boolean wide = image.getWidth() == number.applyAsDouble("width");
    if (image.getBitDepth() != 32
        || (!wide && Math.abs(calibration.pixelWidth / timeStep - 1) > 0.01)
        || (!whole
            && calibration.pixelHeight != 1
            && Math.abs(calibration.pixelHeight / step - 1) > 0.2)) {
      throw new IllegalArgumentException("the spectrogram was resized or converted; make it again");
    }
    Grid grid =
        new Grid(
            -calibration.xOrigin * timeStep,
            timeStep,
            (whole ? image.getHeight() - 1 : calibration.yOrigin) * step,
            -step,
            number.applyAsDouble("window"),
            whole && Boolean.parseBoolean(stored.getProperty("iq")));
    return Optional.of(
        new Sonogram(
            image,
            grid,
            scale.get(),
            1,
            number.applyAsDouble("rate"),
            number.applyAsDouble("duration"),
            Boolean.parseBoolean(stored.getProperty("overview"))));
  }

  /** The signal behind the image, unless that was saved, copied or changed since. */
  public Optional<Recording> signal() {
    Object signal = image.getProperty(SIGNAL);
    Object pixels = image.getProcessor().getPixels();
    boolean whole =
        pixels instanceof float[]
            && Objects.equals(image.getProperty(PIXELS), Arrays.hashCode((float[]) pixels));
    return signal instanceof Recording && whole
        ? Optional.of((Recording) signal)
        : Optional.empty();
  }

  public String summary() {
    return String.format(
        Locale.ROOT,
        "window %.3g s, %d x %d pixels%s",
        grid.window,
        image.getWidth(),
        image.getHeight(),
        overview
            ? ". NOTE: each column is the mean of several; give start and duration for full detail"
            : "");
  }

  public SpectrogramAxes axes() {
    return new SpectrogramAxes(
        grid.firstTime, grid.timeStep, grid.firstFrequency, grid.frequencyStep, grid.periodic);
  }

  /** The plane's values as power. */
  public RandomAccessibleInterval<DoubleType> power(Source source) {
    return Converters.convertRAI(
        source.pixels(),
        (value, power) -> power.set(scale.power(factor * value.get())),
        new DoubleType());
  }
}

package gridless.command;

import gridless.BackgroundModel;
import gridless.DetectorOptions;
import gridless.Polarity;
import gridless.SegmentOptions;
import gridless.StackOptions;
import gridless.imagej.Calibrations;
import gridless.imagej.Source;
import gridless.imagej.result.PlaneResult;
import gridless.table.Units;
import ij.ImagePlus;
import java.util.function.UnaryOperator;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** Internal. A command that finds blurred objects in an image: the settings that all share. */
public abstract class ImageCommand extends DetectorCommand {

  @Parameter(
      label = "Objects are",
      persist = false,
      choices = {"auto", "bright", "dark", "both"},
      description = "Brighter or darker than their surroundings, as seen on screen.")
  private String polarity = "auto";

  @Parameter(
      label = "Units of the table",
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY),
      persist = false,
      choices = {"calibrated", "pixels"},
      description = "Whether lengths and angles follow the image's scale.")
  private String units = "calibrated";

  @Parameter(
      label = "Width, as sigma (pixels; 0 = automatic)",
      persist = false,
      description =
          "<html>How wide the objects look: their full width at half maximum in pixels,<br>"
              + "divided by 2.355. 0 estimates it.")
  private double sigma = 0;

  @Parameter(
      label = "Noise (intensity; 0 = automatic)",
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      persist = false,
      description = "The standard deviation of a pixel's noise, taken to be white. 0 measures it.")
  private double noise = 0;

  @Parameter(
      label = "Background",
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      persist = false,
      choices = {"smooth", "flat", "none", "haze"},
      description =
          "<html>What lies beneath the objects: a surface that follows haze and edges,<br>a constant, or nothing. Haze is the same as smooth.")
  private String background = "smooth";

  @Parameter(
      label = "Background detail (pixels; 0 = automatic)",
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      persist = false,
      description = "The size in pixels of the finest detail of a smooth background. 0 chooses it.")
  private double spacing = 0;

  @Parameter(
      label = "Pixel size (micron; 0 = from the image)",
      persist = false,
      style = "format:0.00000",
      description = "The width of a pixel, in microns. 0 takes it from the calibration.")
  private double pixelsize = 0;

  /** {@code seconds} is the given interval, or 0. */
  final Calibrations calibrations(ImagePlus searched, double seconds) {
    return new Calibrations(searched, calibrated(), pixelsize, seconds);
  }

  /** Those that the image has, whatever the tables are to be in. */
  final Units knownUnits(ImagePlus searched) {
    return new Calibrations(searched, true, pixelsize, 0).ofPlane();
  }

  /** The shared settings that apply to a stack too. */
  final StackOptions configure(StackOptions options, UnaryOperator<Polarity> translate) {
    configure(SegmentOptions.defaults());
    return options
        .withSigma(sigma)
        .withSensitivity(sensitivity)
        .withMinScore(minscore)
        .withMaxCount(maxcount)
        .withPolarity(translate.apply(Key.constant(Polarity.class, polarity)));
  }

  @Override
  Units units(ImagePlus searched) {
    return calibrations(searched, 0).ofPlane();
  }

  @Override
  String describe(ImagePlus searched) {
    return calibrations(searched, 0).describe(units(searched), false);
  }

  @Override
  void resume(PlaneResult plane) {
    polarity = plane.estimated.getOrDefault("polarity", polarity).toString();
  }

  final boolean calibrated() {
    return units.equals("calibrated");
  }

  /** The given options with the shared settings, as they apply to a plane. */
  final <O extends DetectorOptions<O>> O configure(O options, Source source) {
    return configure(options)
        .withGuesses(guesses(source))
        .withResidual(keepsResidual())
        .withPolarity(source.translate(Key.constant(Polarity.class, polarity)));
  }

  /** The given options with the shared settings that are the same for any plane. */
  final <O extends DetectorOptions<O>> O configure(O options) {
    super.validate();
    Key.notNegative("pixelsize", pixelsize);
    return options
        .withSigma(sigma)
        .withSensitivity(sensitivity)
        .withMinScore(minscore)
        .withLambda(lambda)
        .withNoise(noise)
        .withBackground(Key.constant(BackgroundModel.class, background))
        .withBackgroundSpacing(spacing)
        .withMaxCount(maxcount);
  }
}

package gridless.command;

import gridless.BackgroundModel;
import gridless.DetectorOptions;
import gridless.Polarity;
import gridless.imagej.Source;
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

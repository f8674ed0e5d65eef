package gridless.fit.fibre.weights;

import gridless.estimate.AdaptiveBackground;
import gridless.estimate.Artefacts;
import gridless.estimate.NoiseMap;
import gridless.estimate.ProfileError;
import gridless.fit.Settings;
import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Population;
import gridless.fit.fibre.objective.Weights;
import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.numeric.Stats;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The background, the noise and the weights of a pass, each from the one before and the fibres of
 * the last pass. At any place they depend on its surroundings only, but for three numbers: the
 * spline's spacing, the law of the shot noise, and the least error of a profile.
 */
public final class PassEstimates {
  /** What is smooth is kept in blocks of about this many σ. */
  private static final double BLOCK = 2;

  /** The local offset's variance is this multiple of the unevenness, whose blur has lowered it. */
  private static final float UNBLURRED = 3;

  public final AdaptiveBackground background;
  final NoiseMap noise;

  private final Artefacts artefacts;
  private final Plane plane;
  private final Plane backdrop;
  private final List<Component> components;
  private final List<Fibre> fibres;
  private final ObjectMask mask;

  /** Those of the noise on the background. */
  private final CoarseImage variances;

  private final double sigma;

  /**
   * The fibres and the ridges that they leave. Alone, the former would flatter the usual height.
   */
  private final List<Fibre> visible;

  /**
   * Estimates the background and the noise.
   *
   * @param backdrop the plane less the components
   * @param ridges the elongated ones of the backdrop, which stand in for components while there are
   *     none
   * @param first the noise as the ridge filters show it
   */
  public PassEstimates(
      Artefacts artefacts,
      Plane backdrop,
      List<Component> components,
      List<Fibre> ridges,
      NoiseMap first,
      double sigma,
      Settings settings) {
    this.artefacts = artefacts;
    plane = artefacts.cleaned;
    this.backdrop = backdrop;
    this.components = components;
    this.sigma = sigma;
    fibres =
        components.isEmpty()
            ? ridges
            : components.stream()
                .map(c -> c.fibre)
                .filter(Population::isElongated)
                .collect(Collectors.toList());
    visible = new ArrayList<>(fibres);
    if (!components.isEmpty()) {
      visible.addAll(ridges);
    }
    Bins bins = new Bins(plane.width, plane.height, (int) Math.max(2, BLOCK * sigma));
    mask = new ObjectMask(backdrop, fibres, sigma, bins);
    NoiseMap before = new NoiseMap(first.grain.in(bins), first.white);
    CoarseImage rough = before.variances(backdrop.values);
    Plane masked = components.isEmpty() ? mask.all() : mask.fitted();
    background =
        new AdaptiveBackground(
            masked,
            rough.set(i -> (float) Math.sqrt(rough.values[i])),
            sigma,
            settings.sign.orElse(0),
            settings.background,
            settings.spacing);
    masked.release();
    Work.begin("noise");
    if (settings.noise > 0 || components.isEmpty()) {
      noise = before;
    } else {
      Plane residual = backdrop.less(background.values);
      noise =
          new NoiseMap(
              before.grain, first.white.repeated(plane, artefacts.constant, residual.values));
      residual.release();
    }
    variances = noise.variances(background.values);
  }

  /** The deviation of the white noise that would disturb a fibre as much, at a typical place. */
  public double deviation() {
    return Math.sqrt(
        Stats.median(
            Stats.sample(
                plane.values.length,
                i -> Float.isNaN(plane.values[i]) ? Double.NaN : variances.at(i))));
  }

  /** New ones at each call. */
  public Weights weights() {
    Work.begin("weights");
    float[] pedestal = mask.pedestal().values;
    CoarseImage uneven = background.unevenness;
    CoarseImage offsets =
        uneven.with(i -> UNBLURRED * uneven.values[i] + pedestal[i] * pedestal[i]);
    CoarseImage usual = UsualHeight.of(visible, plane, variances, sigma);
    Weighting weighting =
        new Weighting(artefacts, backdrop, components, background.values, noise, sigma);
    float[] profile =
        components.isEmpty()
            ? ProfileError.assumed(plane, background.values, sigma)
            : ProfileError.measure(
                plane, backdrop, background.values, weighting.noiseVariances(), sigma);
    return weighting.weights(profile, Clutter.squares(noise.grain, uneven, usual), offsets);
  }
}

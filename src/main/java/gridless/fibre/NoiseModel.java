package gridless.fibre;

import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.image.Stats;
import gridless.image.Vectors;
import gridless.model.Fibre;
import gridless.model.Geometry;
import gridless.noise.AdaptiveBackground;
import gridless.noise.LocalNoise;
import gridless.noise.PixelNoise;
import gridless.noise.ProfileError;
import gridless.noise.Saturation;
import gridless.search.RadonSeeds;
import gridless.solver.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * The background and the noise of one pass, from the fibres of the last, and the weights and the
 * clutter of its {@link Objective}.
 *
 * <p>A pixel's variance is the noise at a fibre's scale, plus the shot noise of the fibres' own
 * light, plus four errors of the model: that of a fibre's profile, that of adding fibres up where
 * they cross, that of saturation, and that of the background at an edge.
 */
final class NoiseModel {
  /** The residual's spread raises the noise by at most this factor, since it holds objects too. */
  private static final double MOST_INFLATION = 1.6;

  /** The relative error of fibres that add up, as shadows and projections do not. */
  private static final double OVERLAP_ERROR = 0.25;

  /** The relative error of a saturated pixel, which is only a bound. */
  private static final double CLIPPING_ERROR = 0.5;

  /** The error, in σ, of the place of an edge in the background. */
  private static final double EDGE_ERROR = 0.13;

  /**
   * A specimen has faint structure of its own. Its height is taken to be this many deviations of
   * what the noise between pixels does not explain, and at most this share of the usual fibre's.
   */
  private static final double CLUTTER_DEVIATIONS = 4;

  private static final double CLUTTER_SHARE = 0.22;

  /** A long streak of less than this many deviations of a pixel is as likely to be background. */
  private static final double FAINTEST = 0.2;

  /** A specimen's structure mostly stands still. This share of its height can pass for a track. */
  private static final double MOVING = 0.7;

  /**
   * The two estimates of white noise differ by up to this factor, so only what is beyond it is
   * grain.
   */
  private static final float WHITE = 1.2f;

  /** What is smooth is kept in blocks of about this many σ. */
  private static final double BLOCK = 2;

  final float[] background;

  /** The knots' spacing, as {@link AdaptiveBackground#spacing}. */
  final double spacing;

  /** The deviation of the white noise that would disturb a fibre as much, at a typical place. */
  final double deviation;

  private final Plane plane;
  private final Plane backdrop;
  private final List<Component> components;
  private final Population population;

  /** The deviation at a fibre's scale, and the noise between pixels. */
  private final CoarseImage rough;

  private final PixelNoise pixel;

  /** The factor by which the residual's spread raises the variance. */
  private final float inflation;

  private final ProfileError profileError;

  /**
   * Estimates it all.
   *
   * @param backdrop the plane less the components
   * @param ridges the elongated ridges of that
   */
  NoiseModel(
      Plane plane,
      Plane backdrop,
      List<Component> components,
      List<Fibre> ridges,
      LocalNoise local,
      Population population,
      Settings settings) {
    this.plane = plane;
    this.backdrop = backdrop;
    this.components = components;
    this.population = population;
    Bins bins = new Bins(plane.width, plane.height, (int) Math.max(2, BLOCK * population.scale));
    List<Fibre> fibres = new ArrayList<>(ridges);
    components.stream().map(c -> c.fibre).filter(Population::isElongated).forEach(fibres::add);
    ObjectMask mask = new ObjectMask(backdrop, fibres, population.scale, bins);
    float given = (float) (settings.noise / plane.unit);
    CoarseImage measured = local.in(bins);
    float general = (float) local.general();
    rough =
        measured.with(
            i -> given > 0 ? given : general + mask.noiseShare(i) * (measured.values[i] - general));
    AdaptiveBackground beneath =
        new AdaptiveBackground(
            components.isEmpty() ? mask.all() : mask.whereSafe(),
            rough,
            population.scale,
            settings.background,
            settings.spacing);
    background = beneath.values;
    spacing = beneath.spacing;
    pixel =
        given > 0
            ? PixelNoise.constant(given)
            : PixelNoise.measure(plane, i -> backdrop.values[i] - background[i]);
    CoarseImage base =
        rough.with(
            i ->
                Math.max(
                    rough.values[i] * rough.values[i],
                    (float) pixel.variance(background[bins.corner(i)])));
    // The oriented filters do not see noise that is smoother than a fibre, but the fit does.
    double spread = given > 0 ? 1 : Stats.clamp(spread(base), 1, MOST_INFLATION);
    inflation = (float) (spread * spread);
    deviation =
        spread
            * Math.sqrt(
                Stats.median(
                    Stats.sample(
                        background.length,
                        i -> Float.isNaN(plane.values[i]) ? Double.NaN : base.at(i))));
    float[] light = components.isEmpty() ? mask.draw() : new float[background.length];
    components.forEach(component -> component.addPowerTo(light, 1));
    profileError =
        new ProfileError(
            plane.with(residual()),
            light,
            base.with(i -> inflation * base.values[i] + shot(bins.corner(i))),
            population.scale,
            components.isEmpty());
  }

  /** What the fibres' own light adds to a pixel's variance. */
  private float shot(int i) {
    double more =
        pixel.variance(background[i] + plane.values[i] - backdrop.values[i])
            - pixel.variance(background[i]);
    return more > 0 ? (float) more : 0;
  }

  /** It is 0 at missing pixels. */
  private float[] residual() {
    float[] residual = backdrop.values.clone();
    Vectors.subtract(residual, background);
    return Filters.zeroed(residual);
  }

  private double spread(CoarseImage variances) {
    return RadonSeeds.spread(
        plane.width,
        plane.height,
        i ->
            Float.isNaN(plane.values[i])
                ? 0
                : (backdrop.values[i] - background[i])
                    / (float) Math.sqrt(variances.values[variances.bins.of(i)]),
        population.sigma);
  }

  /**
   * For objects that must reach a z-score, and stand above the clutter. It can be asked for only
   * once, since the variances take the place of the profile's errors.
   */
  Objective objective(Geometry geometry, double threshold) {
    float[] weights = new float[background.length];
    float[] clutter = new float[background.length];
    float[] errors = profileError.squares;
    // Until they are set, these two hold the sums of the fibres' absolute values and of their
    // squares.
    for (Component component : components) {
      component.addPowerTo(weights, 1);
      component.addPowerTo(clutter, 2);
    }
    Saturation saturation = new Saturation(plane);
    float share = geometry == Geometry.TRACK ? (float) (MOVING * MOVING) : 1;
    float most = (float) Math.pow(CLUTTER_SHARE * population.height, 2);
    float perLeft = (float) (1 / profileError.left);
    rough.forRows(
        (roughness, first) -> {
          for (int x = 0, i = first; x < roughness.length; x++, i++) {
            float between = (float) pixel.variance(background[i]);
            float base = inflation * Math.max(roughness[x] * roughness[x], between);
            float excess = Math.max(0, base - WHITE * between);
            boolean lit = weights[i] > 0;
            float variance = lit ? base + shot(i) : base;
            float edge = edgeVariance(x, i);
            float sum =
                variance
                    + errors[i] * perLeft
                    + edge
                    + (lit ? sumError(i, weights[i], clutter[i], saturation) : 0);
            float faint =
                share * Math.min(most, (float) (CLUTTER_DEVIATIONS * CLUTTER_DEVIATIONS) * excess);
            float streak =
                (float) (FAINTEST * FAINTEST)
                    * Math.max(variance - excess, share * share * variance);
            weights[i] = Float.isNaN(plane.values[i]) ? 0 : 1 / sum;
            clutter[i] = weights[i] * (faint + streak + errors[i] + edge);
            errors[i] = variance;
          }
        });
    return new Objective(weights, clutter, errors, threshold, population);
  }

  /**
   * The variance from adding fibres up and from saturation, given the sums of their absolute values
   * and their squares.
   */
  private float sumError(int i, float light, float squares, Saturation saturation) {
    double overlap = OVERLAP_ERROR * OVERLAP_ERROR * Math.abs(light * light - squares) / 2;
    boolean clipped = saturation.cuts(i, plane.values[i] - backdrop.values[i]);
    return (float) (overlap + (clipped ? CLIPPING_ERROR * CLIPPING_ERROR * light * light : 0));
  }

  private float edgeVariance(int x, int i) {
    int width = plane.width;
    float dx = background[x + 1 < width ? i + 1 : i] - background[x > 0 ? i - 1 : i];
    float dy =
        background[i + width < background.length ? i + width : i]
            - background[i >= width ? i - width : i];
    float shift = (float) (EDGE_ERROR * population.scale / 2);
    return shift * shift * (dx * dx + dy * dy);
  }
}

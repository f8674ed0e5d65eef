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
import java.util.Arrays;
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
    CoarseImage base = rough.with(i -> base(rough.values[i], background[bins.corner(i)]));
    float[] residual = residual();
    // The oriented filters do not see noise that is smoother than a fibre, but the fit does.
    double spread = given > 0 ? 1 : Stats.clamp(spread(residual, base), 1, MOST_INFLATION);
    inflation = (float) (spread * spread);
    deviation =
        spread
            * Math.sqrt(
                Stats.median(
                    Stats.sample(
                        residual.length,
                        i -> Float.isNaN(plane.values[i]) ? Double.NaN : base.at(i))));
    float[] light = mask.light;
    if (!components.isEmpty()) {
      Arrays.fill(light, 0);
      components.forEach(component -> component.addPowerTo(light, 1));
    }
    profileError =
        new ProfileError(
            plane.with(residual),
            light,
            base.with(i -> inflation * base.values[i] + shot(bins.corner(i))),
            population.scale,
            components.isEmpty());
  }

  /** The variance at a fibre's scale, which is at least that between pixels. */
  private float base(float roughness, float level) {
    return Math.max(roughness * roughness, (float) pixel.variance(level));
  }

  /** What the fibres' own light adds to it at a pixel. */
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

  private double spread(float[] residual, CoarseImage variances) {
    CoarseImage scales = variances.with(i -> (float) (1 / Math.sqrt(variances.values[i])));
    return new RadonSeeds(
            plane.width,
            plane.height,
            (row, first) -> {
              scales.row(first / row.length, row);
              for (int x = 0; x < row.length; x++) {
                row[x] *= residual[first + x];
              }
            },
            population.sigma)
        .spread();
  }

  /** For objects that must reach a z-score, and stand above the clutter. */
  Objective objective(Geometry geometry, double threshold) {
    float[] weights = new float[background.length];
    float[] clutter = new float[background.length];
    float[] variances = new float[background.length];
    // Until they are set, these two hold the sums of the fibres' absolute values and of their
    // squares.
    for (Component component : components) {
      component.addPowerTo(weights, 1);
      component.addPowerTo(clutter, 2);
    }
    Saturation saturation = new Saturation(plane);
    double share = geometry == Geometry.TRACK ? MOVING * MOVING : 1;
    double most = Math.pow(CLUTTER_SHARE * population.height, 2);
    double perLeft = 1 / profileError.left;
    rough.forRows(
        (roughness, first) -> {
          for (int x = 0, i = first; x < roughness.length; x++, i++) {
            double base = inflation * base(roughness[x], background[i]);
            double excess = Math.max(0, base - 1.2 * pixel.variance(background[i]));
            double variance = base + shot(i);
            double edge = edgeVariance(x, i);
            double light = weights[i] * weights[i];
            double overlap = OVERLAP_ERROR * OVERLAP_ERROR * Math.abs(light - clutter[i]) / 2;
            double clipped =
                saturation.cuts(i, plane.values[i] - backdrop.values[i])
                    ? CLIPPING_ERROR * CLIPPING_ERROR * light
                    : 0;
            double weight =
                Float.isNaN(plane.values[i])
                    ? 0
                    : 1 / (variance + profileError.squares[i] * perLeft + overlap + clipped + edge);
            double faint = share * Math.min(most, CLUTTER_DEVIATIONS * CLUTTER_DEVIATIONS * excess);
            double streak =
                FAINTEST * FAINTEST * Math.max(variance - excess, share * share * variance);
            variances[i] = (float) variance;
            weights[i] = (float) weight;
            clutter[i] = (float) (weight * (faint + streak + profileError.squares[i] + edge));
          }
        });
    return new Objective(weights, clutter, variances, threshold, population);
  }

  private double edgeVariance(int x, int i) {
    int width = plane.width;
    double dx = background[x + 1 < width ? i + 1 : i] - background[x > 0 ? i - 1 : i];
    double dy =
        background[i + width < background.length ? i + width : i]
            - background[i >= width ? i - width : i];
    double shift = EDGE_ERROR * population.scale / 2;
    return shift * shift * (dx * dx + dy * dy);
  }
}

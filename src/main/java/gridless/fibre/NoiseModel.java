package gridless.fibre;

import gridless.image.Filters;
import gridless.image.Parallel;
import gridless.image.Plane;
import gridless.image.Stats;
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

  final AdaptiveBackground background;

  /** The deviation of the white noise that would disturb a fibre as much, at a typical place. */
  final double deviation;

  /** Of the noise alone. */
  final float[] variances;

  private final Plane plane;
  private final Population population;

  /** The variance at a fibre's scale beyond that between pixels. */
  private final float[] excess;

  private final float[] overlaps;

  /** The fibres' light where the detector has cut it off, and else 0. */
  private final float[] clipped;

  private final ProfileError profileError;

  /**
   * Estimates it all.
   *
   * @param ridges the elongated ridges of what the fibres leave
   */
  NoiseModel(
      Plane plane,
      List<Component> components,
      List<Fibre> ridges,
      LocalNoise local,
      Population population,
      Settings settings) {
    this.plane = plane;
    this.population = population;
    int count = plane.values.length;
    float[] model = new float[count];
    float[] light = new float[count];
    overlaps = new float[count];
    for (Component component : components) {
      for (int i = 0; i < component.pixels.length; i++) {
        int pixel = component.pixels[i];
        overlaps[pixel] += light[pixel] * Math.abs(component.values[i]);
        light[pixel] += Math.abs(component.values[i]);
        model[pixel] += component.values[i];
      }
    }
    Saturation saturation = new Saturation(plane);
    clipped = Filters.map(count, i -> saturation.cuts(i, model[i]) ? light[i] : 0);
    List<Fibre> fibres = new ArrayList<>(ridges);
    components.stream().map(c -> c.fibre).filter(Population::isElongated).forEach(fibres::add);
    ObjectMask mask =
        new ObjectMask(
            plane.with(Filters.map(count, i -> plane.values[i] - model[i])),
            fibres,
            population.scale);
    float given = (float) (settings.noise / plane.unit);
    float[] measured = local.image();
    float general = (float) local.general();
    float[] rough =
        Filters.map(
            count, i -> given > 0 ? given : general + mask.noiseShare(i) * (measured[i] - general));
    background =
        new AdaptiveBackground(
            components.isEmpty() ? mask.all() : mask.whereSafe(),
            rough,
            population.scale,
            settings.background,
            settings.spacing);
    float[] level = background.values;
    float[] residual = Filters.map(count, i -> plane.values[i] - model[i] - level[i]);
    PixelNoise pixel =
        given > 0 ? PixelNoise.constant(given) : PixelNoise.measure(plane, i -> residual[i]);
    float[] base =
        Filters.map(count, i -> Math.max(rough[i] * rough[i], (float) pixel.variance(level[i])));
    // The oriented filters do not see noise that is smoother than a fibre, but the fit does.
    double inflation = given > 0 ? 1 : Stats.clamp(spread(residual, base), 1, MOST_INFLATION);
    float factor = (float) (inflation * inflation);
    excess =
        Filters.map(
            count, i -> (float) Math.max(0, factor * base[i] - 1.2 * pixel.variance(level[i])));
    variances =
        Filters.map(
            count,
            i ->
                factor * base[i]
                    + (float)
                        Math.max(
                            0, pixel.variance(level[i] + model[i]) - pixel.variance(level[i])));
    deviation =
        inflation
            * Math.sqrt(
                Stats.median(
                    Stats.sample(count, i -> Float.isNaN(residual[i]) ? Double.NaN : base[i])));
    profileError =
        new ProfileError(
            plane.with(residual),
            components.isEmpty() ? mask.light : light,
            variances,
            population.scale,
            components.isEmpty());
  }

  private double spread(float[] residual, float[] variance) {
    float[] white = Filters.map(residual.length, i -> residual[i] / (float) Math.sqrt(variance[i]));
    return new RadonSeeds(plane.with(white), population.sigma).spread();
  }

  /**
   * For objects that must reach a z-score, and stand above the clutter over {@code sensitivity}.
   */
  Objective objective(Geometry geometry, double threshold, double sensitivity, Population usual) {
    int count = plane.values.length;
    float[] weights = new float[count];
    float[] clutter = new float[count];
    double share = geometry == Geometry.TRACK ? MOVING * MOVING : 1;
    double most = Math.pow(CLUTTER_SHARE * population.height, 2);
    Parallel.pixels(
        count,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (!Float.isNaN(plane.values[i])) {
              double edge = edgeVariance(i);
              double overlap =
                  OVERLAP_ERROR * OVERLAP_ERROR * overlaps[i]
                      + CLIPPING_ERROR * CLIPPING_ERROR * clipped[i] * clipped[i];
              weights[i] = (float) (1 / (variances[i] + profileError.variance(i) + overlap + edge));
              double faint = Math.min(most, CLUTTER_DEVIATIONS * CLUTTER_DEVIATIONS * excess[i]);
              double floor =
                  share * faint
                      + FAINTEST
                          * FAINTEST
                          * Math.max(variances[i] - excess[i], share * share * variances[i])
                      + profileError.square(i)
                      + edge;
              clutter[i] = (float) (weights[i] * floor / (sensitivity * sensitivity));
            }
          }
        });
    return new Objective(weights, clutter, threshold / sensitivity, usual);
  }

  private double edgeVariance(int i) {
    float[] level = background.values;
    int width = plane.width;
    int x = i % width;
    double dx = level[x + 1 < width ? i + 1 : i] - level[x > 0 ? i - 1 : i];
    double dy = level[i + width < level.length ? i + width : i] - level[i >= width ? i - width : i];
    double shift = EDGE_ERROR * population.scale / 2;
    return shift * shift * (dx * dx + dy * dy);
  }
}

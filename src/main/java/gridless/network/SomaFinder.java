package gridless.network;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the cell bodies from which filaments grow: bright, compact, and several times as wide as
 * they are. It looks only where filaments end or are widest.
 */
public final class SomaFinder {
  /** A body is sought these many usual σ beyond an end. */
  private static final double[] AHEAD = {0, 4, 10};

  /** The least and the greatest radius, in usual σ. The least is five times a filament's. */
  private static final double SMALLEST = 6;

  private static final double LARGEST = 60;

  /**
   * The radius is also this many σ of the filament that grows from it, which may be a thick one.
   */
  private static final double WIDER = 4;

  /** Pixels show no smaller σ. */
  private static final double THINNEST = 0.7;

  /** The outline is where so many rays fall to half the height at the centre. */
  private static final int RAYS = 24;

  private static final int RECENTRINGS = 4;

  /**
   * The upper quartile of the rays over the lower: 2.4 for a tube, and 1.7 for an ellipse of 5 by
   * 2.
   */
  static final double OBLONG = 2;

  /**
   * Within this share of its radius of the outline, a body falls by that share of its height. A
   * Gaussian falls by 0.4.
   */
  private static final double EDGE = 0.3;

  private static final double FALL = 0.33;

  /** A body that holds over so many radii of filament is a cell with its own network. */
  private static final double FILLED = 8;

  /**
   * At this multiple of its radius, stems as bright as it fill at most that share of a circle. A
   * tangle has more.
   */
  private static final double FREE_AT = 1.5;

  private static final double STEMS = 0.2;

  /** Below this share of the largest one's radius, a body is a swelling of a neurite. */
  private static final double SWELLING = 0.6;

  /** The image above its background. */
  private final Intensities contrast;

  private final double sigma;

  private SomaFinder(Intensities contrast, double sigma) {
    this.contrast = contrast;
    this.sigma = sigma;
  }

  /** The largest first. {@code usual} is the σ of the paths. */
  public static List<Soma> of(List<Polyline> paths, double usual, Intensities image) {
    double sigma = Math.max(THINNEST, usual);
    double usualHeight =
        Stats.median(
            paths.stream()
                .flatMapToDouble(path -> Arrays.stream(path.heights))
                .map(Math::abs)
                .toArray());
    List<Soma> found = new ArrayList<>();
    for (Polyline path : paths) {
      if (path.length() > 2 * SMALLEST * sigma) {
        Stretch whole = new Stretch(path, 0, path.tip(1), image);
        SomaFinder finder = new SomaFinder(whole::contrast, sigma);
        for (double[] seed : seeds(path, sigma)) {
          if (finder.height(seed) > Math.max(usualHeight, whole.height) / 2) {
            finder
                .around(seed)
                .filter(soma -> grows(path, soma) && finder.hides(paths, soma))
                .ifPresent(found::add);
          }
        }
      }
    }
    found.sort(Comparator.comparingDouble(soma -> -soma.radius));
    List<Soma> somata = new ArrayList<>();
    for (Soma soma : found) {
      if (soma.radius > SWELLING * found.get(0).radius
          && somata.stream().allMatch(larger -> larger.distance(soma.centre) > soma.radius / 2)
          && Vectors.sum(
                  Vectors.map(
                      paths, path -> Totals.lengthWithin(place -> soma.distance(place) < 0, path)))
              < FILLED * soma.radius) {
        somata.add(soma);
      }
    }
    return somata;
  }

  /**
   * The body at a place that a user chose, or else a root as wide as a filament of this σ and sign.
   */
  public static Soma at(double[] place, double usual, int sign, Intensities image) {
    double sigma = Math.max(THINNEST, usual);
    Intensities signed = (x, y) -> sign * image.at(x, y);
    double background =
        new SomaFinder(signed, sigma).onCircle(place, LARGEST / 2 * sigma, 2 * RAYS, 0.25);
    return new SomaFinder((x, y) -> signed.at(x, y) - background, sigma)
        .around(place)
        .filter(soma -> soma.distance(place) < 0)
        .orElse(new Soma(place, 2 * sigma));
  }

  private static List<double[]> seeds(Polyline path, double sigma) {
    List<double[]> seeds = new ArrayList<>();
    for (int end = 0; end < 2; end++) {
      for (double ahead : AHEAD) {
        seeds.add(
            moved(path.point(path.tip(end)), path.outwards(end, GapSearch.SPAN), ahead * sigma));
      }
    }
    seeds.add(
        path.point(
            IntStream.range(0, path.size())
                .reduce(0, (a, b) -> path.sigmas[b] > path.sigmas[a] ? b : a)));
    return seeds;
  }

  private static double[] moved(double[] place, double heading, double distance) {
    return new double[] {
      place[0] + distance * Math.cos(heading), place[1] + distance * Math.sin(heading)
    };
  }

  /** Whether a path has a body's diameter of length outside it, where it is far thinner. */
  private static boolean grows(Polyline path, Soma soma) {
    double[] outside =
        IntStream.range(0, path.size())
            .filter(k -> soma.distance(path.point(k)) > 0)
            .mapToDouble(k -> path.sigmas[k])
            .toArray();
    return outside.length * path.step > 2 * soma.radius
        && soma.radius > WIDER * Stats.median(outside)
        && IntStream.range(0, path.size())
            .anyMatch(
                k ->
                    soma.distance(path.point(k))
                        < (k % path.tip(1) == 0
                            ? soma.radius
                            : (GraphBuilder.CENTRAL - 1) * soma.radius));
  }

  /**
   * Whether no stretch of thin filament stands out well within a body, by half of its height.
   * Otherwise it is a patch of background, which the filaments only run over.
   */
  private boolean hides(List<Polyline> paths, Soma soma) {
    double height = height(soma.centre);
    double visible = 0;
    for (Polyline path : paths) {
      for (int k = 0; k < path.size(); k++) {
        if (Math.abs(path.heights[k]) > height / 2
            && path.sigmas[k] < soma.radius / SMALLEST
            && soma.distance(path.point(k)) < -SMALLEST / 2 * path.sigmas[k]) {
          visible += path.step;
        }
      }
    }
    return visible < 2 * SMALLEST * sigma;
  }

  /** The lower quartile on a circle that is too wide for a filament to fill. */
  private double height(double[] centre) {
    return onCircle(centre, WIDER / 2 * sigma, 8, 0.25);
  }

  private double onCircle(double[] centre, double radius, int count, double quantile) {
    double[] values =
        IntStream.range(0, count)
            .mapToObj(k -> moved(centre, 2 * Math.PI * k / count, radius))
            .mapToDouble(place -> contrast.at(place[0], place[1]))
            .filter(Double::isFinite)
            .toArray();
    return values.length == 0 ? Double.NaN : Stats.quantile(values, quantile);
  }

  private Optional<Soma> around(double[] seed) {
    double[] centre = seed;
    for (int round = 0; ; round++) {
      double[] from = centre;
      double height = height(from);
      double[] rays =
          IntStream.range(0, RAYS)
              .mapToDouble(k -> ray(from, 2 * Math.PI * k / RAYS, height / 2))
              .toArray();
      double radius = Stats.quantile(rays, 0.5);
      if (!(height > 0) || radius >= LARGEST * sigma) {
        return Optional.empty();
      }
      if (round == RECENTRINGS) {
        // Of the disc with the same area, without the rays that run along neurites.
        double[] kept = Vectors.map(rays, ray -> Math.min(ray, OBLONG * radius));
        return Optional.of(new Soma(from, Math.sqrt(Vectors.dot(kept, kept) / RAYS)))
            .filter(
                soma ->
                    radius >= SMALLEST * sigma
                        && Stats.quantile(rays, 0.75) < OBLONG * Stats.quantile(rays, 0.25)
                        && hasEdge(from, rays, height)
                        && onCircle(from, FREE_AT * radius, 2 * RAYS, 1 - STEMS) < height / 2);
      }
      for (int k = 0; k < RAYS; k++) {
        // A ray that runs along a neurite must not draw the centre after it.
        centre =
            moved(centre, 2 * Math.PI * k / RAYS, 2 * Math.min(rays[k], OBLONG * radius) / RAYS);
      }
    }
  }

  /** Whether most rays fall steeply at the outline, as they do not in haze or on a slope. */
  private boolean hasEdge(double[] centre, double[] rays, double height) {
    return IntStream.range(0, RAYS)
            .filter(
                k -> {
                  double[] within = moved(centre, 2 * Math.PI * k / RAYS, (1 - EDGE) * rays[k]);
                  double[] beyond = moved(centre, 2 * Math.PI * k / RAYS, (1 + EDGE) * rays[k]);
                  return contrast.at(within[0], within[1]) - contrast.at(beyond[0], beyond[1])
                      > FALL * height;
                })
            .count()
        > RAYS / 2;
  }

  private double ray(double[] centre, double heading, double level) {
    double cos = Math.cos(heading);
    double sin = Math.sin(heading);
    double way = 0;
    while (way < LARGEST * sigma
        && contrast.at(centre[0] + way * cos, centre[1] + way * sin) > level) {
      way += sigma / 2;
    }
    return Math.max(0, way - sigma / 4);
  }
}

package gridless.seed;

import gridless.estimate.LineSkewness;
import gridless.estimate.LocalNoise;
import gridless.estimate.WhiteNoise;
import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.model.Sample;
import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ridges of a plane, and its noise, at scales a factor of two apart. It needs no background.
 */
public final class RidgeSearch {
  /** Noise alone gives up to about this much {@link #evidence}. */
  public static final double CHANCE = 300;

  /** The finest σ that pixels sample well in every direction. */
  private static final double FINEST = 1.0;

  /** The widest σ: in pixels, and as a share of the shorter side. */
  private static final double WIDEST = 10;

  private static final double WIDEST_SHARE = 0.05;

  /** A ridge gives way to a finer one with this share of its contrast. */
  private static final double FINER = 0.7;

  /** That one lies within this many of its σ, and is a thinner object, or one of a bundle. */
  private static final double ON = 1.2;

  /** A ridge is only a gap if finer ones of the other sign lie within this many, on both sides. */
  private static final double BESIDE = 3;

  /** It is only the rim or the groove of a wider, stronger ridge within this many. */
  private static final double HOST = 4;

  /** A filter suits objects that are this many times as wide as it. */
  private static final double SUITED = 1.2;

  private final Source source;
  private final List<Double> scales = new ArrayList<>();
  private final List<LocalNoise> noises = new ArrayList<>();
  private final List<Ridge> ridges = new ArrayList<>();

  /** What stays the same from one search of a plane to the next. */
  public static final class Source {
    private final BitSet missing;

    /** The noise between the plane's pixels. */
    public final WhiteNoise white;

    private final boolean noiseIsGiven;

    /** The share of the pixels that are known, away from whole missing areas. */
    private final float density;

    private final double sigma;
    private final Runnable checkpoint;

    /**
     * Measures the noise between pixels.
     *
     * @param constant the pixels that say nothing of the noise
     * @param sigma the only width to look for, or 0 for any
     * @param noise the deviation of white noise in the source's units, or 0 to measure it
     */
    public Source(Plane plane, BitSet constant, double sigma, double noise, Runnable checkpoint) {
      Work.begin("noise");
      this.sigma = sigma;
      this.checkpoint = checkpoint;
      noiseIsGiven = noise > 0;
      missing = plane.missing();
      float[] counts = new Bins(plane.width, plane.height, 2).count(plane.values);
      long occupied = IntStream.range(0, counts.length).filter(i -> counts[i] > 0).count();
      density = (plane.known() + 1f) / (4 * occupied + 1f);
      white =
          noiseIsGiven
              ? WhiteNoise.constant(plane, noise / plane.unit)
              : WhiteNoise.measure(plane, constant);
    }
  }

  /**
   * Searches the source's plane, or what some objects leave of it.
   *
   * @param sign that of the ridges, or 0 for both
   * @param threshold the z-score that starts a ridge
   */
  public RidgeSearch(Source source, Plane plane, int sign, double threshold) {
    this(source, plane, sign, threshold, null);
  }

  /** Searches what some objects leave of the plane, which can only have less grain than it had. */
  public RidgeSearch repeated(Plane rest, int sign, double threshold) {
    return new RidgeSearch(source, rest, sign, threshold, this);
  }

  private RidgeSearch(
      Source source, Plane plane, int sign, double threshold, @Nullable RidgeSearch first) {
    Work.begin("ridges");
    this.source = source;
    double sigma = source.sigma;
    double widest = Math.min(WIDEST, WIDEST_SHARE * Math.min(plane.width, plane.height));
    List<RidgeFilter> filters = new ArrayList<>();
    List<RidgeLinker> linkers = new ArrayList<>();
    for (double scale = Math.max(FINEST, sigma);
        scales.isEmpty() || (sigma == 0 && scale <= widest);
        scale *= 2) {
      Bins bins = new Bins(plane.width, plane.height, (int) (scale / FINEST));
      Plane binned = plane.binned(bins.factor);
      Plane filled = binned.filled();
      RidgeFilter filter = new RidgeFilter(filled, scale / bins.factor, sign, source.checkpoint);
      LocalNoise noise =
          noise(
              plane,
              filled,
              filter,
              bins.factor,
              first == null ? null : first.noises.get(noises.size()));
      filled.release();
      filters.add(filter);
      scales.add(scale);
      noises.add(noise);
      for (int side : sign == 0 ? new int[] {1, -1} : new int[] {sign}) {
        float[] grain =
            (first == null ? noise : first.noises.get(noises.size() - 1)).grain(side).values;
        CoarseImage deviations =
            noise.white.with(
                i ->
                    (float)
                        Math.sqrt(
                            noise.white.values[i] + Math.min(grain[i], noise.texture.values[i])));
        linkers.add(new RidgeLinker(filter, bins, binned.values, deviations, side, threshold));
      }
    }
    int workers = Parallel.threadsFor(plane.values.length);
    List<Ridge> all = new ArrayList<>();
    Parallel.map(linkers, workers, RidgeLinker::link).forEach(all::addAll);
    ridges.addAll(Parallel.filter(all, ridge -> isObject(ridge, linkers)));
    filters.forEach(RidgeFilter::release);
    ridges.sort(Comparator.comparingDouble(ridge -> -ridge.contrast * Math.sqrt(ridge.size())));
  }

  /** {@code before} is that of the first search at the same scale, unless this is the first. */
  private LocalNoise noise(
      Plane plane, Plane filled, RidgeFilter filter, int factor, @Nullable LocalNoise before) {
    Bins blocks = new Bins(plane.width, plane.height, RidgeFilter.BLOCK * factor);
    float[] shares = blocks.shareOutside(source.missing);
    // The mean of a bin has this much less variance than a pixel.
    float area = factor * factor * source.density;
    float least = source.noiseIsGiven ? 1 : 0.5f;
    float[] quietest =
        Filters.map(shares.length, i -> shares[i] > least ? area * filter.quietest[i] : Float.NaN);
    float[] loudest = Filters.map(shares.length, i -> area * filter.loudest[i]);
    double sigma = filter.sigma / RidgeFilter.BLOCK;
    if (before != null) {
      return before.repeated(quietest, loudest, sigma);
    }
    return new LocalNoise(
        quietest,
        loudest,
        source.white.in(
            new CoarseImage(blocks, Filters.mean(blocks.mean(plane.values), blocks.width, 1))),
        sigma,
        new LineSkewness(filled, RidgeFilter.BLOCK, filter.sigma, area));
  }

  /**
   * Whether a ridge is no bundle of finer ones, no gap between them, and no part of a wider one.
   */
  private static boolean isObject(Ridge ridge, List<RidgeLinker> linkers) {
    Predicate<RidgeLinker> finer = linker -> linker.scale < ridge.scale;
    Predicate<RidgeLinker> alike = linker -> linker.sign == ridge.sign;
    // A rim has its host's sign and is lopsided; the groove between two rims has neither.
    Predicate<RidgeLinker> host =
        linker -> linker.scale > ridge.scale && (linker.sign == ridge.sign) == ridge.lopsided;
    Predicate<RidgeLinker> wall = finer.and(alike.negate());
    List<Sample> path = ridge.path();
    double half = BESIDE / 2 * ridge.scale;
    // As in the filter, a gap is at most twice as deep as its lower side is high.
    return contrastNear(path, linkers, finer.and(alike), ON * ridge.scale) <= FINER * ridge.contrast
        && (2 * contrastNear(ridge.beside(half), linkers, wall, half) <= ridge.contrast
            || 2 * contrastNear(ridge.beside(-half), linkers, wall, half) <= ridge.contrast)
        && contrastNear(path, linkers, host, HOST * ridge.scale) <= ridge.contrast;
  }

  /** The median along a path of the greatest contrast that some filters show within a distance. */
  private static double contrastNear(
      List<Sample> path,
      List<RidgeLinker> linkers,
      Predicate<RidgeLinker> chosen,
      double distance) {
    double[] contrasts = new double[path.size()];
    for (RidgeLinker linker : linkers) {
      for (int k = 0; k < contrasts.length && chosen.test(linker); k++) {
        contrasts[k] = Math.max(contrasts[k], linker.clearestNear(path.get(k), distance));
      }
    }
    return Stats.median(contrasts);
  }

  /** Those of one sign, or of both for 0; the clearest first. */
  public List<Ridge> ridges(int sign) {
    return ridges.stream().filter(ridge -> ridge.sign * sign >= 0).collect(Collectors.toList());
  }

  /**
   * How much speaks for long objects of a sign. A ridge counts as at the finest scale, for the gaps
   * between thin objects are wide ridges of the other sign, on which noise averages out.
   */
  public double evidence(int sign) {
    return ridges(sign).stream()
        .mapToDouble(ridge -> ridge.evidence / (ridge.scale / scales.get(0)))
        .sum();
  }

  /**
   * A first guess at the usual width: that of the scale with the most evidence. A wider filter
   * raises a z-score by the root of its scale, and evidence by a power of that, which is taken off.
   */
  public double sigma(int sign) {
    double best = scales.get(0);
    double most = 0;
    for (double scale : scales) {
      double evidence =
          ridges(sign).stream().filter(r -> r.scale == scale).mapToDouble(r -> r.evidence).sum()
              / Math.pow(scale, RidgeLinker.POWER / 2);
      best = evidence > most ? scale : best;
      most = Math.max(most, evidence);
    }
    return SUITED * best;
  }

  /** The noise for objects of a width, between that of the two nearest scales. */
  public LocalNoise noise(double sigma) {
    double level =
        Stats.clamp(Math.log(sigma / (SUITED * scales.get(0))) / Math.log(2), 0, noises.size() - 1);
    int finer = (int) level;
    return noises
        .get(finer)
        .towards(noises.get(Math.min(finer + 1, noises.size() - 1)), level - finer);
  }
}

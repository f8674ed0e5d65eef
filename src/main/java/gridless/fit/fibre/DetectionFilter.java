package gridless.fit.fibre;

import gridless.fit.fibre.move.GeometryStrategy;
import gridless.fit.fibre.move.Link;
import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.Contact;
import gridless.fit.fibre.objective.Population;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Sample;
import gridless.model.Transect;
import gridless.model.Variation;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides which fibres of the final fit are objects. The others stay in the model, where they keep
 * spots and bodies from disturbing their neighbours.
 */
final class DetectionFilter {
  /** The shortest object reported by default, in its σ. */
  private static final double SHORTEST_OBJECT = 4;

  /** What is wide must be this many times as long as its full width at half maximum. */
  private static final double ASPECT = 4.5;

  /** The same for one that a thin fibre touches, as a branch does its stem. */
  private static final double STEM_ASPECT = 2;

  /** That width is sought up to this many σ to each side, in steps of this many. */
  private static final double REACH = 16;

  private static final double STEP = 0.4;

  /** Spots hold this share of the light, and between two of them it falls below this share. */
  private static final double SPOTTY = 0.75;

  /** More than two spots are dirt only if they are this many σ apart. Beads of label are closer. */
  private static final double SPOT_SPACING = 8;

  private static final double FWHM_PER_SIGMA = 2.355;

  /** The image less its thin, elongated fibres, so that a bundle of them is no body. */
  private final Plane plane;

  private final Configuration configuration;
  private final Population population;
  private final double minLength;
  private final Fringes fringes;

  /** {@code minLength} is 0 to derive it from each fibre's width. */
  DetectionFilter(Configuration configuration, Population population, double minLength) {
    this.population = population;
    this.minLength = minLength;
    fringes = new Fringes(configuration);
    this.configuration = configuration;
    float[] values = configuration.plane.buffers.copyOf(configuration.plane.values);
    for (Component component : configuration.components()) {
      if (isThin(component.fibre)) {
        component.addTo(values, -1);
      }
    }
    plane = configuration.plane.with(values);
  }

  private boolean isThin(Fibre fibre) {
    return Population.isElongated(fibre) && fibre.sigma() < population.wide();
  }

  boolean accepts(FittedFibre found, Component component) {
    Fibre fibre = found.fibre;
    double nodes = found.end - found.start;
    double sigmas = nodes / fibre.nodesPerSigma();
    boolean isLong =
        minLength > 0
            ? nodes * fibre.centreline.step() >= minLength
            : sigmas >= SHORTEST_OBJECT && nodes >= fibre.shortest() * SHORTEST_OBJECT;
    if (!isLong || sigmas <= Link.ROUND || fringes.includes(fibre)) {
      return false;
    }
    if (!GeometryStrategy.of(fibre).rejectsBodies()) {
      return true;
    }
    // Dirt touches no other fibre, and a bouton does.
    List<Contact> contacts = Contact.along(configuration, component);
    boolean isStem = contacts.stream().anyMatch(contact -> isThin(contact.other.fibre));
    return !(contacts.isEmpty() && isSpots(fibre))
        && !isPartOfBody(fibre, extent(fibre) / (isStem ? STEM_ASPECT : ASPECT));
  }

  /** Whether one that is no object is a spot: too short for a line, and no part of another. */
  boolean isRound(FittedFibre found) {
    return !Population.isElongated(found.fibre) && !fringes.includes(found.fibre);
  }

  /** Whether nearly all its light is in a few spots, with dips between them. */
  private static boolean isSpots(Fibre fibre) {
    double[] light = fibre.strength.values.clone();
    Arrays.setAll(
        light, k -> light[k] * Stats.clamp(Math.min(k - fibre.start, fibre.end - k) + 0.5, 0, 1));
    double all = Arrays.stream(light).sum();
    List<Integer> peaks = new ArrayList<>();
    boolean apart = fibre.strength.variation != Variation.CONSTANT;
    while (apart && peaks.size() < Math.max(2, fibre.aspect() / SPOT_SPACING)) {
      int peak = IntStream.range(0, light.length).reduce(0, (a, b) -> light[b] > light[a] ? b : a);
      apart = peaks.stream().allMatch(other -> dips(fibre.strength.values, peak, other));
      peaks.add(peak);
      Arrays.setAll(
          light,
          k ->
              light[k]
                  * Stats.clamp(
                      Math.abs(k - peak) + 0.5 - Link.HOOK * fibre.nodesPerSigma(), 0, 1));
      if (apart && Arrays.stream(light).sum() < (1 - SPOTTY) * all) {
        return true;
      }
    }
    return false;
  }

  private static boolean dips(double[] values, int peak, int other) {
    return Arrays.stream(values, Math.min(peak, other), Math.max(peak, other) + 1).min().orElse(0)
        < SPOTTY * values[peak];
  }

  /** About its diameter at half its height, which is short for one that curls up or fades out. */
  private static double extent(Fibre fibre) {
    List<Sample> path = fibre.samples(fibre.start, fibre.end);
    Sample furthest = Collections.max(path, Comparator.comparingDouble(path.get(0)::distance));
    double[] amplitudes = Vectors.map(path, point -> point.strength * Math.sqrt(point.sigma));
    double evenness = Vectors.sum(amplitudes) / amplitudes.length / Stats.quantile(amplitudes, 0.9);
    return evenness * path.stream().mapToDouble(furthest::distance).max().orElse(0);
  }

  /** Whether it is a wide, stubby object, or only the brighter rim or fold of one. */
  private boolean isPartOfBody(Fibre fibre, double widest) {
    int middle = (int) (REACH / STEP);
    double[] profile = meanProfile(fibre, middle);
    double floor =
        Math.max(
            Arrays.stream(profile, 0, middle).min().orElse(0),
            Arrays.stream(profile, middle + 1, profile.length).min().orElse(0));
    double half = (profile[middle] + floor) / 2;
    int left = middle;
    int right = middle;
    while (left > 0 && profile[left] >= half) {
      left--;
    }
    while (right < profile.length - 1 && profile[right] >= half) {
      right++;
    }
    double width = (right - left - 1) * STEP * fibre.sigma();
    return width > FWHM_PER_SIGMA * population.wide() && width > widest;
  }

  /** The image's mean along parallels, up to so many steps to each side; infinite without data. */
  private double[] meanProfile(Fibre fibre, int steps) {
    double[] own = new double[2 * steps + 1];
    if (isThin(fibre)) {
      Arrays.setAll(own, j -> Math.exp(-Math.pow((j - steps) * STEP, 2) / 2));
    }
    double[] sums = new double[own.length];
    int[] counts = new int[own.length];
    for (int k = 0; k < fibre.nodes(); k++) {
      Transect across = new Transect(fibre, k);
      double height = fibre.height(k);
      for (int j = 0; j < sums.length; j++) {
        double value = across.read(plane, (j - steps) * STEP);
        if (!Double.isNaN(value)) {
          sums[j] += fibre.sign * value + height * own[j];
          counts[j]++;
        }
      }
    }
    Arrays.setAll(sums, j -> counts[j] == 0 ? Double.POSITIVE_INFINITY : sums[j] / counts[j]);
    return sums;
  }
}

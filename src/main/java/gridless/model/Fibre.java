package gridless.model;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object with two ends: a segment, a filament or a track. Immutable.
 *
 * <p>At the place t along it and the distance d across, its value is {@code sign · strength(t) ·
 * g(d / σ(t)) / √σ(t) · envelope(t)}, where g is its {@link CrossSection} and the envelope is a
 * blurred box from {@link #start} to {@link #end}. The factor 1 / √σ keeps the norm of a
 * cross-section the same at any width, so that strength and width can be fitted apart. At its
 * shortest a fibre is a round spot.
 */
public final class Fibre {
  /** Thinner Gaussians fall between the pixels. */
  public static final double THINNEST = 0.4;

  public final Geometry geometry;
  public final Centreline centreline;
  public final Series strength;
  public final Series logSigma;

  /** The places of the ends, each within one node of the centreline's own. */
  public final double start;

  public final double end;

  /** 1 if it is bright, -1 if dark. */
  public final int sign;

  public final Profile profile;

  private final double sigma;

  /** At the nodes, once they have been asked for. */
  private volatile double @Nullable [] sigmas;

  private Fibre(
      Geometry geometry,
      Centreline centreline,
      Series strength,
      Series logSigma,
      double start,
      double end,
      int sign,
      Profile profile) {
    this.geometry = geometry;
    this.centreline = centreline;
    this.strength = strength;
    this.logSigma = logSigma;
    this.start = start;
    this.end = end;
    this.sign = sign;
    this.profile = profile;
    sigma = Math.exp(logSigma.mean);
  }

  /** {@code nodes} are the x, the y, the strength and the σ of each. */
  static Fibre of(
      Geometry geometry,
      Centreline line,
      double[][] nodes,
      double start,
      double end,
      int sign,
      Profile profile) {
    return new Fibre(
            geometry,
            line,
            Series.unfitted(nodes[2]),
            Series.unfitted(Vectors.map(nodes[3], Math::log)),
            start,
            end,
            sign,
            profile)
        .between(start, end);
  }

  /** With other values at the same nodes. */
  public Fibre with(Centreline line, Series strengths, Series logSigmas) {
    return new Fibre(geometry, line, strengths, logSigmas, start, end, sign, profile);
  }

  public Fibre with(Profile changed) {
    return new Fibre(geometry, centreline, strength, logSigma, start, end, sign, changed);
  }

  /** In nodes. Below it, length and strength could not be told from each other. */
  public double shortest() {
    return centreline.blursAlong() ? sigma() / centreline.step() : 1;
  }

  /** With other ends, which stay {@link #shortest} apart. */
  public Fibre between(double from, double to) {
    double least = shortest();
    double first = Math.min(from, (from + to - least) / 2);
    double last = Math.max(to, first + least);
    int low = (int) Math.floor(first + 1e-9);
    int high = Math.max(low + 1, (int) Math.ceil(last - 1e-9)) + 1;
    if (low == 0 && high == nodes()) {
      return new Fibre(geometry, centreline, strength, logSigma, first, last, sign, profile);
    }
    return new Fibre(
        geometry,
        centreline.slice(low, high),
        strength.slice(low, high),
        logSigma.slice(low, high),
        first - low,
        last - low,
        sign,
        profile);
  }

  /** The same, with new nodes if the old ones no longer suit its width. */
  public Fibre respaced() {
    return centreline.suits(sigma()) ? this : geometry.along(samples(start, end), sign, profile);
  }

  /** Moved across, by so many pixels at its start and at its end. */
  public Fibre shifted(double first, double last) {
    List<Sample> path = new ArrayList<>();
    for (int k = 0; k < nodes(); k++) {
      double share = k / (nodes() - 1.0);
      double along = start + share * (end - start);
      double shift = first + share * (last - first);
      double[] normal = centreline.normal(along);
      Sample point = sample(along);
      path.add(point.at(point.x + shift * normal[0], point.y + shift * normal[1]));
    }
    return geometry.along(path, sign, profile);
  }

  /** So many times as bright. */
  public Fibre scaled(double factor) {
    return with(
        centreline,
        new Series(Vectors.map(strength.values, v -> v * factor), strength.variation),
        logSigma);
  }

  public int nodes() {
    return centreline.nodes();
  }

  /** In pixels, or for a track in rows. */
  public double length() {
    return (end - start) * centreline.step();
  }

  /** Its length through the image over its σ. */
  public double aspect() {
    return (end - start) / nodesPerSigma();
  }

  /** The geometric mean along it. */
  public double sigma() {
    return sigma;
  }

  public double sigma(double along) {
    return Centreline.extrapolated(sigmas(), Stats.clamp(along, 0, nodes() - 1));
  }

  /** At the nodes. Never changed. */
  double[] sigmas() {
    double[] known = sigmas;
    if (known == null) {
      known = new double[nodes()];
      for (int k = 0; k < known.length; k++) {
        known[k] = logSigma.variation == Variation.CONSTANT ? sigma : Math.exp(logSigma.values[k]);
      }
      sigmas = known;
    }
    return known;
  }

  /** How many nodes one passes in moving by σ through the image. */
  public double nodesPerSigma() {
    if (centreline.blursAlong()) {
      return sigma() / centreline.step();
    }
    double way = 0;
    for (int k = 1; k < nodes(); k++) {
      double dx = centreline.xs[k] - centreline.xs[k - 1];
      double dy = centreline.ys[k] - centreline.ys[k - 1];
      way += Math.sqrt(dx * dx + dy * dy);
    }
    return sigma() * (nodes() - 1) / way;
  }

  /** The signed intensity summed across it, at a place. */
  public double amplitude(double along) {
    return sign * strength.at(along) * Math.sqrt(sigma(along)) * profile.area();
  }

  /** The deviation of its cross-section in the image, which for a track includes the motion. */
  public double apparentSigma(double along) {
    return sigma(along) * centreline.section((int) along, profile, sigma(along)).spread();
  }

  /** The same at right angles to it, which is less for a track that moves. */
  public double normalSigma(double along) {
    return centreline.blursAlong()
        ? sigma(along)
        : apparentSigma(along) * Math.abs(Math.sin(centreline.heading(along, 2)));
  }

  /** About its absolute value on the centreline. */
  public double height(double along) {
    return Math.abs(amplitude(along)) * Normal.density(0) / apparentSigma(along);
  }

  /** The strength at which a Gaussian of this width has unit height. */
  public static double strengthPerHeight(double sigma) {
    return Math.sqrt(2 * Math.PI * sigma);
  }

  public Sample sample(double along) {
    return new Sample(centreline.x(along), centreline.y(along), strength.at(along), sigma(along));
  }

  /** The samples at two places and at the nodes between them, in that order. */
  public List<Sample> samples(double from, double to) {
    List<Sample> samples = new ArrayList<>();
    samples.add(sample(from));
    int direction = to < from ? -1 : 1;
    int first = direction * (int) Math.floor(direction * from + 1.01);
    for (int k = first; direction * (to - k) > 0.01; k += direction) {
      samples.add(sample(k));
    }
    samples.add(sample(to));
    return samples;
  }

  /** Fills a raster with its pixels, values and derivatives. */
  public void render(Raster raster) {
    new Rendering(this, raster).draw();
  }
}

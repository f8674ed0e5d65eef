package gridless.model;

import gridless.image.Stats;
import gridless.image.Vectors;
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

  private double[] sigmas() {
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
    int edges = nodes() - 1;
    double[] widths = sigmas();
    double startBlur = centreline.endBlur(profile, widths[0]);
    double endBlur = centreline.endBlur(profile, widths[edges]);
    raster.clear(nodes());
    float[] table = table(widths);
    CrossSection last = profile;
    int done = 0;
    for (int edge = -1; edge <= edges; edge++) {
      double from = edge < 0 ? start - CrossSection.TAIL * startBlur : edge;
      double to = edge == edges ? end + CrossSection.TAIL * endBlur : edge + 1;
      double left = widths[Math.max(0, edge)];
      double right = widths[Math.min(edges, edge + 1)];
      double wider = left > right ? left : right;
      CrossSection shape = centreline.section(edge, profile, left);
      // The pixels are evaluated in runs that are as long as may be, which is much quicker.
      if (!shape.equals(last)) {
        done = evaluate(raster, done, table, last);
        last = shape;
      }
      if (to > from) {
        centreline.scan(from, to, shape.reach() * wider, wider, raster);
      }
      raster.firsts[edge + 2] = raster.size;
      raster.nearEnd[edge + 1] = from < start + 4.5 * startBlur || to > end - 4.5 * endBlur;
    }
    evaluate(raster, done, table, last);
    applyEnvelope(raster, (float) (1 / startBlur), (float) (1 / endBlur));
    if (centreline.turnsBack()) {
      raster.findRepeats();
    }
  }

  /** For each node: 1 / σ, its root times the sign, and the strength. */
  private float[] table(double[] widths) {
    float[] table = new float[3 * widths.length];
    for (int k = 0; k < widths.length; k++) {
      table[3 * k] = (float) (1 / widths[k]);
      table[3 * k + 1] = sign * (float) Math.sqrt(table[3 * k]);
      table[3 * k + 2] = (float) strength.values[k];
    }
    return table;
  }

  /** Sets the values of the pixels from {@code first} on, and returns where they end. */
  private static int evaluate(Raster raster, int first, float[] table, CrossSection shape) {
    int size = raster.size;
    int edges = table.length / 3 - 1;
    float[] section = raster.section;
    for (int i = first; i < size; i++) {
      int edge = Math.max(0, Math.min(edges - 1, raster.edges[i]));
      float share = raster.along[i] - edge;
      share = share < 0 ? 0 : share > 1 ? 1 : share;
      int k = 3 * edge;
      float perSigma = table[k] + share * (table[k + 3] - table[k]);
      float scale = table[k + 1] + share * (table[k + 4] - table[k + 1]);
      float height = scale * (table[k + 2] + share * (table[k + 5] - table[k + 2]));
      shape.evaluate(raster.across[i] * perSigma, section);
      raster.shares[i] = share;
      raster.unit[i] = scale * section[0];
      raster.values[i] = height * section[0];
      raster.byOffset[i] = height * section[1] * perSigma;
      raster.byWidth[i] = height * section[2];
    }
    return size;
  }

  private void applyEnvelope(Raster raster, float perStartBlur, float perEndBlur) {
    for (int edge = -1, from = -1; edge <= nodes(); edge++) {
      if (edge == nodes() || !raster.nearEnd(edge)) {
        if (edge > from) {
          applyEnvelope(raster, raster.first(from), raster.first(edge), perStartBlur, perEndBlur);
        }
        from = edge + 1;
      }
    }
  }

  private void applyEnvelope(
      Raster raster, int from, int to, float perStartBlur, float perEndBlur) {
    float[] normal = raster.section;
    float first = (float) start;
    float last = (float) end;
    float widening = centreline.blursAlong() ? 1 : 0;
    for (int i = from; i < to; i++) {
      float s = (raster.along[i] - first) * perStartBlur;
      float e = (raster.along[i] - last) * perEndBlur;
      Normal.both(s, normal, 0);
      Normal.both(e, normal, 2);
      float envelope = Math.abs(normal[0] - normal[2]);
      float atStart = raster.values[i] * normal[1];
      float atEnd = raster.values[i] * normal[3];
      raster.byStart[i] = -atStart * perStartBlur;
      raster.byEnd[i] = atEnd * perEndBlur;
      raster.envelope[i] = envelope;
      raster.unit[i] *= envelope;
      raster.values[i] *= envelope;
      raster.byOffset[i] *= envelope;
      raster.byWidth[i] = raster.byWidth[i] * envelope + widening * (e * atEnd - s * atStart);
    }
  }
}

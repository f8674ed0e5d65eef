package gridless.model;

import gridless.numeric.Vectors;
import gridless.numeric.Work;
import java.util.Arrays;

/**
 * Draws a {@link Fibre} into a {@link Raster}: first its pixels, then its values, and then its
 * ends.
 */
final class Rendering {
  private final Fibre fibre;
  private final Raster raster;

  Rendering(Fibre fibre, Raster raster) {
    this.fibre = fibre;
    this.raster = raster;
  }

  void draw() {
    int edges = fibre.nodes() - 1;
    double[] widths = fibre.sigmas();
    double startBlur = fibre.centreline.endBlur(fibre.profile, widths[0]);
    double endBlur = fibre.centreline.endBlur(fibre.profile, widths[edges]);
    raster.clear(fibre.nodes());
    CrossSection[] shapes = new CrossSection[edges + 2];
    for (int edge = -1; edge <= edges; edge++) {
      double from = edge < 0 ? fibre.start - CrossSection.TAIL * startBlur : edge;
      double to = edge == edges ? fibre.end + CrossSection.TAIL * endBlur : edge + 1;
      double left = widths[Math.max(0, edge)];
      double right = widths[Math.min(edges, edge + 1)];
      double wider = left > right ? left : right;
      CrossSection shape = fibre.centreline.section(edge, fibre.profile, left);
      shapes[edge + 1] = shape;
      if (to > from) {
        fibre.centreline.scan(from, to, shape.reach() * wider, wider, raster);
      }
      raster.firsts[edge + 2] = raster.size;
      raster.nearEnd[edge + 1] =
          from < fibre.start + 4.5 * startBlur || to > fibre.end - 4.5 * endBlur;
    }
    Work.PIXELS_RENDERED.add(raster.size);
    evaluate(widths, shapes);
    applyEnvelope((float) (1 / startBlur), (float) (1 / endBlur));
    if (fibre.centreline.turnsBack()) {
      raster.findRepeats();
    }
  }

  /** Each loop over the pixels is simple enough to be vectorised, but for the interpolations. */
  private void evaluate(double[] widths, CrossSection[] shapes) {
    int size = raster.size;
    interpolate(widths, fibre.logSigma.variation, raster.perSigma);
    interpolate(fibre.strength.values, fibre.strength.variation, raster.values);
    invert(raster.perSigma, raster.across, size);
    for (int k = 1, first = 0; k <= shapes.length; k++) {
      if (k == shapes.length || !shapes[k].equals(shapes[first])) {
        shapes[first].evaluate(raster, raster.first(first - 1), raster.first(k - 1));
        first = k;
      }
    }
    // The envelope's array is free as yet.
    float[] scales = raster.envelope;
    setRoots(scales, fibre.sign, raster.perSigma, size);
    Vectors.multiply(raster.unit, scales, size);
    Vectors.multiply(scales, raster.values, size);
    Vectors.multiply(raster.values, raster.unit, size);
    Vectors.multiply(raster.byWidth, scales, size);
    multiply(raster.byOffset, scales, raster.perSigma, size);
  }

  /** Sets each pixel to a series at its place, which is level beyond the nodes. */
  private void interpolate(double[] series, Variation variation, float[] result) {
    int last = series.length - 1;
    if (variation == Variation.CONSTANT) {
      Arrays.fill(result, 0, raster.size, (float) series[0]);
      return;
    }
    float[] along = raster.along;
    int end = raster.first(last);
    Arrays.fill(result, 0, raster.first(0), (float) series[0]);
    for (int i = raster.first(0); i < end; i++) {
      int k = Math.min(last - 1, (int) along[i]);
      result[i] = (float) (series[k] + (along[i] - k) * (series[k + 1] - series[k]));
    }
    Arrays.fill(result, end, raster.size, (float) series[last]);
  }

  /** Turns σ into its inverse, and the distances into units of it. */
  private static void invert(float[] sigmas, float[] across, int size) {
    for (int i = 0; i < size; i++) {
      float inverse = 1 / sigmas[i];
      sigmas[i] = inverse;
      across[i] *= inverse;
    }
  }

  private static void setRoots(float[] roots, float sign, float[] values, int size) {
    for (int i = 0; i < size; i++) {
      roots[i] = sign * (float) Math.sqrt(values[i]);
    }
  }

  private static void multiply(float[] values, float[] factors, float[] others, int size) {
    for (int i = 0; i < size; i++) {
      values[i] *= factors[i] * others[i];
    }
  }

  private void applyEnvelope(float perStartBlur, float perEndBlur) {
    for (int edge = -1, from = -1; edge <= fibre.nodes(); edge++) {
      if (edge == fibre.nodes() || !raster.nearEnd(edge)) {
        if (edge > from) {
          applyEnvelope(raster.first(from), raster.first(edge), perStartBlur, perEndBlur);
        }
        from = edge + 1;
      }
    }
  }

  private void applyEnvelope(int from, int to, float perStartBlur, float perEndBlur) {
    float first = (float) fibre.start;
    float last = (float) fibre.end;
    float widening = fibre.centreline.blursAlong() ? 1 : 0;
    // An end whose run of edges is another one has no bearing here.
    boolean starts = from == 0;
    boolean ends = to == raster.size;
    for (int i = from; i < to; i++) {
      float s = (raster.along[i] - first) * perStartBlur;
      float e = (raster.along[i] - last) * perEndBlur;
      float value = raster.values[i];
      float envelope = 1;
      float atStart = 0;
      float atEnd = 0;
      if (starts) {
        float place = Normal.place(s);
        envelope = Normal.cumulativeAt(place);
        atStart = value * Normal.densityAt(place);
      }
      if (ends) {
        float place = Normal.place(e);
        envelope = Math.abs(envelope - Normal.cumulativeAt(place));
        atEnd = value * Normal.densityAt(place);
      }
      raster.byStart[i] = -atStart * perStartBlur;
      raster.byEnd[i] = atEnd * perEndBlur;
      raster.envelope[i] = envelope;
      raster.unit[i] *= envelope;
      raster.values[i] = value * envelope;
      raster.byOffset[i] *= envelope;
      raster.byWidth[i] = raster.byWidth[i] * envelope + widening * (e * atEnd - s * atStart);
    }
  }
}

package gridless.model;

import gridless.numeric.Work;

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
    float[] table = table(widths);
    CrossSection last = fibre.profile;
    int done = 0;
    for (int edge = -1; edge <= edges; edge++) {
      double from = edge < 0 ? fibre.start - CrossSection.TAIL * startBlur : edge;
      double to = edge == edges ? fibre.end + CrossSection.TAIL * endBlur : edge + 1;
      double left = widths[Math.max(0, edge)];
      double right = widths[Math.min(edges, edge + 1)];
      double wider = left > right ? left : right;
      CrossSection shape = fibre.centreline.section(edge, fibre.profile, left);
      // The pixels are evaluated in runs that are as long as may be, which is much quicker.
      if (!shape.equals(last)) {
        done = evaluate(done, table, last);
        last = shape;
      }
      if (to > from) {
        fibre.centreline.scan(from, to, shape.reach() * wider, wider, raster);
      }
      raster.firsts[edge + 2] = raster.size;
      raster.nearEnd[edge + 1] =
          from < fibre.start + 4.5 * startBlur || to > fibre.end - 4.5 * endBlur;
    }
    evaluate(done, table, last);
    Work.PIXELS_RENDERED.add(raster.size);
    applyEnvelope((float) (1 / startBlur), (float) (1 / endBlur));
    if (fibre.centreline.turnsBack()) {
      raster.findRepeats();
    }
  }

  /** For each node: 1 / σ, its root times the sign, and the strength. */
  private float[] table(double[] widths) {
    float[] table = new float[3 * widths.length];
    for (int k = 0; k < widths.length; k++) {
      table[3 * k] = (float) (1 / widths[k]);
      table[3 * k + 1] = fibre.sign * (float) Math.sqrt(table[3 * k]);
      table[3 * k + 2] = (float) fibre.strength.values[k];
    }
    return table;
  }

  /** Sets the values of the pixels from {@code first} on, and returns where they end. */
  private int evaluate(int first, float[] table, CrossSection shape) {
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
    float[] normal = raster.section;
    float first = (float) fibre.start;
    float last = (float) fibre.end;
    float widening = fibre.centreline.blursAlong() ? 1 : 0;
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

package gridless.fit.fibre.objective;

import gridless.model.Raster;
import java.util.Arrays;

/**
 * Where a raster's pixels lie in the cells of a {@link LocalOffset}, for going from pixels to knots
 * and back. One thread fills it again and again.
 */
final class OffsetCells {
  /** For each pixel: the slot of its cell, and the shares of the way right and down in it. */
  private int[] slots = new int[0];

  private float[] rights = new float[0];
  private float[] downs = new float[0];

  /** For each knot: the slot of the cell to its lower right, and its own number; 0 for none. */
  private int[] slotsByKnot = new int[0];

  private int[] numbers = new int[0];

  /**
   * A slot is an index of four values, one for each corner of a cell: its knot and later that one's
   * number, and a sum or a coefficient. Slot 0 stands for all cells without an offset.
   */
  private int[] corners = new int[0];

  private float[] terms = new float[0];
  private int used;

  /** The sums of a raster's values, times their weights, under the windows that it reaches. */
  Projection project(Raster raster, float[] weights, LocalOffset offset) {
    makeRoom(raster.size, offset.knots);
    locate(raster, offset);
    if (used > 4) {
      Arrays.fill(terms, 0, used, 0);
      addMoments(raster.values, weights, raster.size);
    }
    return toKnots(offset.columns);
  }

  private void makeRoom(int pixels, int knots) {
    if (slots.length <= pixels) {
      slots = new int[2 * pixels + 1];
      rights = new float[slots.length];
      downs = new float[slots.length];
      corners = new int[4 * slots.length];
      terms = new float[corners.length];
    }
    if (numbers.length < knots) {
      slotsByKnot = new int[knots];
      numbers = new int[knots];
    }
  }

  private void locate(Raster raster, LocalOffset offset) {
    int width = offset.lefts.length;
    // A product and a shift divide any index below 2²⁸ by the width, and are quicker.
    int shift = 60 - Integer.numberOfLeadingZeros(width);
    long inverse = (1L << shift) / width + 1;
    int next = 4;
    for (int i = 0; i < raster.size; i++) {
      int y = (int) ((raster.pixels[i] * inverse) >>> shift);
      int x = raster.pixels[i] - y * width;
      int knot = offset.tops[y] * offset.columns + offset.lefts[x];
      int slot = slotsByKnot[knot];
      if (slot == 0 && offset.active[knot]) {
        slot = next;
        next += 4;
        slotsByKnot[knot] = slot;
        corners[slot] = knot;
      }
      slots[i] = slot;
      rights[i] = offset.rights[x];
      downs[i] = offset.downs[y];
    }
    used = next;
  }

  private void addMoments(float[] values, float[] weights, int size) {
    float[] sums = terms;
    for (int i = 0; i < size; i++) {
      int slot = slots[i];
      float value = weights[i] * values[i];
      float below = value * downs[i];
      sums[slot + 3] += below * rights[i];
      sums[slot + 2] += below;
      sums[slot + 1] += value * rights[i];
      sums[slot] += value;
    }
  }

  private Projection toKnots(int columns) {
    int[] knots = new int[used];
    float[] sums = new float[used];
    int count = 0;
    for (int slot = 4; slot < used; slot += 4) {
      int first = corners[slot];
      slotsByKnot[first] = 0;
      terms[slot + 2] -= terms[slot + 3];
      terms[slot] -= terms[slot + 1] + terms[slot + 2];
      terms[slot + 1] -= terms[slot + 3];
      for (int j = 0; j < 4; j++) {
        int knot = first + (j & 1) + (j >> 1) * columns;
        int number = numbers[knot];
        // All ones if it has no number yet, which a branch would often mispredict.
        int isNew = (number - 1) >> 31;
        count -= isNew;
        number += count & isNew;
        numbers[knot] = number;
        corners[slot + j] = number - 1;
        knots[number - 1] = knot;
        sums[number - 1] += terms[slot + j];
      }
    }
    for (int k = 0; k < count; k++) {
      numbers[knots[k]] = 0;
    }
    return new Projection(Arrays.copyOf(knots, count), Arrays.copyOf(sums, count));
  }

  /** Takes off the pixels what is bilinear between values at the last projection's knots. */
  void subtract(float[] atKnots, float[] values, int size) {
    if (atKnots.length == 0) {
      return;
    }
    float[] factors = terms;
    Arrays.fill(factors, 0, 4, 0);
    for (int slot = 4; slot < used; slot += 4) {
      factors[slot] = atKnots[corners[slot]];
      factors[slot + 1] = atKnots[corners[slot + 1]] - factors[slot];
      factors[slot + 2] = atKnots[corners[slot + 2]] - factors[slot];
      factors[slot + 3] =
          atKnots[corners[slot + 3]] - atKnots[corners[slot + 2]] - factors[slot + 1];
    }
    for (int i = 0; i < size; i++) {
      int slot = slots[i];
      values[i] -=
          (factors[slot + 3] * rights[i] + factors[slot + 2]) * downs[i]
              + (factors[slot + 1] * rights[i] + factors[slot]);
    }
  }
}

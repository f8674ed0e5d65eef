package gridless.fit.blasso.chirp;

import gridless.fit.blasso.Spike;
import gridless.model.BrightnessProfile;
import gridless.numeric.Smoothing;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The power that a spectrogram shows along a chirp's line and beside it, in steps of one unit of
 * blur. It goes by the shape of the data themselves, so it judges loud and faint ridges alike.
 */
final class RidgeProfile {
  /** Noise is independent from one stretch of this many units of blur to the next. */
  static final double CELL = Math.sqrt(4 * Math.PI);

  /** A ridge may stray this far from its chirp's line, in units of blur. */
  static final double ASTRAY = 1;

  /** Following a ridge ends after this much evidence against it; a step beside it counts 1. */
  private static final double PATIENCE = 9;

  /**
   * Two units of blur aside, a ridge has 0.14 of its height. A slope or a hump has more than this.
   */
  private static final double SHOULDER = 0.55;

  /** This many units of blur aside, a second ridge within four has fallen below this share too. */
  private static final double PAIR = 6.5;

  private static final double TAIL = 0.1;

  /** No threshold is as low as this z-score. */
  private static final double HOPELESS = 2.9;

  private static final double[] FLANKS = {2.5, 4, 5.5, 7.5};

  final ChirpAtom atom;
  private final Field field;
  private final double first;
  private final double step;
  private final List<Spike<ChirpAtom>> others;

  /** In units of the floor; NaN where nothing is seen. */
  private final double[] power;

  /** What the other chirps put there. */
  private final double[] foreign;

  /** How far above the line the ridge is, in units of blur. */
  private final double[] offset;

  /** Measures to {@code beyond} columns past each end. {@code mine} count as this chirp's own. */
  RidgeProfile(ChirpAtom atom, double beyond, List<Spike<ChirpAtom>> mine) {
    this.atom = atom;
    field = atom.field;
    step = Math.max(atom.pace(), Math.min(1, 1 / Math.abs(atom.slope)) / 2);
    first = Math.max(field.first, atom.start - beyond);
    int count = (int) ((Math.min(field.last, atom.end + beyond) - first) / step) + 1;
    others =
        field.fit.count() == 0 ? new ArrayList<>() : field.fit.near(atom.surroundings(beyond, 4));
    others.removeAll(mine);
    power = new double[count];
    foreign = new double[count];
    offset = new double[count];
    for (int k = 0; k < count; k++) {
      power[k] = power(k, 0);
      foreign[k] = others.isEmpty() ? 0 : foreign(k, 0);

      // Exact for a Gaussian. Noise is kept from throwing it far.
      double floor = floor(k, 0);
      double ratio = (absolute(k, 1) + floor) / (absolute(k, -1) + floor);
      offset[k] = Double.isNaN(ratio) ? 0 : Math.log(ratio) / 2;
    }
  }

  private double column(double k) {
    return first + k * step;
  }

  private int index(double x) {
    return (int) Stats.clamp(Math.rint((x - first) / step), 0, power.length - 1);
  }

  private double floor(int k, double across) {
    return field.floor(atom.x(column(k), across), atom.y(column(k), across));
  }

  private double power(int k, double across) {
    return absolute(k, across) / floor(k, across);
  }

  /** The power, not in units of the floor. */
  private double absolute(int k, double across) {
    double x = atom.x(column(k), across);
    double y = atom.y(column(k), across);
    return field.isSeen(x, y) ? field.power(x, y) : Double.NaN;
  }

  private boolean isSeen(int k, double across) {
    return field.isSeen(atom.x(column(k), across), atom.y(column(k), across));
  }

  private double foreign(int k, double across) {
    double sum = 0;
    for (Spike<ChirpAtom> other : others) {
      sum +=
          other.amplitude
              * other.atom.valueAt(atom.x(column(k), across), atom.y(column(k), across));
    }
    return sum / floor(k, across);
  }

  /** Whether a step is seen, and not ruled by another chirp. */
  private boolean isFree(int k) {
    return !Double.isNaN(power[k]) && foreign[k] < Math.max(1, 0.15 * power[k]);
  }

  private int[] free() {
    return IntStream.rangeClosed(index(atom.start), index(atom.end)).filter(this::isFree).toArray();
  }

  private double median(int[] steps, IntToDoubleFunction value) {
    return Stats.median(Arrays.stream(steps).mapToDouble(value).filter(Double::isFinite).toArray());
  }

  /** The stretch of the line that the ridge follows, outwards from the atom's clearest place. */
  ChirpAtom followed() {
    int[] free = free();
    double typical = median(free, k -> power[k]);
    double[] votes = new double[power.length];
    Arrays.setAll(votes, k -> vote(k, typical));
    int anchor = index(atom.middle());
    double best = 0;
    double sum = 0;
    for (int k = index(atom.start); k <= index(atom.end); k++) {
      sum = Math.max(0, sum) + votes[k];
      if (sum > best) {
        best = sum;
        anchor = k;
      }
    }
    int from = reach(votes, anchor, -1);
    int to = reach(votes, from, 1);
    to = Math.max(to, reach(votes, anchor, 1));
    return atom.part(end(from, to, -1), end(to, from, 1));
  }

  /** The evidence for the ridge at one step. A loud ridge is missed sooner than a faint one. */
  private double vote(int k, double typical) {
    if (!isFree(k)) {
      return -0.1;
    }
    double expected = Math.sqrt(Stats.clamp(typical, 3, 12));
    double dark =
        Math.max((0.9 + expected) / 2, 0.06 * Math.sqrt(Math.min(loudest(k, -6), loudest(k, 6))));
    double lit = (Math.sqrt(power[k]) / dark - 1) * 2 * (expected - 1);
    boolean beside = Math.abs(offset[k]) > ASTRAY + 1.5 / Math.sqrt(power[k]);
    return Stats.clamp(beside ? Math.min(-1, lit) : lit, -3, 1);
  }

  /** The highest power of its own within so many steps on one side. */
  private double loudest(int k, int steps) {
    double most = 0;
    for (int j = Math.max(0, Math.min(k, k + steps));
        j <= Math.min(power.length - 1, Math.max(k, k + steps));
        j++) {
      most = power[j] > most && isFree(j) ? power[j] : most;
    }
    return most;
  }

  private static int reach(double[] votes, int from, int side) {
    int best = from;
    double sum = 0;
    for (int k = from + side; k >= 0 && k < votes.length && sum > -PATIENCE; k += side) {
      sum += votes[k];
      if (sum > 0) {
        best = k;
        sum = 0;
      }
    }
    return best;
  }

  /** An abrupt end lies where the power is a quarter of that just inside. */
  private double end(int last, int limit, int side) {
    int k = last;
    while (k != limit
        && power[k] < Math.max(loudest(k, -3 * side) / 4, loudest(k, -8 * side) / 25)) {
      k -= side;
    }
    // Where the data end, the chirp may go on.
    boolean open =
        k == last && k + side >= 0 && k + side < power.length && Double.isNaN(power[k + side]);
    return column(k + side * (open ? 2.5 : 0.5));
  }

  /** The atom, moved on to the middle of the ridge. */
  ChirpAtom centred() {
    int[] free = free();
    double typical = median(free, k -> power[k]);
    double total = 0.1;
    double x = 0;
    double xx = 1;
    double y = 0;
    double xy = 0;
    for (int k : free) {
      double weight = Math.min(1, power[k] / typical);
      double at = (column(k) - atom.middle()) / atom.pace();
      double above = Stats.clamp(offset[k] * (1 + 2 / Math.max(2, typical)), -2, 2);
      total += weight;
      x += weight * at;
      xx += weight * at * at;
      y += weight * above;
      xy += weight * at * above;
    }
    double turn = (xy - x * y / total) / (xx - x * x / total);
    return atom.shifted(
        (y - turn * x) / total * atom.width, turn * atom.width / atom.pace(), atom.start, atom.end);
  }

  /** A quick bound on the {@link #evidence}, from the power on the line alone. */
  double loudness() {
    double sum = 0;
    int count = 0;
    for (int k = index(atom.start), last = index(atom.end); k <= last; k++) {
      sum += isFree(k) ? power[k] : 0;
      count += isFree(k) ? 1 : 0;
    }
    return count < 3 ? 0 : score(sum / count, cells(count));
  }

  /** The independent values among so many steps. */
  private double cells(int steps) {
    return 0.7 + steps * step / atom.pace() / CELL;
  }

  /**
   * The z-score of the power on the ridge against the floor, or against the flanks where these are
   * louder. It is 0 unless the power falls on both sides as that of a ridge or a close pair does.
   */
  double evidence() {
    if (loudness() < HOPELESS) {
      return 0;
    }
    int[] free = Arrays.stream(free()).filter(k -> isSeen(k, 2) && isSeen(k, -2)).toArray();
    double typical = median(free, k -> power[k]);
    double mean =
        Arrays.stream(free).mapToDouble(k -> Math.min(power[k], 3 * typical)).average().orElse(0);
    double cells = cells(free.length);
    if (free.length < 3 || score(mean, cells) < HOPELESS) {
      return 0;
    }
    double below = height(free, typical, -2);
    double above = height(free, typical, 2);

    // One shoulder may be a second ridge that is not fitted yet. Each would else refuse the other.
    if (Math.min(below, above) > SHOULDER
        || (Math.max(below, above) > SHOULDER
            && height(free, typical, above > below ? PAIR : -PAIR) > TAIL)) {
      return 0;
    }
    return score(mean / Math.sqrt(Math.max(1, flank(-1)) * Math.max(1, flank(1))), cells);
  }

  /** The median power so many units of blur aside, as a share of that on the line. */
  private double height(int[] steps, double typical, double aside) {
    // A ridge has its shape in the power itself, and not in that over a floor that slopes.
    return median(
        steps,
        k ->
            (power(k, aside) - foreign(k, aside) - 1)
                * floor(k, aside)
                / floor(k, 0)
                / Math.max(power[k] - 1, Math.min(3, typical)));
  }

  /** Wilson and Hilferty's normal score of a mean of exponential variables. */
  private static double score(double mean, double cells) {
    return 3 * Math.sqrt(cells) * (Math.cbrt(mean) - 1 + 1 / (9 * cells));
  }

  /** The noise on one side, from the quietest lane, since others may hold chirps not yet found. */
  private double flank(int side) {
    int from = index(atom.start) - 6;
    int count = index(atom.end) + 6 - from;
    int[] steps =
        IntStream.range(0, Math.min(count / 2, 60))
            .map(j -> from + j * count / Math.min(count / 2, 60))
            .toArray();
    double least = Double.MAX_VALUE;
    for (double lane : FLANKS) {
      double level =
          median(steps, k -> Math.max(1e-9, power(k, side * lane) - 2 * foreign(k, side * lane)));
      least = level > 0 ? Math.min(least, level) : least;
    }
    // A median is 0.69 of the mean, and the least of four that are noisy is lower still.
    return least == Double.MAX_VALUE ? 1 : least / 0.69 * (1 + 1.5 / Math.sqrt(count / CELL));
  }

  /** The atom with its loudness along it, unless that is even but for the noise. */
  Spike<ChirpAtom> fitted() {
    int from = index(atom.start);
    double[] magnitudes = new double[index(atom.end) - from + 1];
    double[] weights = new double[magnitudes.length];
    for (int j = 0, k = from; j < weights.length; j++, k++) {
      double envelope = atom.envelope(column(k));
      if (!Double.isNaN(power[k]) && envelope > 0.75 * atom.envelope(atom.middle())) {
        double unit = floor(k, 0) / (atom.height() * envelope * envelope);
        magnitudes[j] = Math.sqrt(Math.max(0.05, power[k] - foreign[k] - 0.5) * unit);
        weights[j] = 2 / ((1 + 4 * foreign[k]) * unit) * step / atom.pace() / CELL;
      }
    }
    double mean = Smoothing.mean(magnitudes, weights);
    double chiSquared = 0;
    for (int j = 0; j < weights.length; j++) {
      chiSquared +=
          Math.pow(magnitudes[j] - mean, 2) * weights[j] / (1 + weights[j] * 0.01 * mean * mean);
    }
    double cells = weights.length * step / atom.pace() / CELL;
    if (field.whole || chiSquared < cells + 4 * Math.sqrt(2 * cells)) {
      return new Spike<>(
          atom.with(BrightnessProfile.EVEN), Math.max(mean * mean, 1e-3 * floor(from, 0)));
    }
    // Smoothed until each value is known to a tenth.
    double[] smooth = Smoothing.until(magnitudes, weights, 0.1 * mean);
    Arrays.setAll(smooth, j -> smooth[j] * smooth[j]);
    BrightnessProfile brightness = BrightnessProfile.of(column(from), step, smooth);
    return new Spike<>(atom.with(brightness), brightness.mean);
  }

  /** The column and row of the ridge itself, from start to end. */
  double[][] course() {
    int from = index(atom.start);
    double[] offsets = Arrays.copyOfRange(offset, from, index(atom.end) + 1);
    double[] weights = new double[offsets.length];
    Arrays.setAll(
        weights,
        j -> isFree(from + j) && Math.abs(offsets[j]) < 2 * ASTRAY ? power[from + j] / CELL : 0);
    double[] smooth = Smoothing.until(offsets, weights, 0.1);
    int count = Math.max(2, offsets.length / 2 + 1);
    double[][] course = new double[count][];
    for (int j = 0; j < count; j++) {
      double x = atom.start + (atom.end - atom.start) * j / (count - 1);
      course[j] = new double[] {x, atom.rowAt(x) + smooth[index(x) - from] * atom.width};
    }
    return course;
  }
}

package gridless.network;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the tracts of two consecutive pulses say of one DNA fibre. The labels are 0 and 1. */
public final class Replication {
  /** Each is {from, to, label}, in order along the fibre. */
  private final List<double[]> tracts;

  /** Whether each reaches an end at which the data end. */
  private final boolean[] clipped;

  /**
   * Two tracts adjoin, or one reaches an end, within this share of the fibre's length: rounding.
   */
  private static final double ROUNDING = 1e-6;

  private final double tolerance;

  /** Of a fibre of some length, whose first or last end may be clipped. */
  public Replication(
      List<double[]> tracts, double length, boolean firstClipped, boolean lastClipped) {
    this.tracts = tracts;
    tolerance = ROUNDING * length;
    clipped = new boolean[tracts.size()];
    for (int k = 0; k < clipped.length; k++) {
      clipped[k] =
          (firstClipped && tracts.get(k)[0] < tolerance)
              || (lastClipped && tracts.get(k)[1] > length - tolerance);
    }
  }

  /**
   * The labels as A and B in order, with a hyphen for each unlabelled gap: AB is a fork, BAB an
   * origin.
   */
  public String pattern() {
    StringBuilder pattern = new StringBuilder();
    for (int k = 0; k < tracts.size(); k++) {
      pattern.append(k > 0 && !adjoins(k - 1) ? "-" : "").append(tracts.get(k)[2] == 0 ? 'A' : 'B');
    }
    return pattern.toString();
  }

  /** Whether a tract is followed at once by one of the other label. */
  private boolean adjoins(int tract) {
    return tract >= 0
        && tract + 1 < tracts.size()
        && tracts.get(tract + 1)[0] - tracts.get(tract)[1] < tolerance
        && tracts.get(tract + 1)[2] != tracts.get(tract)[2];
  }

  private DoubleStream lengths(int label, IntPredicate chosen) {
    return IntStream.range(0, tracts.size())
        .filter(k -> tracts.get(k)[2] == label && chosen.test(k))
        .mapToDouble(k -> tracts.get(k)[1] - tracts.get(k)[0]);
  }

  public double length(int label) {
    return lengths(label, k -> true).sum();
  }

  /** The second label's length over the first's; NaN unless it has both. */
  public double ratio() {
    return length(0) > 0 && length(1) > 0 ? length(1) / length(0) : Double.NaN;
  }

  public boolean isClipped() {
    return IntStream.range(0, clipped.length).anyMatch(k -> clipped[k]);
  }

  /**
   * The mean length of a label's tracts that one fork made in the whole pulse; NaN if there is
   * none. Such a tract is not clipped, and adjoins the other label on just one side.
   */
  public double forkLength(int label) {
    return lengths(label, k -> !clipped[k] && adjoins(k - 1) != adjoins(k))
        .average()
        .orElse(Double.NaN);
  }
}

package gridless;

import gridless.image.Filters;
import gridless.network.Replication;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A filament with the tracts of two consecutive pulses of label, which are called 1 and 2. */
public final class DnaFibre {
  private final int filament;
  private final List<double[]> tracts = new ArrayList<>();
  private final Replication replication;

  /** The places {from, to, label} are counted in points. */
  DnaFibre(int index, Filament filament, List<double[]> places, Scale scale) {
    this.filament = index;
    double[] distances = filament.distances(scale);
    places.forEach(
        tract ->
            tracts.add(
                new double[] {
                  Filters.cubic(distances, tract[0]), Filters.cubic(distances, tract[1]), tract[2]
                }));
    replication =
        new Replication(
            tracts, distances[distances.length - 1], filament.isClipped(0), filament.isClipped(1));
  }

  private static int index(int label) {
    if (label != 1 && label != 2) {
      throw new IllegalArgumentException("the label must be 1 or 2, not " + label);
    }
    return label - 1;
  }

  /** Those of a label, in order. No place has both. */
  public List<Tract> tracts(int label) {
    return tracts.stream()
        .filter(tract -> tract[2] == index(label))
        .map(tract -> new Tract(filament, tract[0], tract[1]))
        .collect(Collectors.toList());
  }

  /**
   * The labels as A and B in order, with a hyphen for each unlabelled gap: AB is a fork, BAB an
   * origin.
   */
  public String pattern() {
    return replication.pattern();
  }

  /** That of all tracts of a label. */
  public double length(int label) {
    return replication.length(index(label));
  }

  /** The second label's length over the first's; NaN unless it has both. */
  public double ratio() {
    return replication.ratio();
  }

  /** Whether a tract reaches the border of the image or its data. */
  public boolean isClipped() {
    return replication.isClipped();
  }

  /**
   * The mean length of a label's tracts that are not clipped, and adjoin the other on just one
   * side; or NaN.
   */
  public double forkLength(int label) {
    return replication.forkLength(index(label));
  }
}

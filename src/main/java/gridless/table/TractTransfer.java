package gridless.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Hands tracts that were corrected by hand on to the fibres that a cut or a join made of theirs.
 * Where no such fibre lay, a new one has the tracts that were found on it.
 */
public final class TractTransfer {
  /** In place of a channel, where there is neither label. */
  private static final int UNLABELLED = 0;

  private final Pulses pulses;

  /** The corrected ones that were replaced. */
  private final List<Fibre> replaced;

  /** One object, with its tracts of either label. */
  private final class Fibre {
    final NetworkRows rows;
    final int object;
    final double length;
    final double width;
    final Table tracts;

    Fibre(NetworkRows rows, int object) {
      this.rows = rows;
      this.object = object;
      length = rows.objects.number(object, "Length");
      width = rows.objects.number(object, "FWHM");
      Table all = rows.extra(NetworkTables.TRACTS);
      tracts = all.where(row -> has(all, row));
    }

    boolean has(Table all, int row) {
      return all.number(row, "ID") == object + 1 && pulses.isLabel(all.number(row, "Channel"));
    }

    boolean isCorrected() {
      return DoubleStream.of(tracts.numbers(DnaTables.CORRECTED)).anyMatch(mark -> mark == 1);
    }

    /** Its own ends, and those of its tracts. */
    DoubleStream boundaries() {
      return Arrays.stream(
              new double[][] {{0, length}, tracts.numbers("From"), tracts.numbers("To")})
          .flatMapToDouble(DoubleStream::of);
    }

    double[] placeAt(double distance) {
      return rows.placeAt(object, distance);
    }

    double offset(double[] place) {
      return MathArrays.distance(place, placeAt(rows.distanceAt(object, place)));
    }

    /** The distance along it of a place, if that is within its width of it. */
    OptionalDouble distanceOf(double[] place) {
      return offset(place) < width
          ? OptionalDouble.of(rows.distanceAt(object, place))
          : OptionalDouble.empty();
    }

    int channelAt(double distance) {
      // A tract that reaches an end may miss it by rounding.
      double within = Math.max(width / 100, Math.min(length - width / 100, distance));
      return IntStream.range(0, tracts.rows.size())
          .filter(row -> tracts.number(row, "From") <= within && within <= tracts.number(row, "To"))
          .map(row -> (int) tracts.number(row, "Channel"))
          .findFirst()
          .orElse(UNLABELLED);
    }
  }

  /** From the objects of these rows, which a correction replaces. */
  public TractTransfer(NetworkRows before, List<Integer> objects, Pulses pulses) {
    this.pulses = pulses;
    replaced =
        objects.stream()
            .map(object -> new Fibre(before, object))
            .filter(Fibre::isCorrected)
            .collect(Collectors.toList());
  }

  /** Whether none of them was corrected. */
  public boolean isEmpty() {
    return replaced.isEmpty();
  }

  /** The tracts after the correction, whose new objects are those from some row on. */
  public Table tracts(NetworkRows after, int firstNew, PlaneLabel plane) {
    Table all = after.extra(NetworkTables.TRACTS);
    List<Table> parts = new ArrayList<>();
    parts.add(all.where(row -> all.number(row, "ID") <= firstNew));
    for (int object = firstNew; object < after.objects.rows.size(); object++) {
      Fibre fibre = new Fibre(after, object);
      int id = object + 1;
      parts.add(
          new Table.Builder<>(stretches(fibre))
              .column("Label", stretch -> plane.title)
              .column("ID", stretch -> id)
              .column("Channel", stretch -> (int) stretch[2])
              .column("Slice", stretch -> plane.slice)
              .column("Frame", stretch -> plane.frame)
              .column("From", stretch -> stretch[0])
              .column("To", stretch -> stretch[1])
              .column("Length", stretch -> stretch[1] - stretch[0])
              .column("Unit", stretch -> after.units.length)
              .column(DnaTables.CORRECTED, stretch -> 1)
              .build());
      parts.add(all.where(row -> all.number(row, "ID") == id && !fibre.has(all, row)));
    }
    return Table.stacked(parts);
  }

  /** The tracts {from, to, channel} of a new fibre. */
  private List<double[]> stretches(Fibre fibre) {
    TreeSet<Double> cuts = new TreeSet<>();
    fibre.boundaries().forEach(cuts::add);
    for (Fibre old : replaced) {
      old.boundaries().forEach(own -> fibre.distanceOf(old.placeAt(own)).ifPresent(cuts::add));
    }
    // A cut at a boundary must not leave a sliver of the other label, which would pass for a fork.
    cuts.removeIf(cut -> Math.min(cut, fibre.length - cut) < fibre.width);
    cuts.add(fibre.length);
    List<double[]> stretches = new ArrayList<>();
    double from = 0;
    for (double to : cuts) {
      int channel = channelAt(fibre, (from + to) / 2);
      if (!stretches.isEmpty() && stretches.get(stretches.size() - 1)[2] == channel) {
        stretches.get(stretches.size() - 1)[1] = to;
      } else {
        stretches.add(new double[] {from, to, channel});
      }
      from = to;
    }
    stretches.removeIf(stretch -> stretch[2] == UNLABELLED);
    return stretches;
  }

  private int channelAt(Fibre fibre, double distance) {
    double[] place = fibre.placeAt(distance);
    Fibre nearest = Collections.min(replaced, Comparator.comparingDouble(old -> old.offset(place)));
    OptionalDouble there = nearest.distanceOf(place);
    return there.isPresent() ? nearest.channelAt(there.getAsDouble()) : fibre.channelAt(distance);
  }
}

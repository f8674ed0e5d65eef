package gridless.table;

import gridless.network.End;
import gridless.network.Replication;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The table that has a row for each DNA fibre. It is made from the rows of their tracts, which a
 * user may correct.
 */
public final class DnaTables {
  /** Its name. */
  public static final String FIBRES = "fibres";

  /** The heading that marks the tracts of a fibre on which a boundary was moved by hand. */
  static final String CORRECTED = "Corrected";

  /** A boundary is taken hold of within this many of its fibre's widths. */
  private static final double REACH = 4;

  private DnaTables() {}

  /**
   * Of the filaments that have a tract of either label. {@code microns} is the length of the
   * tables' unit.
   */
  public static Table fibres(NetworkRows rows, PlaneLabel plane, Pulses pulses, double microns) {
    Table tracts = rows.extra(NetworkTables.TRACTS);
    Map<Integer, List<double[]>> places = new TreeMap<>();
    labelled(tracts, pulses)
        .forEach(
            row ->
                places
                    .computeIfAbsent((int) tracts.number(row, "ID"), id -> new ArrayList<>())
                    .add(
                        new double[] {
                          tracts.number(row, "From"),
                          tracts.number(row, "To"),
                          tracts.number(row, "Channel") == pulses.channel(0) ? 0 : 1
                        }));
    Table ends = rows.extra(NetworkTables.ENDS);
    BitSet clipped = new BitSet();
    IntStream.range(0, ends.rows.size())
        .filter(row -> ends.cell(row, "Kind").equals(Table.word(End.Kind.BORDER)))
        .forEach(
            row -> clipped.set((int) (2 * ends.number(row, "ID1") + ends.number(row, "End") - 1)));
    List<Integer> ids = new ArrayList<>(places.keySet());
    List<Replication> fibres = new ArrayList<>();
    places.forEach(
        (id, own) ->
            fibres.add(
                new Replication(
                    own,
                    rows.objects.number(id - 1, "Length"),
                    clipped.get(2 * id),
                    clipped.get(2 * id + 1))));
    return new Table.Builder<>(fibres)
        .column("Label", fibre -> plane.title)
        .indexed("ID", ids::get)
        .column("Channel", fibre -> plane.channel)
        .column("Slice", fibre -> plane.slice)
        .column("Frame", fibre -> plane.frame)
        .column("Pattern", Replication::pattern)
        .column("LengthA", fibre -> fibre.length(0))
        .column("LengthB", fibre -> fibre.length(1))
        .column("Ratio", Replication::ratio)
        .column("Clipped", fibre -> fibre.isClipped() ? 1 : 0)
        .column("SpeedA", fibre -> pulses.speed(0, microns * fibre.forkLength(0)))
        .column("SpeedB", fibre -> pulses.speed(1, microns * fibre.forkLength(1)))
        .column("Unit", fibre -> rows.units.length)
        .build();
  }

  /** The rows of the tracts of either label. */
  public static IntStream labelled(Table tracts, Pulses pulses) {
    return IntStream.range(0, tracts.rows.size())
        .filter(row -> pulses.isLabel(tracts.number(row, "Channel")));
  }

  /** Totals with the columns of a plane that has labels, as yet without fibres. */
  public static Table withMedians(Table totals) {
    return withMedians(totals.with("Forks", row -> 0), Table.EMPTY, id -> false);
  }

  /**
   * A row of totals with the medians of some fibres, chosen by their IDs; or as it is, if the plane
   * has no labels. A clipped fibre counts in none, since its pattern is not known.
   */
  static Table withMedians(Table totals, Table fibres, IntPredicate chosen) {
    if (!totals.has("Forks")) {
      return totals;
    }
    Table own =
        fibres.where(
            row ->
                fibres.number(row, "Clipped") == 0 && chosen.test((int) fibres.number(row, "ID")));
    Table forks = own.where(row -> own.cell(row, "Pattern").toString().matches("AB|BA"));
    return totals
        .set("Forks", row -> forks.rows.size())
        .set("MedianRatio", row -> median(forks, "Ratio"))
        .set("MedianSpeedA", row -> median(own, "SpeedA"))
        .set("MedianSpeedB", row -> median(own, "SpeedB"));
  }

  private static double median(Table table, String heading) {
    return Stats.finiteMedian(table.numbers(heading), 0, table.rows.size());
  }

  /**
   * The tracts, with the boundary of a label that is nearest to a place moved along its fibre to
   * another. A tract that it passes over is dropped. The places are in the tables' coordinates.
   *
   * @param shown whether the object of a row is on view
   */
  public static Table withBoundaryMoved(
      NetworkRows rows, Pulses pulses, double[] from, double[] to, IntPredicate shown) {
    Table tracts = rows.extra(NetworkTables.TRACTS);
    double[] ids = tracts.numbers("ID");
    double[][] ends = {tracts.numbers("From"), tracts.numbers("To")};
    ToDoubleFunction<int[]> away =
        end -> MathArrays.distance(from, rows.placeAt((int) ids[end[0]] - 1, ends[end[1]][end[0]]));
    int[] held =
        labelled(tracts, pulses)
            .filter(row -> shown.test((int) ids[row] - 1))
            .boxed()
            .flatMap(row -> Stream.of(new int[] {row, 0}, new int[] {row, 1}))
            .filter(
                end ->
                    away.applyAsDouble(end)
                        < REACH * rows.objects.number((int) ids[end[0]] - 1, "FWHM"))
            .min(Comparator.comparingDouble(away))
            .orElseThrow(
                () ->
                    new IllegalArgumentException("no tract of a label ends where the drag began"));
    double old = ends[held[1]][held[0]];
    double moved = rows.distanceAt((int) ids[held[0]] - 1, to);
    // Every end from the old place to the new one goes there.
    labelled(tracts, pulses)
        .filter(row -> ids[row] == ids[held[0]])
        .forEach(
            row -> {
              for (double[] end : ends) {
                end[row] = (end[row] - old) * (end[row] - moved) <= 0 ? moved : end[row];
              }
            });
    int before = -1;
    for (int row : labelled(tracts, pulses).filter(own -> ends[1][own] > ends[0][own]).toArray()) {
      if (before >= 0
          && ids[before] == ids[row]
          && ends[1][before] == ends[0][row]
          && tracts.number(before, "Channel") == tracts.number(row, "Channel")) {
        ends[1][before] = ends[1][row];
        ends[1][row] = ends[0][row];
      } else {
        before = row;
      }
    }
    return tracts
        .replaced("From", row -> ends[0][row])
        .replaced("To", row -> ends[1][row])
        .replaced("Length", row -> ends[1][row] - ends[0][row])
        .set(
            CORRECTED,
            row ->
                tracts.number(row, CORRECTED) == 1
                        || (ids[row] == ids[held[0]]
                            && pulses.isLabel(tracts.number(row, "Channel")))
                    ? 1
                    : 0)
        .where(row -> ends[1][row] > ends[0][row]);
  }
}

package gridless.table;

import gridless.Network;
import gridless.NetworkTotals;
import gridless.Tract;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The columns of what is measured on the segments or filaments of one plane together. */
public final class NetworkTables {
  /** The names of the tables. */
  public static final String JUNCTIONS = "junctions";

  public static final String TRACTS = "tracts";
  public static final String TOTALS = "totals";

  final Network network;
  final PlaneLabel plane;
  final Units units;
  private final Map<Integer, Network.Channel> channels;

  /** The channels are by their numbers, in rising order. */
  public NetworkTables(
      Network network, Map<Integer, Network.Channel> channels, PlaneLabel plane, Units units) {
    this.network = network;
    this.channels = channels;
    this.plane = plane;
    this.units = units;
  }

  /** Adds each channel's mean above its background to the table that has a row for each object. */
  <T> Table.Builder<T> withIntensities(Table.Builder<T> table) {
    channels.forEach(
        (number, channel) -> table.indexed("NetIntensity" + number, channel::netIntensity));
    return table;
  }

  public Table junctions() {
    return new Table.Builder<>(network.junctions())
        .labelled(plane)
        .column("X", junction -> units.x(junction.x()))
        .column("Y", junction -> units.y(junction.y()))
        .column("Kind", junction -> junction.isBranch() ? "branch" : "crossing")
        .column("ID1", junction -> junction.first() + 1)
        .column("ID2", junction -> junction.second() + 1)
        .column("Angle", junction -> junction.angle(units.scale))
        .build();
  }

  public Table tracts() {
    List<Tract> tracts = new ArrayList<>();
    IdentityHashMap<Tract, Integer> numbers = new IdentityHashMap<>();
    channels.forEach(
        (number, channel) -> {
          for (Tract tract : channel.tracts(units.scale)) {
            tracts.add(tract);
            numbers.put(tract, number);
          }
        });
    tracts.sort(Comparator.comparingInt(Tract::filament).thenComparingDouble(Tract::from));

    return new Table.Builder<>(tracts)
        .column("Label", tract -> plane.title)
        .column("ID", tract -> tract.filament() + 1)
        .column("Channel", tract -> Objects.requireNonNull(numbers.get(tract)))
        .column("Slice", tract -> plane.slice)
        .column("Frame", tract -> plane.frame)
        .column("From", Tract::from)
        .column("To", Tract::to)
        .column("Length", Tract::length)
        .column("Unit", tract -> units.length)
        .build();
  }

  /** One row. Only curved objects have junctions and a persistence length. */
  public static Table totals(Network network, boolean curved, PlaneLabel plane, Units units) {
    Table.Builder<NetworkTotals> table =
        new Table.Builder<>(Collections.singletonList(network.totals(units.scale)))
            .labelled(plane)
            .column("Count", NetworkTotals::count)
            .column("TotalLength", NetworkTotals::length)
            .column("Area", NetworkTotals::area)
            .column("Density", NetworkTotals::density)
            .column("MeanAngle", NetworkTotals::meanAngle)
            .column("Order", NetworkTotals::order);
    if (curved) {
      table
          .column("JunctionDensity", NetworkTotals::junctionDensity)
          .column("PersistenceLength", NetworkTotals::persistenceLength)
          .column("SE_PersistenceLength", NetworkTotals::persistenceLengthError);
    }
    return table
        .column("Unit", totals -> units.length)
        .column("Unresolved", NetworkTotals::unresolved)
        .build();
  }
}

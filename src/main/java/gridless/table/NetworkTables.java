package gridless.table;

import gridless.CellBody;
import gridless.DnaFibre;
import gridless.Filament;
import gridless.FilamentEnd;
import gridless.Junction;
import gridless.Network;
import gridless.NetworkTotals;
import gridless.SharpBend;
import gridless.Spot;
import gridless.Tract;
import gridless.network.End;
import gridless.network.Soma;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of what is measured on the segments or filaments of one plane together. */
public final class NetworkTables {
  /** The names of the tables. */
  public static final String JUNCTIONS = "junctions";

  public static final String TRACTS = "tracts";
  public static final String TOTALS = "totals";
  public static final String ENDS = "ends";
  public static final String BENDS = "bends";
  public static final String SPOTS = "spots";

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
    return junctions(network.junctions(), plane, units);
  }

  static Table junctions(List<Junction> junctions, PlaneLabel plane, Units units) {
    return new Table.Builder<>(junctions)
        .labelled(plane)
        .placed(
            units,
            "",
            junction -> units.place(new double[] {junction.x(), junction.y(), junction.z()}))
        .column("Kind", junction -> junction.isBranch() ? "branch" : "crossing")
        .column("ID1", junction -> junction.first() + 1)
        .column("ID2", junction -> junction.second() + 1)
        .column("Angle", junction -> junction.angle(units.scale))
        .build();
  }

  public Table ends() {
    return ends(network.ends(), plane, units);
  }

  static Table ends(List<FilamentEnd> ends, PlaneLabel plane, Units units) {
    return new Table.Builder<>(ends)
        .labelled(plane)
        .column("ID1", end -> end.filament() + 1)
        .column("End", end -> end.isLast() ? 2 : 1)
        .placed(units, "1", end -> units.place(end.from()))
        .column(
            "Kind",
            end ->
                Table.word(
                    end.isClipped()
                        ? End.Kind.BORDER
                        : end.leadsToSoma() ? End.Kind.SOMA : End.Kind.FILAMENT))
        .column("ID2", end -> end.other() + 1)
        .placed(units, "2", end -> units.place(end.to()))
        .column("Gap", end -> end.gap(units.scale))
        .column("Light", FilamentEnd::light)
        .column("Unit", end -> units.length)
        .build();
  }

  public Table bends(List<Filament> filaments) {
    List<SharpBend> bends = new ArrayList<>();
    List<Integer> ids = new ArrayList<>();
    for (int k = 0; k < filaments.size(); k++) {
      bends.addAll(filaments.get(k).bends(units.scale));
      ids.addAll(Collections.nCopies(bends.size() - ids.size(), k + 1));
    }
    return new Table.Builder<>(IntStream.range(0, ids.size()).boxed().collect(Collectors.toList()))
        .located(plane, ids::get)
        .indexed("X", row -> units.x(bends.get(row).x()))
        .indexed("Y", row -> units.y(bends.get(row).y()))
        .indexed("Distance", row -> bends.get(row).distance())
        .indexed("Angle", row -> bends.get(row).angle())
        .indexed("Unit", row -> units.length)
        .build();
  }

  /** {@link NetworkRecount} adds their places on the filaments. */
  public static Table spots(List<Spot> spots, PlaneLabel plane, Units units) {
    return new Table.Builder<>(spots)
        .labelled(plane)
        .placed(units, "", spot -> units.place(new double[] {spot.x(), spot.y(), spot.z()}))
        .column("Sigma", spot -> units.scale.length(spot.sigma()))
        .column("Intensity", Spot::intensity)
        .column(Table.SCORE, Spot::score)
        .column("Unit", spot -> units.length)
        .build();
  }

  /** {@link NetworkRecount} makes their trees. */
  public static Table somata(List<CellBody> somata, Units units) {
    return GraphTables.somata(
        somata.stream()
            .map(
                body ->
                    new Soma(
                        units.inSpace(units.place(new double[] {body.x(), body.y(), body.z()})),
                        body.radius(units.scale)))
            .collect(Collectors.toList()),
        units);
  }

  /** The same pulses, with the two channels that look most like their labels. */
  public Pulses withLikeliestLabels(Pulses pulses) {
    List<Integer> numbers = new ArrayList<>(channels.keySet());
    int[] pair = Network.likeliestLabels(new ArrayList<>(channels.values()));
    return pulses.withChannels(numbers.get(pair[0]), numbers.get(pair[1]));
  }

  private Network.Channel channel(int number) {
    Network.Channel channel = channels.get(number);
    if (channel == null) {
      throw new IllegalArgumentException(
          "labels names channel " + number + ", but the image has " + channels.size());
    }
    return channel;
  }

  /** The labels of any pulses share each fibre out between them. */
  public Table tracts(Pulses pulses) {
    List<DnaFibre> fibres =
        pulses.hasChannels()
            ? network.dnaFibres(channel(pulses.channel(0)), channel(pulses.channel(1)), units.scale)
            : Collections.emptyList();
    Map<Integer, List<Tract>> tracts = new TreeMap<>();
    channels.forEach(
        (number, channel) -> {
          int label =
              1
                  + Arrays.stream(pulses.channels)
                      .boxed()
                      .collect(Collectors.toList())
                      .indexOf(number);
          tracts.put(
              number,
              label == 0
                  ? channel.tracts(units.scale)
                  : fibres.stream()
                      .flatMap(fibre -> fibre.tracts(label).stream())
                      .collect(Collectors.toList()));
        });
    return tracts(tracts, plane, units);
  }

  static Table tracts(Map<Integer, List<Tract>> byChannel, PlaneLabel plane, Units units) {
    List<Tract> tracts =
        byChannel.values().stream().flatMap(List::stream).collect(Collectors.toList());
    IdentityHashMap<Tract, Integer> numbers = new IdentityHashMap<>();
    byChannel.forEach((number, own) -> own.forEach(tract -> numbers.put(tract, number)));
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
        .column(DnaTables.CORRECTED, tract -> 0)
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
        .column(Region.HEADING, totals -> "")
        .build();
  }
}

package gridless.imagej.result;

import gridless.Detection;
import gridless.Filament;
import gridless.Network;
import gridless.Segment;
import gridless.imagej.Regions;
import gridless.imagej.Source;
import gridless.imagej.Truth;
import gridless.io.UnitNames;
import gridless.network.Intensities;
import gridless.network.Soma;
import gridless.network.SomaFinder;
import gridless.network.StackIntensities;
import gridless.simulate.Stroke;
import gridless.table.DnaTables;
import gridless.table.FilamentTables;
import gridless.table.GraphTables;
import gridless.table.NetworkRecount;
import gridless.table.NetworkRows;
import gridless.table.NetworkTables;
import gridless.table.Pulses;
import gridless.table.Recount;
import gridless.table.Region;
import gridless.table.StraightTables;
import gridless.table.Table;
import gridless.table.TractTransfer;
import gridless.table.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;

/**
 * Makes the {@link PlaneResult} of segments or filaments, and brings their graph and totals up to
 * date.
 */
public final class NetworkResults {
  /** The key of the labels' channels among what was estimated. */
  public static final String LABELS = "labels";

  private NetworkResults() {}

  public static PlaneResult segments(Detection<Segment> found, Source source, Units units) {
    Network all = Network.ofSegments(found, found.objects());
    PlaneResult report =
        ObjectResults.straight(
            "segment",
            found,
            source,
            StraightTables.segments(found.objects(), tables(all, source, units)));
    report.extras.put(
        NetworkTables.TOTALS, NetworkTables.totals(all, false, source.label(), units));
    report.present = Recount.presentLength(report.extras);
    report.units = units;
    return report;
  }

  /** Measures a network in each channel of its plane. */
  static NetworkTables tables(Network network, Source source, Units units) {
    Map<Integer, Network.Channel> channels = new TreeMap<>();
    for (Source each : source.everyChannel()) {
      channels.put(
          each.channel,
          network.in(
              ArrayImgs.floats(each.values(), each.image.getWidth(), each.image.getHeight())));
    }
    return new NetworkTables(network, channels, source.label(), units);
  }

  /** Labels are chosen from the image only if its channels were searched as one. */
  public static PlaneResult filaments(
      Detection<Filament> found, Source source, Units units, Pulses given, boolean marksJunctions) {
    Network all = Network.ofFilaments(found, found.objects(), source.pixels());
    NetworkTables tables = tables(all, source, units);
    Pulses pulses =
        given.isAutomatic && source.weights().length > 1
            ? tables.withLikeliestLabels(given)
            : given;
    PlaneResult report =
        ObjectResults.curved(
            found, FilamentTables.filaments(found.objects(), tables), source, units);
    report.units = units;
    report.marksJunctions = marksJunctions;
    report.extras.put(NetworkTables.JUNCTIONS, tables.junctions());
    report.extras.put(NetworkTables.TRACTS, tables.tracts(pulses));
    report.extras.put(NetworkTables.TOTALS, NetworkTables.totals(all, true, source.label(), units));
    report.present = Recount.presentLength(report.extras);
    report.extras.put(NetworkTables.ENDS, tables.ends());
    report.extras.put(NetworkTables.BENDS, tables.bends(found.objects()));
    report.extras.put(
        NetworkTables.SPOTS, NetworkTables.spots(found.spots(), source.label(), units));
    report.extras.put(GraphTables.TREES, NetworkTables.somata(found.somata(), units));
    report.extras.put(DnaTables.FIBRES, fibres(report, pulses));
    if (pulses.hasChannels()) {
      report.estimated.put(LABELS, pulses.labels());
      report.extras.computeIfPresent(
          NetworkTables.TOTALS, (name, totals) -> DnaTables.withMedians(totals));
      report.say(", labels A and B in channels %d and %d", pulses.channel(0), pulses.channel(1));
    }
    ObjectResults.withEstimates(report)
        .say(
            "%s",
            Truth.compare(
                source.image,
                found.objects().stream()
                    .map(f -> new Stroke(ObjectResults.points(f), f.amplitude(), f.sigma()))
                    .collect(Collectors.toList())));
    if (pulses.isTimed() && !(pulses.hasChannels() && microns(units) > 0)) {
      report.say(
          ". WARNING: there are no fork speeds without %s",
          pulses.hasChannels()
              ? "a pixel size"
              : "two labels; search all channels as one, or give labels");
    }
    return report;
  }

  private static double microns(Units units) {
    double ratio = UnitNames.ratio(units.length, "micron");
    return ratio > 0 ? ratio : Double.NaN;
  }

  private static Table fibres(PlaneResult plane, Pulses pulses) {
    return DnaTables.fibres(plane.rows(), plane.label(), pulses, microns(plane.units));
  }

  /** With its graph and its totals made from its rows, and those named by their regions. */
  public static PlaneResult recounted(PlaneResult plane) {
    List<Region> regions = plane.regions == null ? null : plane.regions.on(plane.source);
    Table objects =
        regions == null ? plane.table : NetworkRecount.withRegions(plane.rows(), regions);
    return Subset.with(
        plane,
        objects,
        new NetworkRecount(objects, plane.extras, plane.label(), plane.units)
            .tables(plane.present, regions));
  }

  /** The same with a row of totals for each of some regions. */
  public static PlaneResult byRegion(PlaneResult plane, Regions regions, boolean ignoredSelection) {
    plane.regions = regions;
    if (ignoredSelection) {
      plane.say(". The selection is not used with regions");
    }
    int count = regions.on(plane.source).size();
    return recounted(
        count == 0
            ? plane.say(". WARNING: there is no region, and so no row of totals")
            : plane.say(". Totals of %d region%s", count, count == 1 ? "" : "s"));
  }

  /**
   * Without the soma at a pixel {x, y}; or with one there, and without the filaments that lie in
   * it. The graph is left for {@link #recounted}.
   */
  public static PlaneResult withSomaToggled(PlaneResult plane, double[] pixel) {
    Units units = plane.units;
    List<Soma> somata = plane.rows().somata();
    PlaneResult kept = plane;
    if (!somata.removeIf(
        soma ->
            new Soma(Arrays.copyOf(soma.centre, 2), soma.radius).distance(units.place(pixel))
                < 0)) {
      int sign = plane.count() > 0 && plane.table.number(0, "Amplitude") < 0 ? -1 : 1;
      StackIntensities stack =
          units.isStack()
              ? new StackIntensities(plane.source.voxels(), new double[] {1, 1, 1}, sign)
              : null;
      Soma body =
          SomaFinder.at(
              pixel,
              plane.width,
              sign,
              stack == null ? Intensities.of(plane.source.pixels()) : stack);
      Soma soma =
          new Soma(
              units.inSpace(units.place((stack == null ? body : stack.placed(body)).centre)),
              body.radius * units.pixelSide());
      somata.add(soma);
      NetworkRows rows = plane.rows();
      kept =
          Subset.of(
              plane,
              IntStream.range(0, plane.count())
                  .filter(
                      row ->
                          Arrays.stream(rows.stretch(row, 0, Double.POSITIVE_INFINITY))
                              .anyMatch(point -> soma.distance(units.inSpace(point)) > 0))
                  .boxed()
                  .collect(Collectors.toList()));
    }
    return with(kept, GraphTables.TREES, GraphTables.somata(somata, units));
  }

  /**
   * With the boundary of a tract dragged from one pixel to another; see {@link
   * DnaTables#withBoundaryMoved}.
   */
  public static PlaneResult withBoundaryMoved(
      PlaneResult plane, Pulses pulses, double[] from, double[] to, IntPredicate shown) {
    return withTracts(
        plane,
        pulses,
        DnaTables.withBoundaryMoved(
            plane.rows(), pulses, plane.units.place(from), plane.units.place(to), shown));
  }

  /**
   * A plane in which some rows of an earlier one were fitted anew, as its last objects, with what
   * was corrected of their tracts.
   */
  public static PlaneResult withTractsOf(
      PlaneResult before, List<Integer> replaced, PlaneResult after, Pulses pulses) {
    TractTransfer transfer = new TractTransfer(before.rows(), replaced, pulses);
    return transfer.isEmpty()
        ? after
        : withTracts(
            after,
            pulses,
            transfer.tracts(after.rows(), before.count() - replaced.size(), after.label()));
  }

  private static PlaneResult withTracts(PlaneResult plane, Pulses pulses, Table tracts) {
    PlaneResult changed = with(plane, NetworkTables.TRACTS, tracts);
    return with(changed, DnaTables.FIBRES, fibres(changed, pulses));
  }

  private static PlaneResult with(PlaneResult plane, String name, Table table) {
    PlaneResult changed = Subset.with(plane, plane.table, plane.extras);
    changed.extras.put(name, table);
    return changed;
  }
}

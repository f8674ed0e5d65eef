package gridless.table;

import gridless.Filament3D;
import gridless.Network;
import gridless.Network3D;
import gridless.Scale;
import gridless.Tract;
import gridless.network.Strand;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of the filaments of one stack. */
public final class StackTables {
  static final String VOLUME = "Volume";

  private static final double FULL_WIDTH = 2 * Strand.RADIUS_PER_SIGMA;

  private final List<Filament3D> filaments;
  private final Network3D network;
  private final Map<Integer, Network.Channel> channels;
  private final PlaneLabel stack;
  private final Units units;

  /** The channels are by their numbers, in rising order. */
  public StackTables(
      List<Filament3D> filaments,
      Network3D network,
      Map<Integer, Network.Channel> channels,
      PlaneLabel stack,
      Units units) {
    this.filaments = filaments;
    this.network = network;
    this.channels = channels;
    this.stack = stack;
    this.units = units;
  }

  private double[] place(Filament3D.Point point) {
    return units.place(new double[] {point.x(), point.y(), point.z()});
  }

  public Table filaments() {
    Scale scale = units.scale;
    Table.Builder<Filament3D> table =
        new Table.Builder<>(filaments)
            .located(stack)
            .placed(units, "1", f -> place(f.points().get(0)))
            .placed(units, "2", f -> place(f.points().get(f.points().size() - 1)))
            .column("Length", f -> scale.length(f.length()))
            .column("EndToEnd", f -> scale.length(f.endToEnd()))
            .column("Curvature", f -> f.meanCurvature() / scale.length(1))
            .column("Amplitude", Filament3D::amplitude)
            .column("Sigma", f -> scale.length(f.sigma()))
            .column("SigmaZ", f -> scale.length(f.axialSigma()))
            .column("SE_Length", f -> scale.length(f.lengthError()))
            .column("SE_Offset", f -> scale.length(f.offsetError()))
            .column("SE_Amplitude", Filament3D::amplitudeError)
            .column("Clipped", Filament3D::clippedEnds)
            .column("Unit", f -> units.length)
            .column(Table.SCORE, Filament3D::score)
            .column("FWHM", f -> scale.length(FULL_WIDTH * f.sigma()))
            .column("MeanAngle", Filament3D::meanAngle)
            .column("MeanTilt", Filament3D::meanTilt)
            .indexed("Crossings", network::crossings)
            .indexed("Branches", network::branches);
    channels.forEach(
        (number, channel) -> table.indexed("NetIntensity" + number, channel::netIntensity));
    return table.column(Table.CONFIDENCE, Filament3D::confidence).build();
  }

  /** {@code intensities} give each channel's value at a voxel {x, y, z}, by its number. */
  public Table points(Map<Integer, ToDoubleFunction<double[]>> intensities) {
    List<Filament3D.Point> points =
        filaments.stream().flatMap(f -> f.points().stream()).collect(Collectors.toList());
    int[] ids =
        IntStream.range(0, filaments.size())
            .flatMap(k -> filaments.get(k).points().stream().mapToInt(point -> k + 1))
            .toArray();
    double[] distances =
        filaments.stream().flatMapToDouble(f -> Arrays.stream(f.distances(units.scale))).toArray();
    Table.Builder<Integer> table =
        new Table.Builder<>(IntStream.range(0, ids.length).boxed().collect(Collectors.toList()))
            .located(stack, row -> ids[row])
            .placed(units, "", row -> place(points.get(row)))
            .indexed("Distance", row -> distances[row])
            .indexed("Curvature", row -> points.get(row).curvature() / units.scale.length(1))
            .indexed("Amplitude", row -> points.get(row).amplitude())
            .indexed("SE_Offset", row -> units.scale.length(points.get(row).offsetError()));
    intensities.forEach(
        (number, channel) ->
            table.indexed(
                "Intensity" + number,
                row ->
                    channel.applyAsDouble(
                        new double[] {
                          points.get(row).x(), points.get(row).y(), points.get(row).z()
                        })));
    return table
        .indexed("FWHM", row -> units.scale.length(FULL_WIDTH * points.get(row).sigma()))
        .build();
  }

  public Table junctions() {
    return NetworkTables.junctions(network.junctions(), stack, units);
  }

  public Table ends() {
    return NetworkTables.ends(network.ends(), stack, units);
  }

  public Table tracts() {
    Map<Integer, List<Tract>> tracts = new TreeMap<>();
    channels.forEach((number, channel) -> tracts.put(number, channel.tracts(units.scale)));
    return NetworkTables.tracts(tracts, stack, units);
  }

  /** One row, whose sums {@link NetworkRecount} makes from the other tables. */
  public Table totals() {
    return new Table.Builder<>(Collections.singletonList(network))
        .labelled(stack)
        .column("Count", all -> filaments.size())
        .column("TotalLength", all -> all.length(units.scale))
        .column(VOLUME, all -> all.volume(units.scale))
        .column("Density", all -> Double.NaN)
        .column("MeanAngle", all -> Double.NaN)
        .column("Order", all -> Double.NaN)
        .column("JunctionDensity", all -> Double.NaN)
        .column("Unit", all -> units.length)
        .column("Unresolved", Network3D::unresolved)
        .column(Region.HEADING, all -> "")
        .build();
  }
}

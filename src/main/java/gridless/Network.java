package gridless;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.network.EndLinker;
import gridless.network.Graph;
import gridless.network.Intensities;
import gridless.network.IntensityProfile;
import gridless.network.Labels;
import gridless.network.Polyline;
import gridless.network.Soma;
import gridless.network.Strand;
import gridless.network.Totals;
import gridless.network.Tracts;
import gridless.numeric.Parallel;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/**
 * The segments or filaments of one plane together: their junctions, their graph, their totals, and
 * what a channel shows along them. An object is named by its index. Segments have no junctions,
 * graph or tracts.
 */
public final class Network {
  private final Detection<?> found;
  private final List<Polyline> paths;
  private final Function<Scale, double[]> lengths;
  private final List<Filament> filaments;
  private final List<Junction> junctions;
  private final List<FilamentEnd> ends;

  /** For each object, its crossings and its branches. */
  private final int[][] counts;

  /** The estimated length in pixels of all that the image holds. */
  private final double present;

  private <T> Network(
      Detection<T> found,
      List<T> objects,
      Function<T, Polyline> path,
      ToDoubleBiFunction<T, Scale> length,
      List<Filament> filaments,
      Intensities image) {
    List<T> own = new ArrayList<>(objects);
    lengths = scale -> Vectors.map(own, object -> length.applyAsDouble(object, scale));
    this.found = found;
    this.filaments = new ArrayList<>(filaments);
    paths = each(objects, path);
    present = Totals.present(Totals.length(each(found.objects(), path)), found.unresolved());

    EndLinker linked =
        new EndLinker(
            paths.subList(0, filaments.size()),
            end -> filaments.get(end / 2).isClipped(end % 2),
            each(found.somata(), body -> body.disc),
            image);
    junctions = each(linked.junctions, Junction::new);
    ends = each(linked.ends, end -> new FilamentEnd(end, filaments.get(end.filament)));
    counts = counts(paths.size(), junctions);
  }

  /** For each of so many objects, its crossings and its branches. */
  static int[][] counts(int objects, List<Junction> junctions) {
    int[][] counts = new int[objects][2];
    for (Junction junction : junctions) {
      IntStream.of(junction.first(), junction.second())
          .distinct()
          .forEach(k -> counts[k][junction.isBranch() ? 1 : 0]++);
    }
    return counts;
  }

  /**
   * That of a detection's objects, or of some of them. Those left out count as unresolved. Every
   * gap is taken to be dark.
   */
  public static Network ofFilaments(Detection<Filament> found, List<Filament> objects) {
    return new Network(
        found, objects, Filament::path, Filament::length, objects, Intensities.UNKNOWN);
  }

  /** The same, with gaps closed by the light in the image that was searched, which is only read. */
  public static Network ofFilaments(
      Detection<Filament> found,
      List<Filament> objects,
      RandomAccessibleInterval<? extends RealType<?>> image) {
    return new Network(
        found,
        objects,
        Filament::path,
        Filament::length,
        objects,
        Intensities.of(Detectors.onePlane(image)));
  }

  /** The same for segments. */
  public static Network ofSegments(Detection<Segment> found, List<Segment> objects) {
    return new Network(
        found,
        objects,
        Segment::path,
        Segment::length,
        Collections.emptyList(),
        Intensities.UNKNOWN);
  }

  static <S, T> List<T> each(List<S> items, Function<S, T> function) {
    return items.stream().map(function).collect(Collectors.toList());
  }

  /** The places where two cross, or where one ends on another. */
  public List<Junction> junctions() {
    return Collections.unmodifiableList(junctions);
  }

  /** The ends that are not free, in the order of the filaments. */
  public List<FilamentEnd> ends() {
    return Collections.unmodifiableList(ends);
  }

  /** Its coordinates and lengths are at the scale. */
  public NetworkGraph graph(Scale scale) {
    List<Strand> strands = new ArrayList<>();
    for (Filament filament : filaments) {
      List<Filament.Point> points = filament.points();
      strands.add(
          new Strand(
              strands.size(),
              points.stream()
                  .map(point -> scale.place(new double[] {point.x(), point.y()}))
                  .toArray(double[][]::new),
              Vectors.map(points, point -> filament.fullWidth(point, scale) / 2),
              Vectors.map(points, Filament.Point::amplitude),
              filament.isClosed()));
    }
    return new NetworkGraph(
        Graph.of(
            strands,
            each(ends, end -> end.at(scale)),
            each(
                found.somata(),
                body -> new Soma(scale.place(body.disc.centre), body.radius(scale)))));
  }

  /** In how many crossings an object takes part. */
  public int crossings(int object) {
    return counts[object][0];
  }

  /** The same for branches, as the stem or as the one that ends on it. */
  public int branches(int object) {
    return counts[object][1];
  }

  public NetworkTotals totals(Scale scale) {
    return new NetworkTotals(
        new Totals(scaledPaths(scale), found.area() * scale.width * scale.height, junctions.size()),
        1 - Totals.length(paths) / present);
  }

  /**
   * Those of what lies in a region: the pixels of a mask, with the same coordinates, that are not
   * 0.
   */
  public NetworkTotals totals(Scale scale, RandomAccessibleInterval<? extends RealType<?>> region) {
    RandomAccessibleInterval<? extends RealType<?>> mask = Detectors.onePlane(region);
    Intensities pixels = Intensities.of(mask);
    Predicate<double[]> inside =
        at ->
            Math.abs(
                    pixels.at(
                        Math.floor(at[0] / scale.width + 0.5),
                        Math.floor(at[1] / scale.height + 0.5)))
                > 0;
    long area = 0;
    for (RealType<?> pixel : Views.flatIterable(mask)) {
      area += Math.abs(pixel.getRealDouble()) > 0 ? 1 : 0;
    }
    return new NetworkTotals(
        Totals.within(
            inside,
            scaledPaths(scale),
            area * scale.width * scale.height,
            (int)
                junctions.stream()
                    .filter(
                        junction ->
                            inside.test(scale.place(new double[] {junction.x(), junction.y()})))
                    .count()),
        1 - Totals.length(paths) / present);
  }

  private List<Polyline> scaledPaths(Scale scale) {
    double[] scaled = lengths.apply(scale);
    return IntStream.range(0, scaled.length)
        .mapToObj(k -> paths.get(k).scaled(scale.width, scale.height).withLength(scaled[k]))
        .collect(Collectors.toList());
  }

  /** The filaments as DNA fibres, with the channels of the first and the second pulse. */
  public List<DnaFibre> dnaFibres(Channel first, Channel second, Scale scale) {
    List<List<double[]>> places = Labels.tracts(first.profiles, second.profiles);
    return IntStream.range(0, filaments.size())
        .mapToObj(k -> new DnaFibre(k, filaments.get(k), places.get(k), scale))
        .collect(Collectors.toList());
  }

  /**
   * The indices of the two of some channels that look most like such labels: a counterstain does
   * not.
   */
  public static int[] likeliestLabels(List<Channel> channels) {
    return Labels.likeliest(each(channels, channel -> channel.profiles));
  }

  /** Measures along the objects in an image with the same coordinates, which is only read. */
  public Channel in(RandomAccessibleInterval<? extends RealType<?>> image) {
    Plane plane = Plane.unscaled(Detectors.onePlane(image));
    return new Channel(
        Parallel.map(
            paths,
            Parallel.threads(),
            path ->
                new IntensityProfile(
                    path.shifted((double) -image.min(0), (double) -image.min(1)), plane)),
        filaments.stream().mapToInt(f -> f.amplitude() < 0 ? -1 : 1).toArray(),
        (k, scale) -> filaments.get(k).distances(scale));
  }

  /** What one channel shows along the objects. */
  public static final class Channel {
    private final List<IntensityProfile> profiles;
    private final int[] signs;

    /** The way along a filament to each of its points. */
    private final BiFunction<Integer, Scale, double[]> ways;

    Channel(
        List<IntensityProfile> profiles, int[] signs, BiFunction<Integer, Scale, double[]> ways) {
      this.profiles = profiles;
      this.signs = signs;
      this.ways = ways;
    }

    /** The mean on an object's centreline, above the background beside it. */
    public double netIntensity(int object) {
      return profiles.get(object).mean();
    }

    /** The stretches of the filaments in which the channel is present; by filament and along it. */
    public List<Tract> tracts(Scale scale) {
      List<List<double[]>> places = Tracts.of(profiles, signs);
      List<Tract> tracts = new ArrayList<>();
      for (int k = 0; k < places.size(); k++) {
        double[] distances = ways.apply(k, scale);
        for (double[] ends : places.get(k)) {
          tracts.add(
              new Tract(k, Filters.cubic(distances, ends[0]), Filters.cubic(distances, ends[1])));
        }
      }
      return tracts;
    }
  }
}

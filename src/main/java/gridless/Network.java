package gridless;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.network.IntensityProfile;
import gridless.network.JunctionFinder;
import gridless.network.Polyline;
import gridless.network.Totals;
import gridless.network.Tracts;
import gridless.numeric.Parallel;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * The segments or filaments of one plane together: their junctions, their totals, and what a
 * channel shows along them. An object is named by its index. Segments have neither junctions nor
 * tracts.
 */
public final class Network {
  private final Detection<?> found;
  private final List<Polyline> paths;
  private final Function<Scale, double[]> lengths;
  private final List<Filament> filaments;
  private final List<Junction> junctions;

  /** For each object, its crossings and its branches. */
  private final int[][] counts;

  /** The estimated length in pixels of all that the image holds. */
  private final double present;

  private <T> Network(
      Detection<T> found,
      List<T> objects,
      Function<T, Polyline> path,
      ToDoubleBiFunction<T, Scale> length,
      List<Filament> filaments) {
    List<T> own = new ArrayList<>(objects);
    lengths = scale -> Vectors.map(own, object -> length.applyAsDouble(object, scale));
    this.found = found;
    this.filaments = new ArrayList<>(filaments);
    paths = each(objects, path);
    present = Totals.present(Totals.length(each(found.objects(), path)), found.unresolved());

    junctions = each(JunctionFinder.of(paths.subList(0, filaments.size())), Junction::new);
    counts = new int[paths.size()][2];
    for (Junction junction : junctions) {
      IntStream.of(junction.first(), junction.second())
          .distinct()
          .forEach(k -> counts[k][junction.isBranch() ? 1 : 0]++);
    }
  }

  /** That of a detection's objects, or of some of them. Those left out count as unresolved. */
  public static Network ofFilaments(Detection<Filament> found, List<Filament> objects) {
    return new Network(found, objects, Filament::path, Filament::length, objects);
  }

  /** The same for segments. */
  public static Network ofSegments(Detection<Segment> found, List<Segment> objects) {
    return new Network(found, objects, Segment::path, Segment::length, Collections.emptyList());
  }

  private static <S, T> List<T> each(List<S> items, Function<S, T> function) {
    return items.stream().map(function).collect(Collectors.toList());
  }

  /** In the order of the filaments, and along each. */
  public List<Junction> junctions() {
    return Collections.unmodifiableList(junctions);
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
    double[] scaled = lengths.apply(scale);
    return new NetworkTotals(
        new Totals(
            IntStream.range(0, scaled.length)
                .mapToObj(k -> paths.get(k).scaled(scale.width, scale.height).withLength(scaled[k]))
                .collect(Collectors.toList()),
            found.area() * scale.width * scale.height,
            junctions.size()),
        1 - Totals.length(paths) / present);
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
        filaments);
  }

  /** What one channel shows along the objects. */
  public static final class Channel {
    private final List<IntensityProfile> profiles;
    private final List<Filament> filaments;

    private Channel(List<IntensityProfile> profiles, List<Filament> filaments) {
      this.profiles = profiles;
      this.filaments = filaments;
    }

    /** The mean on an object's centreline, above the background beside it. */
    public double netIntensity(int object) {
      return profiles.get(object).mean();
    }

    /** The stretches of the filaments in which the channel is present; by filament and along it. */
    public List<Tract> tracts(Scale scale) {
      List<List<double[]>> places =
          Tracts.of(
              profiles, filaments.stream().mapToInt(f -> f.amplitude() < 0 ? -1 : 1).toArray());
      List<Tract> tracts = new ArrayList<>();
      for (int k = 0; k < places.size(); k++) {
        double[] distances = filaments.get(k).distances(scale);
        for (double[] ends : places.get(k)) {
          tracts.add(
              new Tract(k, Filters.cubic(distances, ends[0]), Filters.cubic(distances, ends[1])));
        }
      }
      return tracts;
    }
  }
}

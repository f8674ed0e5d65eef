package gridless;

import gridless.network.End;
import gridless.network.EndLinker;
import gridless.network.Graph;
import gridless.network.Intensities;
import gridless.network.IntensityProfile;
import gridless.network.Polyline;
import gridless.network.Soma;
import gridless.network.StackIntensities;
import gridless.network.Totals;
import gridless.numeric.Space;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.apache.commons.math3.util.MathArrays;

/**
 * The filaments of one stack together, as a {@link Network} has those of a plane. A {@link Scale}
 * gives the size of a pixel; the depth of a slice follows from the shape of the voxels.
 */
public final class Network3D {
  /** The angle of a junction is that between chords of this many σ to each side. */
  private static final double SPAN = 3;

  private final Detection<Filament3D> found;
  private final List<Filament3D> filaments;
  private final List<Junction> junctions;
  private final List<FilamentEnd> ends = new ArrayList<>();
  private final int[][] counts;

  private Network3D(
      Detection<Filament3D> found,
      List<Filament3D> objects,
      RandomAccessibleInterval<? extends RealType<?>> stack) {
    this.found = found;
    filaments = new ArrayList<>(objects);
    // What touches, and what a gap costs, is judged where the blur is round.
    double squeeze = found.sigma() / (found.axialSigma() * found.pitch[2]);
    double[] round = {found.pitch[0], found.pitch[1], found.pitch[2] * squeeze};
    List<Polyline> paths =
        Network.each(filaments, filament -> filament.path().scaled(1, 1, squeeze));
    EndLinker linked =
        new EndLinker(
            paths,
            end -> filaments.get(end / 2).isClipped(end % 2),
            Network.each(
                found.somata(),
                body -> new Soma(MathArrays.ebeMultiply(body.disc.centre, round), body.radius())),
            new StackIntensities(new StackSpace(stack, round).stack, round, sign()));
    junctions =
        Network.each(
            linked.junctions,
            junction -> junction(junction, MathArrays.ebeDivide(junction.place, round)));
    linked.ends.forEach(
        end -> ends.add(end(end.mapped(place -> MathArrays.ebeDivide(place, round)))));
    counts = Network.counts(filaments.size(), junctions);
  }

  /**
   * That of a detection's filaments, or of some of them, in the stack that was searched. Those left
   * out count as unresolved.
   */
  public static Network3D of(
      Detection<Filament3D> found,
      List<Filament3D> objects,
      RandomAccessibleInterval<? extends RealType<?>> stack) {
    return new Network3D(found, objects, stack);
  }

  private int sign() {
    return found.polarity() == Polarity.DARK ? -1 : 1;
  }

  private double[] inSpace(double[] voxel) {
    return MathArrays.ebeMultiply(voxel, found.pitch);
  }

  private Junction junction(gridless.network.Junction junction, double[] voxel) {
    double angle =
        Space.angle(chord(junction.first, inSpace(voxel)), chord(junction.second, inSpace(voxel)));
    return new Junction(junction, voxel, Math.toDegrees(Math.min(angle, Math.PI - angle)));
  }

  private double[] chord(int filament, double[] near) {
    List<Filament3D.Point> points = filaments.get(filament).points();
    int nearest =
        IntStream.range(0, points.size())
            .boxed()
            .min(Comparator.comparingDouble(k -> MathArrays.distance(points.get(k).at, near)))
            .orElse(0);
    int reach = (int) Math.ceil(SPAN * found.sigma());
    int from = Math.max(0, Math.min(nearest - reach, points.size() - 1 - 2 * reach));
    return Space.direction(
        points.get(from).at, points.get(Math.min(points.size() - 1, from + 2 * reach)).at);
  }

  /** One that leads to a soma leads to its surface in space. */
  private FilamentEnd end(End linked) {
    Filament3D filament = filaments.get(linked.filament);
    double[] from = inSpace(linked.from);
    double[] to =
        found.somata().stream()
            .filter(body -> linked.kind == End.Kind.SOMA)
            .map(body -> new Soma(inSpace(body.disc.centre), body.radius()))
            .min(Comparator.comparingDouble(soma -> soma.distance(inSpace(linked.to))))
            .map(soma -> MathArrays.ebeDivide(soma.nearest(from), found.pitch))
            .orElse(linked.to);
    return new FilamentEnd(
        new End(linked.kind, linked.filament, linked.from, linked.other, to, linked.light),
        MathArrays.distance(from, filament.tip(1).at)
            < MathArrays.distance(from, filament.tip(0).at),
        found.pitch[2]);
  }

  /** The places where two touch and go on, or where one ends on another. */
  public List<Junction> junctions() {
    return Collections.unmodifiableList(junctions);
  }

  /** The ends that are not free, in the order of the filaments. */
  public List<FilamentEnd> ends() {
    return Collections.unmodifiableList(ends);
  }

  /** Its three coordinates and its lengths are at the scale. It has no meshes. */
  public NetworkGraph graph(Scale scale) {
    return new NetworkGraph(
        Graph.of(
            IntStream.range(0, filaments.size())
                .mapToObj(k -> filaments.get(k).strand(k, scale))
                .collect(Collectors.toList()),
            Network.each(ends, end -> end.at(scale)),
            Network.each(
                found.somata(),
                body ->
                    new Soma(scale.place(body.disc.centre, found.pitch[2]), body.radius(scale)))));
  }

  /** In how many crossings a filament takes part. */
  public int crossings(int filament) {
    return counts[filament][0];
  }

  /** The same for branches, as the stem or as the one that ends on it. */
  public int branches(int filament) {
    return counts[filament][1];
  }

  /** That of all its filaments. */
  public double length(Scale scale) {
    return scale.length(Vectors.sum(Vectors.map(filaments, Filament3D::length)));
  }

  /** That of the voxels that were searched, without missing ones. */
  public double volume(Scale scale) {
    return found.voxels * scale.width * scale.height * scale.length(found.pitch[2]);
  }

  /** The estimated share of the length present that is not among its filaments. */
  public double unresolved() {
    return 1
        - length(Scale.PIXELS)
            / Totals.present(
                Vectors.sum(Vectors.map(found.objects(), Filament3D::length)), found.unresolved());
  }

  /** Measures along the filaments in a stack with the same coordinates, which is only read. */
  public Network.Channel in(RandomAccessibleInterval<? extends RealType<?>> stack) {
    Intensities image =
        new StackIntensities(new StackSpace(stack, found.pitch).stack, found.pitch, sign());
    return new Network.Channel(
        Network.each(filaments, filament -> new IntensityProfile(filament.path(), image)),
        filaments.stream().mapToInt(filament -> sign()).toArray(),
        (k, scale) -> filaments.get(k).distances(scale));
  }
}

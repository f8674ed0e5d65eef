package gridless.imagej.result;

import gridless.imagej.Shapes;
import gridless.network.Forest;
import gridless.network.Soma;
import gridless.network.Tree;
import gridless.table.DnaTables;
import gridless.table.NetworkRows;
import gridless.table.NetworkTables;
import gridless.table.Pulses;
import gridless.table.Recount;
import gridless.table.Table;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the overlay shows of a network besides its objects: regions, somata, and stretches in
 * colours of their own.
 */
final class NetworkMarks {
  /** The colourings that belong to stretches of filaments. The filaments beneath them are grey. */
  static final String COLOURINGS = "component|order|tract";

  /** Orders above this share its colour. */
  private static final int HIGHEST_ORDER = 6;

  /** Those of the labels A and B, where their channels have no colour of their own. */
  private static final Color[] LABELS = {Color.MAGENTA, Color.GREEN};

  /** The mark at a tract's end reaches this many σ to each side. */
  private static final double TICK = 3;

  private final PlaneResult plane;
  private final NetworkRows rows;
  private final List<Roi> marks = new ArrayList<>();

  private NetworkMarks(PlaneResult plane) {
    this.plane = plane;
    rows = plane.rows();
  }

  static List<Roi> of(PlaneResult plane, String colouring) {
    if (!Recount.isNetwork(plane.extras)) {
      return Collections.emptyList();
    }
    NetworkMarks made = new NetworkMarks(plane);
    if (plane.regions != null) {
      plane.regions.outlines(plane.source).forEach(outline -> made.add(outline, Color.LIGHT_GRAY));
    }
    if (made.rows.hasGraph()) {
      made.somata(colouring.equals("component"));
      if (colouring.equals("component")) {
        made.components();
      } else if (colouring.equals("order")) {
        made.orders();
      } else if (colouring.equals("tract")) {
        made.tracts();
      }
    }
    return made.marks;
  }

  /** What the colours of such stretches stand for, if anything. */
  static Optional<Legend> legend(PlaneResult plane, String colouring) {
    if (colouring.equals("order")) {
      return Optional.of(
          new Legend(
              "Branch order",
              IntStream.rangeClosed(1, HIGHEST_ORDER)
                  .mapToObj(NetworkMarks::ofOrder)
                  .collect(Collectors.toList()),
              Arrays.asList("1", HIGHEST_ORDER + "+")));
    }
    Pulses pulses = pulses(plane);
    return colouring.equals("tract") && pulses.hasChannels()
        ? Optional.of(
            new Legend(
                "Label",
                Arrays.asList(ofLabel(plane, pulses, 0), ofLabel(plane, pulses, 1)),
                Arrays.asList(
                    "A: channel " + pulses.channel(0), "B: channel " + pulses.channel(1))))
        : Optional.empty();
  }

  private static Color ofOrder(int order) {
    return Colours.ramp(1 - (Math.min(order, HIGHEST_ORDER) - 1.0) / (HIGHEST_ORDER - 1));
  }

  private static Pulses pulses(PlaneResult plane) {
    return Pulses.of(
        plane.estimated.getOrDefault(NetworkResults.LABELS, "none").toString(), 0, 0, 0);
  }

  private static Color ofLabel(PlaneResult plane, Pulses pulses, int label) {
    return plane.source.colourOf(pulses.channel(label)).orElse(LABELS[label]);
  }

  private void add(Roi mark, Color colour) {
    mark.setStrokeColor(colour);
    mark.setFillColor(null);
    marks.add(mark);
  }

  /** Of points in the graph's coordinates. In a stack it follows the slice. */
  private void add(Stream<double[]> line, Color colour) {
    List<double[]> pixels = line.map(plane.units::voxel).collect(Collectors.toList());
    if (pixels.size() > 1) {
      for (Roi mark :
          pixels.get(0).length > 2
              ? StackResults.sections(
                  pixels,
                  ((Number) plane.estimated.getOrDefault(StackResults.AXIAL, 0)).doubleValue(),
                  plane.source.image.getNSlices())
              : Collections.singletonList(Shapes.polyline(pixels.toArray(new double[0][])))) {
        mark.setAntiAlias(false);
        add(mark, colour);
      }
    }
  }

  /** The trees of somata are the first components, in the same order. */
  private void somata(boolean asTheirTrees) {
    List<Soma> somata = rows.somata();
    for (int k = 0; k < somata.size(); k++) {
      Soma soma = somata.get(k);
      double[] centre = plane.units.pixel(soma.centre);
      double radius = soma.radius / plane.units.pixelSide();
      // Areas count from the corners of pixels.
      add(
          new OvalRoi(centre[0] + 0.5 - radius, centre[1] + 0.5 - radius, 2 * radius, 2 * radius),
          asTheirTrees ? Colours.numbered(k + 1) : Color.CYAN);
    }
  }

  /** The tree of a soma counts as a component of its own, so that a wrong link shows. */
  private void components() {
    List<Tree> trees = new Forest(rows.graph()).trees;
    for (int k = 0; k < trees.size(); k++) {
      Color colour = Colours.numbered(k + 1);
      trees
          .get(k)
          .branches()
          .forEach(branch -> add(branch.stream().map(point -> point.at), colour));
    }
  }

  private void orders() {
    new Forest(rows.graph())
        .trees.stream()
            .filter(Tree::hasSoma)
            .flatMap(tree -> tree.branches().stream())
            .forEach(
                branch ->
                    add(
                        branch.stream().map(point -> point.at),
                        ofOrder(branch.get(branch.size() - 1).order)));
  }

  private void tracts() {
    Table tracts = plane.extras.getOrDefault(NetworkTables.TRACTS, Table.EMPTY);
    Pulses pulses = pulses(plane);
    (pulses.hasChannels()
            ? DnaTables.labelled(tracts, pulses)
            : IntStream.range(0, tracts.rows.size()))
        .forEach(
            row -> {
              int channel = (int) tracts.number(row, "Channel");
              add(
                  Arrays.stream(
                          rows.stretch(
                              (int) tracts.number(row, "ID") - 1,
                              tracts.number(row, "From"),
                              tracts.number(row, "To")))
                      .map(plane.units::inSpace),
                  pulses.hasChannels()
                      ? ofLabel(plane, pulses, channel == pulses.channel(0) ? 0 : 1)
                      : plane.source.colourOf(channel).orElse(Colours.numbered(channel)));
              Stream.of("From", "To")
                  .forEach(
                      end -> tick((int) tracts.number(row, "ID") - 1, tracts.number(row, end)));
            });
  }

  /** A short line across an object, at a distance along it. */
  private void tick(int object, double distance) {
    double reach = TICK * plane.width * plane.units.pixelSide();
    double[] at = rows.placeAt(object, distance);
    double[] behind = rows.placeAt(object, distance - reach);
    double[] ahead = rows.placeAt(object, distance + reach);
    double heading = Math.atan2(ahead[1] - behind[1], ahead[0] - behind[0]);
    add(
        DoubleStream.of(-reach, reach)
            .mapToObj(
                side ->
                    new double[] {
                      at[0] - side * Math.sin(heading), at[1] + side * Math.cos(heading)
                    }),
        Color.WHITE);
  }
}

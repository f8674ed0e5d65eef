package gridless.command;

import gridless.FilamentDetector3D;
import gridless.Monitor;
import gridless.StackOptions;
import gridless.imagej.Source;
import gridless.imagej.ZStep;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.StackResults;
import gridless.table.GraphTables;
import gridless.table.NetworkTables;
import gridless.table.Table;
import gridless.table.Units;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Filaments 3D...: finds curved filaments in a z-stack. */
@Plugin(
    type = Command.class,
    name = "filaments3d",
    label = "Gridless Filaments 3D",
    menuPath = GridlessCommand.MENU + "Gridless Filaments 3D...",
    description = "Finds curved filaments in a z-stack.",
    headless = true)
public final class Filaments3DCommand extends NetworkCommand {
  static final int FEWEST_SLICES = 4;

  /** The settings of planes that have no meaning for a stack. */
  private static final String UNUSED = "guess|lambda|noise|background|spacing";

  @Parameter(
      label = "Z step (micron; 0 = from the image)",
      persist = false,
      style = "format:0.00000",
      description = "The distance between slices, in microns. 0 takes it from the calibration.")
  private double zstep = 0;

  @Parameter(
      label = "Width along z, as sigma (slices; 0 = automatic)",
      persist = false,
      description =
          "<html>Over how many slices a level filament shows: its full width at half maximum<br>along z, divided by 2.355. 0 estimates it.")
  private double sigmaz = 0;

  @Parameter(
      label = "Find somata",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "Cell bodies are the roots of trees, and no filament is reported in them.")
  private boolean somata = true;

  @Override
  public void validate() {
    super.validate();
    Key.notNegative("zstep", zstep);
    configure(StackOptions.forVoxels(1, 1, 1).withAxialSigma(sigmaz), polarity -> polarity);
    for (Key key : super.asked()) {
      if (key.name().matches(UNUSED) && !Objects.equals(key.get(this), key.get(fresh()))) {
        throw new IllegalArgumentException(
            key.name() + " applies to planes, and cannot be set for a stack");
      }
    }
    if (show.matches("model|residual|labels|radon|convergence|everything")) {
      throw new IllegalArgumentException("show cannot be " + show + " for a stack");
    }
  }

  @Override
  public List<Key> asked() {
    return super.asked().stream()
        .filter(key -> !key.name().matches(UNUSED))
        .collect(Collectors.toList());
  }

  @Override
  boolean describesInput(Key key) {
    return super.describesInput(key) || key.name().matches("zstep|sigmaz");
  }

  @Override
  public boolean hasPreview() {
    return false;
  }

  @Override
  public boolean searchesParts() {
    return false;
  }

  @Override
  String noun() {
    return "filament";
  }

  @Override
  List<String> extraTables() {
    return Arrays.asList(
        Table.POINTS,
        NetworkTables.JUNCTIONS,
        NetworkTables.TRACTS,
        NetworkTables.TOTALS,
        NetworkTables.ENDS,
        NetworkTables.SPOTS,
        GraphTables.TREES,
        GraphTables.NODES,
        GraphTables.EDGES,
        GraphTables.COMPONENTS,
        GraphTables.SHOLL);
  }

  @Override
  List<Source> sources(ImagePlus input) {
    int slices = input.getNSlices();
    if (slices < FEWEST_SLICES) {
      throw new IllegalArgumentException(
          (slices == 1 ? "the image has one slice" : "the image has only " + slices + " slices")
              + ", and a stack needs "
              + FEWEST_SLICES
              + "; use Gridless Filaments (filaments)"
              + (slices > 1 ? " on its projection" : "")
              + (input.getNFrames() >= FEWEST_SLICES
                  ? ". If its frames are slices, say so in Image > Properties"
                  : ""));
    }
    return super.sources(input).stream()
        .filter(plane -> !planes.equals("all") || plane.slice == 1)
        .map(Source::asStack)
        .collect(Collectors.toList());
  }

  /** One after the other, since each may need most of the memory. */
  @Override
  List<PlaneResult> detectAll(List<Source> stacks, Units units, Monitor monitor) {
    List<PlaneResult> found = new ArrayList<>();
    Monitor part =
        new Monitor() {
          @Override
          public void progress(double share) {
            monitor.progress((found.size() + share) / stacks.size());
          }

          @Override
          public boolean cancelled() {
            return monitor.cancelled();
          }
        };
    for (Source stack : stacks) {
      found.addAll(super.detectAll(Collections.singletonList(stack), units, part));
    }
    return found;
  }

  private ZStep step(ImagePlus searched) {
    return new ZStep(searched, super.units(searched), knownUnits(searched), zstep);
  }

  @Override
  Units units(ImagePlus searched) {
    return step(searched).units;
  }

  @Override
  String describe(ImagePlus searched) {
    return super.describe(searched) + step(searched).description;
  }

  @Override
  String unsearched(ImageResult results) {
    int frames = results.image.getNFrames();
    return results.reports.size() < frames
        ? ". WARNING: only the first of "
            + frames
            + " frames was searched; planes=all searches them all"
        : "";
  }

  @Override
  PlaneResult detect(Source source, Units units, Monitor monitor) {
    double width = units.scale.length(1);
    // The review's lines are in pixel widths along z too.
    List<double[][]> lines =
        guesses(
            source, point -> new double[] {point[0], point[1], point[2] * width / units.depth()});
    StackOptions options =
        configure(
                StackOptions.forVoxels(width, Math.abs(units.pixelHeight()), units.depth()),
                source::translate)
            .withAxialSigma(sigmaz)
            .withMinLength(minlength)
            .withSomata(somata)
            .withGuesses(lines);
    PlaneResult found =
        StackResults.of(
            FilamentDetector3D.detect(source.voxels(), options, monitor), source, units);
    found.marksJunctions = show.equals("junctions");
    return found;
  }
}

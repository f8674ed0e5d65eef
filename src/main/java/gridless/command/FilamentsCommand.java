package gridless.command;

import gridless.FilamentDetector;
import gridless.Monitor;
import gridless.imagej.Source;
import gridless.imagej.result.NetworkResults;
import gridless.imagej.result.PlaneResult;
import gridless.table.DnaTables;
import gridless.table.GraphTables;
import gridless.table.NetworkTables;
import gridless.table.Pulses;
import gridless.table.Table;
import gridless.table.Units;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Filaments...: finds curved filaments. */
@Plugin(
    type = Command.class,
    name = "filaments",
    label = "Gridless Filaments",
    menuPath = GridlessCommand.MENU + "Gridless Filaments...",
    description = "Finds curved filaments.",
    headless = true)
public final class FilamentsCommand extends NetworkCommand {
  @Parameter(
      label = "Find somata",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>Cell bodies are the roots of trees, and no filament is reported in them.<br>The review window adds or removes one at a click.")
  private boolean somata = true;

  @Parameter(
      label = "DNA: channels of the two labels",
      persist = false,
      required = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>In the order of their pulses, such as 2,1. If it is empty, they are chosen if all channels<br>are searched as one. With none, each channel has its own tracts, which may overlap.")
  private @Nullable String labels = "";

  @Parameter(
      label = "DNA: first pulse (minutes; 0 = unknown)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "The time of the first label, for the speeds of forks.")
  private double pulse = 0;

  @Parameter(
      label = "DNA: second pulse (minutes; 0 = the same)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "The time of the second label.")
  private double secondpulse = 0;

  @Parameter(
      label = "DNA: stretching (kb per micron; 0 = unknown)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "That of your protocol: usually 2 for combing, and 2.59 for spreading.")
  private double stretch = 0;

  @Override
  public void validate() {
    super.validate();
    pulses();
    if ((pulse > 0) != (stretch > 0) || (secondpulse > 0 && pulse == 0)) {
      throw new IllegalArgumentException("fork speeds need both pulse and stretch");
    }
  }

  @Override
  Pulses pulses() {
    return Pulses.of(
        labels == null ? "" : labels,
        Key.notNegative("pulse", pulse),
        Key.notNegative("secondpulse", secondpulse),
        Key.notNegative("stretch", stretch));
  }

  @Override
  void resume(PlaneResult plane) {
    super.resume(plane);
    labels = plane.estimated.getOrDefault(NetworkResults.LABELS, "none").toString();
  }

  @Override
  String describe(ImagePlus searched) {
    return super.describe(searched)
        + (searched.getNSlices() < Filaments3DCommand.FEWEST_SLICES
            ? ""
            : ". NOTE: if the slices are depths, Gridless Filaments 3D (filaments3d) follows filaments through them");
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
        NetworkTables.BENDS,
        NetworkTables.SPOTS,
        GraphTables.TREES,
        DnaTables.FIBRES,
        GraphTables.NODES,
        GraphTables.EDGES,
        GraphTables.COMPONENTS,
        GraphTables.MESHES,
        GraphTables.SHOLL);
  }

  @Override
  PlaneResult detect(Source source, Units units, Monitor monitor) {
    return NetworkResults.filaments(
        FilamentDetector.detect(source.pixels(), options(source).withSomata(somata), monitor),
        source,
        units,
        pulses(),
        show.matches("junctions|everything"));
  }
}

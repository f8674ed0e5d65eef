package gridless.command;

import gridless.FilamentDetector;
import gridless.Monitor;
import gridless.imagej.Source;
import gridless.imagej.result.ObjectResults;
import gridless.imagej.result.PlaneResult;
import gridless.table.NetworkTables;
import gridless.table.Table;
import gridless.table.Units;
import java.util.Arrays;
import java.util.List;
import org.scijava.command.Command;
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
  @Override
  String noun() {
    return "filament";
  }

  @Override
  List<String> extraTables() {
    return Arrays.asList(
        Table.POINTS, NetworkTables.JUNCTIONS, NetworkTables.TRACTS, NetworkTables.TOTALS);
  }

  @Override
  PlaneResult detect(Source source, Units units, Monitor monitor) {
    return ObjectResults.filaments(
        FilamentDetector.detect(source.pixels(), options(source), monitor),
        source,
        units,
        show.matches("junctions|everything"));
  }
}

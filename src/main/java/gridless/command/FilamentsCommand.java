package gridless.command;

import gridless.FilamentDetector;
import gridless.Monitor;
import gridless.imagej.NetworkTables;
import gridless.imagej.Report;
import gridless.imagej.Reports;
import gridless.imagej.Source;
import gridless.imagej.Table;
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
  Report detect(Source source, Monitor monitor) {
    return Reports.filaments(
        FilamentDetector.detect(source.pixels(), options(source), monitor),
        source,
        calibrated(),
        show.matches("junctions|everything"));
  }
}

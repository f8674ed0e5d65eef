package gridless.command;

import gridless.Monitor;
import gridless.SegmentDetector;
import gridless.imagej.Source;
import gridless.imagej.result.NetworkResults;
import gridless.imagej.result.PlaneResult;
import gridless.table.NetworkTables;
import gridless.table.Units;
import java.util.Collections;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Gridless Segments...: finds straight pieces with two ends. */
@Plugin(
    type = Command.class,
    name = "segments",
    label = "Gridless Segments",
    menuPath = GridlessCommand.MENU + "Gridless Segments...",
    description = "Finds straight pieces with two ends.",
    headless = true)
public final class SegmentsCommand extends NetworkCommand {
  @Override
  String noun() {
    return "segment";
  }

  @Override
  List<String> extraTables() {
    return Collections.singletonList(NetworkTables.TOTALS);
  }

  @Override
  PlaneResult detect(Source source, Units units, Monitor monitor) {
    return NetworkResults.segments(
        SegmentDetector.detect(source.pixels(), options(source), monitor), source, units);
  }
}

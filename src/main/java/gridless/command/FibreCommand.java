package gridless.command;

import gridless.SegmentOptions;
import gridless.imagej.Source;
import gridless.table.Table;
import org.scijava.plugin.Parameter;

/** Internal. A command that finds objects with two ends. */
public abstract class FibreCommand extends ImageCommand {
  @Parameter(
      label = "Shortest length (pixels; 0 = automatic)",
      persist = false,
      description =
          "<html>Shorter objects are not reported; for a track, this counts its rows.<br>0 means four times an object's sigma.")
  double minlength = 0;

  @Override
  public void validate() {
    configure(SegmentOptions.defaults().withMinLength(minlength));
  }

  final SegmentOptions options(Source source) {
    return configure(SegmentOptions.defaults().withMinLength(minlength), source);
  }

  @Override
  final boolean fitsParts() {
    return true;
  }

  @Override
  final String newestColumn() {
    return Table.CONFIDENCE;
  }
}

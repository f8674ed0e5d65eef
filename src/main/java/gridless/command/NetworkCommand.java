package gridless.command;

import gridless.Monitor;
import gridless.batch.Threads;
import gridless.imagej.Progress;
import gridless.imagej.Regions;
import gridless.imagej.Source;
import gridless.imagej.result.NetworkResults;
import gridless.imagej.result.PlaneResult;
import gridless.table.Units;
import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** Internal. A command that finds segments or filaments, which may span several channels. */
public abstract class NetworkCommand extends FibreCommand {
  @Parameter(
      label = "Search all channels as one",
      persist = false,
      description =
          "<html>For objects that change colour, such as DNA fibres. The channels are added up,<br>each weighed by its own noise.")
  private boolean combine = false;

  @Parameter(
      label = "Regions, such as cells",
      persist = false,
      required = false,
      description =
          "<html>A row of totals for each: manager or overlay for their outlines, an open label image's title, or a label or ROI file.<br>A path starts in the image's folder, and {name} is its name, as in {name}_cp_masks.png.")
  private @Nullable String regions = "none";

  @Override
  final RegionSetting regions() {
    return new RegionSetting(regions);
  }

  @Override
  public void validate() {
    super.validate();
    if (combine && channel != 0) {
      throw new IllegalArgumentException("channel must be 0 with combine, which searches them all");
    }
  }

  @Override
  public boolean searchesParts() {
    return true;
  }

  @Override
  List<Source> sources(ImagePlus input) {
    return combine ? Source.of(input, 1, planes.equals("all")) : super.sources(input);
  }

  @Override
  List<PlaneResult> detectAll(List<Source> sources, Units units, Monitor monitor) {
    Optional<Regions> outlines = regions().of(sources.get(0).image, input() != null);
    return Threads.each(
        sources,
        (given, part) -> {
          // A selection, mostly the outline that was drawn last, would leave other regions empty.
          Source source = outlines.isPresent() ? given.withoutSelection() : given;
          PlaneResult found =
              detect(combine ? source.combined(Progress.checkpoint(part)) : source, units, part);
          return outlines.isPresent()
              ? NetworkResults.byRegion(found, outlines.get(), given.selection().isPresent())
              : found.rows().hasGraph() ? NetworkResults.recounted(found) : found;
        },
        monitor);
  }
}

package gridless.command;

import gridless.Detection;
import gridless.KymographDetector;
import gridless.Monitor;
import gridless.Run;
import gridless.imagej.KymographScale;
import gridless.imagej.KymographTables;
import gridless.imagej.Report;
import gridless.imagej.Reports;
import gridless.imagej.Source;
import java.util.Collections;
import java.util.List;
import net.imglib2.view.Views;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Kymograph...: finds runs and pauses, with their velocities. */
@Plugin(
    type = Command.class,
    name = "kymograph",
    label = "Gridless Kymograph",
    menuPath = GridlessCommand.MENU + "Gridless Kymograph...",
    description = "Finds the runs and pauses of a kymograph, with their velocities.",
    headless = true)
public final class KymographCommand extends FibreCommand {
  @Parameter(
      label = "Time runs",
      persist = false,
      choices = {"down", "right"},
      description = "The direction of time in the image. Space is the other one.")
  private String time = "down";

  @Parameter(
      label = "Pixel size (micron; 0 = image's)",
      persist = false,
      style = "format:0.00000",
      description =
          "The length of a pixel along space, in microns. 0 takes it from the calibration.")
  private double pixelsize = 0;

  @Parameter(
      label = "Frame interval (s; 0 = image's)",
      persist = false,
      style = "format:0.0000000",
      description =
          "<html>The seconds from one line to the next. 0 takes them from the calibration<br>if that is believable, and else reports pixels per frame.")
  private double interval = 0;

  @Parameter(
      label = "Report stationary tracks",
      persist = false,
      description = "Whether to report tracks that never move. They are fitted in any case.")
  private boolean stationary = true;

  @Parameter(
      label = "Slowest run (table's unit)",
      persist = false,
      style = "format:0.00000",
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "Anything slower, in the unit of the table's velocities, counts as a pause.")
  private double minspeed = 0;

  @Override
  public void validate() {
    super.validate();
    Key.notNegative("pixelsize", pixelsize);
    Key.notNegative("interval", interval);
    Key.notNegative("minspeed", minspeed);
  }

  @Override
  String noun() {
    return "run";
  }

  @Override
  List<String> extraTables() {
    return Collections.singletonList(KymographTables.DIRECTIONS);
  }

  @Override
  Report detect(Source source, Monitor monitor) {
    boolean turned = time.equals("right");
    Detection<Run> found =
        KymographDetector.detect(
            turned ? Views.permute(source.pixels(), 0, 1) : source.pixels(),
            turned
                ? options(source).withGuesses(guesses(source, p -> new double[] {p[1], p[0]}))
                : options(source),
            monitor);
    KymographTables tables =
        new KymographTables(
            new KymographScale(source.image, turned, pixelsize, interval, calibrated()), minspeed);
    return Reports.runs(
        found, stationary ? found.objects() : tables.moving(found.objects()), source, tables);
  }
}

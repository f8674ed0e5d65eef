package gridless.command;

import gridless.Monitor;
import gridless.batch.Threads;
import gridless.imagej.result.PlaneResult;
import gridless.review.Fitter;
import gridless.review.Fitter.Correction;
import gridless.table.Pulses;
import java.awt.Rectangle;
import java.util.List;

/** Fits a correction through a command's own detection, so that its rows are like the others. */
final class CommandFitter implements Fitter {
  private final DetectorCommand settings;
  private final Monitor monitor;

  CommandFitter(DetectorCommand command, Monitor monitor) {
    settings = command.copy();
    // The lines were chosen already, so each is to be reported.
    settings.minscore = 0;
    settings.maxcount = 0;
    settings.show = "nothing";
    this.monitor = monitor;
  }

  @Override
  public PlaneResult fit(PlaneResult plane, List<double[][]> lines, Rectangle part) {
    DetectorCommand command = settings.copy();
    command.corrected = lines;
    command.resume(plane);
    return Threads.all(
        () ->
            command.detect(
                command.fitsParts() ? plane.source.within(part) : plane.source,
                plane.units,
                monitor));
  }

  @Override
  public boolean supports(Correction correction) {
    return settings.supports(correction);
  }

  @Override
  public Pulses pulses(PlaneResult plane) {
    DetectorCommand command = settings.copy();
    command.resume(plane);
    return command.pulses();
  }
}

package gridless.command;

import gridless.Monitor;
import gridless.imagej.result.PlaneResult;
import gridless.review.Fitter;
import java.util.List;

/** Refits a plane through a command's own detection, so that all its tables stay right. */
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
  public List<PlaneResult> refit(List<PlaneResult> reports, int plane, List<double[][]> lines) {
    DetectorCommand command = settings.copy();
    command.corrected = lines;
    return command.refit(reports, plane, monitor);
  }

  @Override
  public boolean supports(Correction correction) {
    return settings.supports(correction);
  }
}

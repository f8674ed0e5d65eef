package gridless.io.tiff;

import gridless.io.Provenance;
import gridless.io.ReaderNotes;
import gridless.io.TimeUnits;
import gridless.numeric.Stats;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What a file says that its axes measure, and where it says so. */
public final class Metadata {
  /** Steps between time stamps that are within this share of each other differ by jitter alone. */
  private static final double JITTER = 0.1;

  /** A stated interval stands if the time stamps bear it out to this share. */
  private static final double AGREEMENT = 0.01;

  Calibration calibration = new Calibration();
  final Provenance provenance = new Provenance();
  final List<String> channelNames = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();

  /** Does nothing without a unit or a width. */
  void setPixelSize(String source, String unit, double width, double height, double depth) {
    if (Scales.set(calibration, unit, width, height, depth)) {
      provenance.pixelSize = source;
    }
  }

  /** Does nothing unless it is a time. */
  void setInterval(String source, double seconds) {
    if (Scales.isSize(seconds)) {
      calibration.frameInterval = seconds;
      calibration.setTimeUnit("sec");
      provenance.interval = source;
    }
  }

  /** The same, unless there is an interval already. */
  public void setMissingInterval(String source, double seconds) {
    if (calibration.frameInterval == 0) {
      setInterval(source, seconds);
    }
  }

  /** Makes the rows the lines of a line scan, which have no height, so many seconds apart. */
  public void setLineInterval(String source, double seconds) {
    calibration.setYUnit("sec");
    // A step of 1 counts as none, unless the frame interval bears it out.
    calibration.pixelHeight = Scales.isSize(seconds) ? seconds : 1;
    calibration.frameInterval = 0;
    provenance.times = new double[0];
    provenance.isMeasured = true;
    setInterval(source, seconds);
  }

  /** Says that another reader's axes stand in for those that this was read for. */
  public Metadata withAxesFrom(String source) {
    provenance.axes = source;
    provenance.times = new double[0];
    return this;
  }

  /**
   * Takes the seconds at which the frames were recorded, with NaN where that is not known. A stated
   * interval is only the one that was asked for, so they overrule it.
   */
  void setTimeStamps(double[] stamps) {
    int[] known =
        IntStream.range(0, stamps.length).filter(k -> Double.isFinite(stamps[k])).toArray();
    double[] steps =
        IntStream.range(1, known.length)
            .mapToDouble(k -> (stamps[known[k]] - stamps[known[k - 1]]) / (known[k] - known[k - 1]))
            .toArray();
    if (!Arrays.stream(steps).allMatch(step -> step > 0)) {
      if (Arrays.stream(steps).anyMatch(step -> step != 0)) {
        warnings.add("its time stamps do not rise from frame to frame, and were not used");
      }
      return;
    }
    if (steps.length == 0) {
      return;
    }

    double usual = Stats.median(steps);
    boolean even = Arrays.stream(steps).allMatch(step -> Math.abs(step / usual - 1) < JITTER);
    int last = known[known.length - 1];
    double measured =
        even || known.length < stamps.length
            ? (stamps[last] - stamps[known[0]]) / (last - known[0])
            : usual;
    double stated = calibration.frameInterval * TimeUnits.seconds(calibration.getTimeUnit());
    provenance.isMeasured = true;
    if (even && Math.abs(stated / measured - 1) < AGREEMENT) {
      return;
    }

    if (stated > 0 && Math.abs(stated / measured - 1) >= AGREEMENT) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "it states a frame interval of %.4g s, but its time stamps are %.4g s apart; they were used",
              stated,
              measured));
    }
    setInterval("time stamps", measured);
    if (!even && known.length == stamps.length) {
      provenance.times = Arrays.stream(stamps).map(time -> (time - stamps[0]) / measured).toArray();
    } else if (!even) {
      warnings.add(
          "its frames are unevenly spaced, but not all have a time stamp; their mean interval was used");
    }
  }

  /** Calibrates an image, and attaches all that its summary has to tell. */
  public ImagePlus applyTo(ImagePlus image) {
    provenance.attachTo(image).setCalibration(calibration);
    ReaderNotes.nameChannels(image, channelNames);
    warnings.forEach(warning -> ReaderNotes.warn(image, warning));
    return image;
  }
}

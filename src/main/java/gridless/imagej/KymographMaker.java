package gridless.imagej;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.io.Provenance;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Line;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import ij.process.FloatProcessor;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the calibrated kymograph of a time-lapse along a line selection, with time down. */
public final class KymographMaker {
  private static final String MADE = "gridless.kymograph";

  /** A filament goes on from a path's end if it passes it within so many pixels. */
  private static final double NEAR = 5;

  /** The pixels beyond a growing end that show its blur and the background. */
  private static final int MARGIN = 10;

  private final ImagePlus movie;
  private final FloatPolygon line;

  /** The line along a track moves with the stage, and one that was drawn does not. */
  private final StageShift stage;

  /** The distance along the line at each of its corners, in pixel widths. */
  private final double[] arcs;

  /** A pixel's height over its width. */
  private final double aspect;

  private KymographMaker(ImagePlus movie) {
    this.movie = movie;
    Roi chosen = chosen(movie).get();
    boolean isDrawn = chosen.getProperty(Shapes.TRACK) == null;
    line = isDrawn ? Shapes.points(chosen) : alongTrack(movie, chosen);
    stage = new StageShift(isDrawn ? Stream.empty() : Shapes.overlay(movie));
    aspect = movie.getCalibration().pixelHeight / movie.getCalibration().pixelWidth;
    arcs = new double[line.npoints];
    for (int k = 1; k < arcs.length; k++) {
      arcs[k] =
          arcs[k - 1]
              + Math.hypot(
                  line.xpoints[k] - line.xpoints[k - 1],
                  aspect * (line.ypoints[k] - line.ypoints[k - 1]));
    }
  }

  /** The user's selection, or else the halo of a track that is marked. */
  private static Optional<Roi> chosen(ImagePlus image) {
    if (image.getHeight() == 1) {
      // Each frame of a line scan is its line.
      return Optional.of(new Line(0, 0, image.getWidth() - 1, 0));
    }
    return image.getRoi() != null
        ? Optional.of(image.getRoi())
        : Shapes.overlay(image)
            .filter(
                roi ->
                    Shapes.HALO.equals(roi.getProperty(Shapes.OWNER))
                        && roi.getProperty(Shapes.TRACK) != null)
            .findFirst();
  }

  /** The frames of the track that a filament belongs to. */
  private static List<Roi> track(ImagePlus movie, Roi filament) {
    return Shapes.overlay(movie)
        .filter(roi -> filament.getProperty(Shapes.TRACK).equals(roi.getProperty(Shapes.TRACK)))
        .filter(roi -> !Shapes.HALO.equals(roi.getProperty(Shapes.OWNER)))
        .collect(Collectors.toList());
  }

  /** Whether the selection is a tracked filament whose length changes. */
  public static boolean followsGrowth(ImagePlus movie) {
    Roi filament = chosen(movie).orElse(null);
    if (filament == null || filament.getProperty(Shapes.TRACK) == null) {
      return false;
    }
    double[] lengths =
        Vectors.map(track(movie, filament), roi -> roi.getInterpolatedPolygon(1, false).npoints);
    return Stats.quantile(lengths, 0.9) - Stats.quantile(lengths, 0.1) > NEAR;
  }

  /**
   * All the way that a filament's track covers: its first frame, and whatever its second end adds.
   * If it grows, so does the first end, and there is background beyond both.
   */
  private static FloatPolygon alongTrack(ImagePlus movie, Roi filament) {
    FloatPolygon path = new FloatPolygon();
    List<Roi> frames = track(movie, filament);
    frames.forEach(roi -> extend(path, StageShift.unshifted(roi)));
    if (path.npoints < 2) {
      return Shapes.points(filament);
    }
    if (!followsGrowth(movie)) {
      return path;
    }
    FloatPolygon back = reversed(path);
    frames.forEach(roi -> extend(back, reversed(StageShift.unshifted(roi))));
    return withMargin(reversed(withMargin(back)));
  }

  private static FloatPolygon reversed(FloatPolygon path) {
    FloatPolygon back = new FloatPolygon();
    for (int k = path.npoints - 1; k >= 0; k--) {
      back.addPoint(path.xpoints[k], path.ypoints[k]);
    }
    return back;
  }

  /** Goes straight on from the end of a path whose points are about a pixel apart. */
  private static FloatPolygon withMargin(FloatPolygon path) {
    int last = path.npoints - 1;
    int inner = Math.max(0, last - MARGIN);
    double[] heading =
        Vectors.unit(
            path.xpoints[last] - path.xpoints[inner], path.ypoints[last] - path.ypoints[inner]);
    path.addPoint(
        path.xpoints[last] + MARGIN * heading[0], path.ypoints[last] + MARGIN * heading[1]);
    return path;
  }

  /** Adds the points beyond the path's end. */
  private static void extend(FloatPolygon path, FloatPolygon filament) {
    int from = 0;
    if (path.npoints > 0) {
      IntToDoubleFunction distance =
          k ->
              Math.hypot(
                  filament.xpoints[k] - path.xpoints[path.npoints - 1],
                  filament.ypoints[k] - path.ypoints[path.npoints - 1]);
      int nearest =
          IntStream.range(0, filament.npoints)
              .reduce(0, (a, b) -> distance.applyAsDouble(b) < distance.applyAsDouble(a) ? b : a);
      from =
          nearest == 0 || distance.applyAsDouble(nearest) < NEAR ? nearest + 1 : filament.npoints;
    }
    for (int k = from; k < filament.npoints && from + 1 < filament.npoints; k++) {
      path.addPoint(filament.xpoints[k], filament.ypoints[k]);
    }
  }

  /**
   * Whether an image is a time-lapse with a selected line, and not a stack of kymographs with a
   * selected run.
   */
  public static boolean applies(ImagePlus image) {
    Roi roi = chosen(image).orElse(null);
    return roi != null
        && roi.isLine()
        && !String.valueOf(roi.getProperty(Shapes.OWNER)).matches("(run|phase) .*")
        && frames(image) > 1;
  }

  public static boolean made(ImagePlus image) {
    return image.getProperty(MADE) != null;
  }

  /** A stack that has only slices is taken as time. */
  private static int frames(ImagePlus image) {
    return image.getNFrames() > 1 ? image.getNFrames() : image.getNSlices();
  }

  /**
   * It has every channel, and a column for each pixel along the line, from its start.
   *
   * @param channel as for {@link Source#of}
   * @param width the pixels across the line that are averaged, or 0 for the selection's own
   */
  public static ImagePlus of(ImagePlus movie, int channel, int width) {
    KymographMaker maker = new KymographMaker(movie);
    int columns = (int) (maker.arcs[maker.arcs.length - 1] + 1e-3) + 1;
    if (columns < 4) {
      throw new IllegalArgumentException("the selected line is too short for a kymograph");
    }
    int across = width > 0 ? width : Math.max(1, Math.round(chosen(movie).get().getStrokeWidth()));
    Source current = Source.of(movie, channel, false).get(0);
    ImageStack stack = new ImageStack();
    for (Source each :
        current.channel == 0 ? Collections.singletonList(current) : current.everyChannel()) {
      stack.addSlice(maker.rows(each, columns, across));
    }
    ImagePlus kymograph = new ImagePlus("Kymograph of " + movie.getTitle(), stack);
    kymograph.setDimensions(stack.size(), 1, 1);
    kymograph.setOpenAsHyperStack(stack.size() > 1);
    kymograph.setSliceWithoutUpdate(Math.max(1, current.channel));
    kymograph.resetDisplayRange();
    if (current.inverted()) {
      kymograph.getProcessor().invertLut();
    }
    maker.calibrate(kymograph.getCalibration());
    kymograph.setProperty(MADE, true);
    Provenance.of(movie).ifPresent(known -> known.attachTo(kymograph));
    return kymograph;
  }

  /** Of the channel and the slice of one plane. */
  private FloatProcessor rows(Source first, int columns, int across) {
    List<Source> planes = Source.of(movie, first.channel, true);
    planes.removeIf(plane -> movie.getNFrames() > 1 && plane.slice != first.slice);
    FloatProcessor pixels = new FloatProcessor(columns, planes.size());
    for (int y = 0; y < planes.size(); y++) {
      Plane plane = new Plane(movie.getWidth(), movie.getHeight(), planes.get(y).values(), 1);
      double[] shift = stage.in(y);
      for (int x = 0; x < columns; x++) {
        pixels.setf(
            x, y, plane.height == 1 ? plane.values[x] : (float) mean(plane, x, across, shift));
      }
    }
    return pixels;
  }

  private void calibrate(Calibration scale) {
    Calibration given = movie.getCalibration();
    scale.pixelWidth = given.pixelWidth;
    scale.setXUnit(given.getXUnit());
    scale.frameInterval = given.frameInterval;
    scale.setTimeUnit(given.getTimeUnit());
    scale.pixelHeight = given.frameInterval > 0 ? given.frameInterval : 1;
    scale.setYUnit(given.frameInterval > 0 ? given.getTimeUnit() : "frame");
  }

  /** Across the line, at a distance along it; NaN outside the image. */
  private double mean(Plane plane, double arc, int across, double[] shift) {
    double[] middle = point(arc);
    double[] before = point(arc - across / 2.0);
    double[] after = point(arc + across / 2.0);
    double heading = Math.atan2(aspect * (after[1] - before[1]), after[0] - before[0]);
    double sum = 0;
    int count = 0;
    for (int k = 0; k < across; k++) {
      double aside = k - (across - 1) / 2.0;
      double x = middle[0] + shift[0] - aside * Math.sin(heading);
      double y = middle[1] + shift[1] + aside * Math.cos(heading) / aspect;
      double value =
          plane.contains(x, y) ? Filters.interpolate(plane.values, plane.width, x, y) : Double.NaN;
      sum += Double.isNaN(value) ? 0 : value;
      count += Double.isNaN(value) ? 0 : 1;
    }
    return sum / count;
  }

  private double[] point(double arc) {
    int k = 1;
    while (k + 1 < arcs.length && arcs[k] < arc) {
      k++;
    }
    double share = Stats.clamp((arc - arcs[k - 1]) / (arcs[k] - arcs[k - 1] + 1e-12), 0, 1);
    return new double[] {
      line.xpoints[k - 1] + share * (line.xpoints[k] - line.xpoints[k - 1]),
      line.ypoints[k - 1] + share * (line.ypoints[k] - line.ypoints[k - 1])
    };
  }
}

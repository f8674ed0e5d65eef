package gridless.imagej.display;

import gridless.image.Bins;
import gridless.image.Frame;
import gridless.image.Plane;
import gridless.image.Spans;
import gridless.imagej.Shapes;
import gridless.imagej.result.Colours;
import gridless.imagej.result.EdgeResults;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import gridless.table.EndLengths;
import gridless.table.GraphTables;
import gridless.table.KymographTables;
import gridless.table.Table;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;

/** The images and plots by which a user can judge a fit. */
public final class Diagnostics {
  /** The Radon plane has this many angles, and about as many offsets. */
  private static final int ANGLES = 270;

  /** The full width at half maximum, in σ. */
  private static final double FWHM = 2.355;

  /** The property by which a diagnostic image refers to the image that was searched. */
  private static final String SEARCHED = "gridless.searched";

  private final ImageResult results;
  private final Map<String, ImagePlus> images = new LinkedHashMap<>();

  private Diagnostics(ImageResult results) {
    this.results = results;
  }

  /** Whether a choice needs the detector to keep its residual. */
  public static boolean needsResidual(String choice) {
    return choice.matches("model|residual|everything");
  }

  /** The plot of a result's Sholl profiles, of which it must have one. */
  public static ImagePlus sholl(ImageResult results) {
    return Objects.requireNonNull(of(results, GraphTables.SHOLL, false).get(GraphTables.SHOLL));
  }

  /** By the words that name their windows and files. The plots are of all planes together. */
  public static Map<String, ImagePlus> of(ImageResult results, String choice, boolean hasResidual) {
    Diagnostics made = new Diagnostics(results);
    Predicate<String> wanted = name -> choice.equals(name) || choice.equals("everything");
    if (hasResidual && wanted.test("model")) {
      made.stack(
          "model",
          report -> made.plane(Vectors.difference(report.data.get(), report.residual.get())));
    }
    if (hasResidual && wanted.test("residual")) {
      made.stack("residual", report -> made.plane(report.residual.get()));
    }
    if (wanted.test("labels")) {
      int[] count = {0};
      made.stack("labels", report -> made.labels(report, count));
    }
    if (wanted.test("radon")) {
      made.stack("radon", Diagnostics::radon);
    }
    if (wanted.test("convergence")) {
      made.images.put("convergence", Plots.convergence(results));
    }
    if (wanted.test("histograms") && !results.table.rows.isEmpty()) {
      made.histograms();
    }
    if (wanted.test("timecourses") && results.isMovie() && !results.table.rows.isEmpty()) {
      made.images.put("lengths", Plots.timeCourses(results, "Length"));
      made.images.put("speeds", Plots.timeCourses(results, "Speed"));
    }
    if (wanted.test("timecourses") || EdgeResults.hasPhases(results.reports.get(0))) {
      made.phases();
    }
    Table sholl = results.extras.getOrDefault(GraphTables.SHOLL, Table.EMPTY);
    if (wanted.test(GraphTables.SHOLL) && !sholl.rows.isEmpty()) {
      made.images.put(GraphTables.SHOLL, Plots.sholl(sholl));
    }
    Table flow = results.extras.get(KymographTables.FLOW);
    if (flow != null && Arrays.stream(flow.numbers("Velocity")).anyMatch(Double::isFinite)) {
      made.images.put(KymographTables.FLOW, Plots.flow(flow));
    }
    made.images.forEach(
        (name, image) -> image.setTitle(results.image.getShortTitle() + " " + name));
    return made.images;
  }

  private void phases() {
    List<EndLengths> ends = new ArrayList<>();
    for (int plane = 0; plane < results.reports.size(); plane++) {
      ends.addAll(results.ends(plane));
    }
    if (!ends.isEmpty()) {
      images.put(Plots.PHASES, Plots.image(Plots.phases(ends, results.reports.get(0).units)));
    }
  }

  private void histograms() {
    Stream.of("Length", "Angle", "Curvature", "Velocity", "Speed", "Rate")
        .filter(heading -> Arrays.stream(results.table.numbers(heading)).anyMatch(Double::isFinite))
        .forEach(
            heading ->
                images.put(
                    heading.toLowerCase(Locale.ROOT), Plots.histogram(results.table, heading)));
    if (results.table.has("Angle") || results.table.has("MeanAngle")) {
      images.put("rose", RosePlot.of(results));
    }
  }

  private ImageProcessor plane(float[] values) {
    return new FloatProcessor(results.image.getWidth(), results.image.getHeight(), values);
  }

  private void stack(String name, Function<PlaneResult, ImageProcessor> plane) {
    ImageStack stack = new ImageStack();
    results.reports.forEach(report -> stack.addSlice(plane.apply(report)));
    ImagePlus image = new ImagePlus(name, stack);
    if (stack.size() == results.image.getStackSize()) {
      image.setDimensions(
          results.image.getNChannels(), results.image.getNSlices(), results.image.getNFrames());
      image.setOpenAsHyperStack(image.getNDimensions() > 3);
    }
    if (name.equals("radon")) {
      Plots.mark(image);
    } else {
      image.setCalibration(results.image.getCalibration());
      image.getCalibration().disableDensityCalibration();
    }
    image.resetDisplayRange();
    if (name.equals("labels")) {
      paint(image);
    }
    image.setProperty(SEARCHED, new WeakReference<>(results.image));
    images.put(name, image);
  }

  /**
   * Gives each label its object's colour. ImageJ spreads the display range over 256 colours, and a
   * range beyond 511 would show the first labels black, so those above it share a colour.
   */
  private void paint(ImagePlus labels) {
    int count = results.table.rows.size();
    int step = count < 256 ? 1 : 2;
    byte[][] channels = new byte[3][256];
    for (int k = 1; k < 256 && count > 0; k++) {
      Color colour = results.colours.of(Math.min(count, step * k) - 1);
      channels[0][k] = (byte) colour.getRed();
      channels[1][k] = (byte) colour.getGreen();
      channels[2][k] = (byte) colour.getBlue();
    }
    LUT lut = new LUT(channels[0], channels[1], channels[2]);
    labels.getProcessor().setColorModel(lut);
    labels.getStack().setColorModel(lut);
    labels.setDisplayRange(0, 256 * step - 1);
  }

  /**
   * The image that a model, residual or label image was made from; any other image itself. These
   * become the current image when they are shown, and are not what the next run is meant for.
   */
  public static ImagePlus original(ImagePlus image) {
    Object link = image.getProperty(SEARCHED);
    if (!(link instanceof WeakReference)) {
      return image;
    }
    ImagePlus searched = (ImagePlus) ((WeakReference<?>) link).get();
    if (searched == null || WindowManager.getImage(searched.getID()) == null) {
      throw new IllegalArgumentException(
          "the current image, "
              + image.getTitle()
              + ", shows an earlier fit; select the image to search, or duplicate this one");
    }
    return searched;
  }

  /** Each pixel within half an object's width has the ID of the nearest one. */
  private ImageProcessor labels(PlaneResult report, int[] count) {
    int width = results.image.getWidth();
    int height = results.image.getHeight();
    float[] labels = new float[width * height];
    float[] nearest = new float[labels.length];
    double reach = Math.max(0.71, FWHM / 2 * report.width);
    for (List<Roi> shape : report.shapes) {
      int id = ++count[0];
      for (Roi roi : shape) {
        FloatPolygon line = Shapes.points(roi);
        for (int k = 1; k < line.npoints; k++) {
          Line2D piece =
              new Line2D.Float(
                  line.xpoints[k - 1], line.ypoints[k - 1], line.xpoints[k], line.ypoints[k]);
          Frame frame =
              new Frame(
                  piece.getX1(),
                  piece.getY1(),
                  Math.atan2(piece.getX1() - piece.getX2(), piece.getY2() - piece.getY1()));
          Spans spans =
              frame.box(
                  -reach, piece.getP1().distance(piece.getP2()) + reach, reach, width, height);
          for (int run = 0; run < spans.runs(); run++) {
            for (int x = spans.from(run), i = spans.y(run) * width + x;
                x < spans.to(run);
                x++, i++) {
              float closeness = (float) (reach - piece.ptSegDist(x, spans.y(run)));
              labels[i] = closeness > nearest[i] ? (float) id : labels[i];
              nearest[i] = Math.max(nearest[i], closeness);
            }
          }
        }
      }
    }
    return results.table.rows.size() < 1 << 16
        ? plane(labels).convertToShort(false)
        : plane(labels);
  }

  /**
   * The paper's picture: sums along lines, with θ from −90° to 90° across and the distance from the
   * image's centre upwards. Each object is marked at the line through its ends.
   */
  private static ImageProcessor radon(PlaneResult report) {
    int width = report.source.image.getWidth();
    int height = report.source.image.getHeight();
    double diagonal = Math.hypot(width, height);
    Plane plane = Plane.copyOf(ArrayImgs.floats(report.data.get(), width, height), true);
    Bins bins = new Bins(width, height, (int) Math.ceil(diagonal / (2 * ANGLES)));
    float[] values = bins.sum(plane.values, 1);
    int rows = (int) (diagonal / bins.factor) + 3;
    FloatProcessor sums = new FloatProcessor(ANGLES, rows);
    for (int column = 0; column < ANGLES; column++) {
      Frame frame =
          new Frame(
              (width - 1) / 2.0, (height - 1) / 2.0, Math.PI * ((column + 0.5) / ANGLES - 0.5));
      for (int i = 0; i < values.length; i++) {
        int y = i / bins.width;
        double at =
            Stats.clamp(
                (rows - 1) / 2.0
                    - frame.across(bins.toPixels(i % bins.width), bins.toPixels(y)) / bins.factor,
                0,
                rows - 1.001);
        int row = (int) at;
        sums.setf(column, row, sums.getf(column, row) + (float) (row + 1 - at) * values[i]);
        sums.setf(column, row + 1, sums.getf(column, row + 1) + (float) (at - row) * values[i]);
      }
    }
    sums.resetMinAndMax();
    sums.setInterpolationMethod(ImageProcessor.BILINEAR);
    ImageProcessor picture = sums.convertToByte(true).resize(2 * ANGLES, 2 * ANGLES).convertToRGB();
    picture.setColor(Colours.SINGLE);
    for (List<Roi> shape : report.shapes) {
      FloatPolygon line = Shapes.points(shape.get(0));
      int last = line.npoints - 1;
      double theta =
          Math.atan(
              (line.xpoints[0] - line.xpoints[last])
                  / (double) (line.ypoints[last] - line.ypoints[0]));
      double rho =
          new Frame((width - 1) / 2.0, (height - 1) / 2.0, theta)
              .across(line.xpoints[0], line.ypoints[0]);
      picture.drawOval(
          (int) (2 * ANGLES * (theta / Math.PI + 0.5)) - 7,
          (int) (2 * ANGLES * (0.5 - rho / bins.factor / rows)) - 7,
          15,
          15);
    }
    return picture;
  }
}

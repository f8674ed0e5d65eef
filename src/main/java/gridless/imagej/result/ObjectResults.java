package gridless.imagej.result;

import gridless.BackgroundModel;
import gridless.Chirp;
import gridless.Detection;
import gridless.Filament;
import gridless.Line;
import gridless.StopReason;
import gridless.StraightObject;
import gridless.image.Plane;
import gridless.imagej.Shapes;
import gridless.imagej.Sonogram;
import gridless.imagej.Source;
import gridless.imagej.Truth;
import gridless.numeric.Vectors;
import gridless.simulate.Stroke;
import gridless.table.ChirpTables;
import gridless.table.FilamentTables;
import gridless.table.StraightTables;
import gridless.table.Table;
import gridless.table.Units;
import ij.gui.Roi;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Makes the {@link PlaneResult} of each kind of detection. */
public final class ObjectResults {
  /**
   * More than this share of unexplained signal is worth a note, and of unresolved length a warning.
   */
  private static final double MUCH = 0.25;

  private ObjectResults() {}

  public static PlaneResult lines(Detection<Line> found, Source source, Units units) {
    PlaneResult report =
        straight(
            "line", found, source, StraightTables.lines(found.objects(), source.label(), units));
    return hasTwins(found.objects())
        ? report.say(
            ". NOTE: some lie within two sigma of another; a sigma set too small can split one in two")
        : report;
  }

  /** The rows of filaments, with their ROIs and points. */
  static PlaneResult curved(Detection<Filament> found, Table rows, Source source, Units units) {
    PlaneResult report =
        new PlaneResult(
            "filament",
            source,
            found,
            rows,
            each(found.objects(), f -> Collections.singletonList(Shapes.polyline(points(f)))));
    Map<Integer, Supplier<DoubleBinaryOperator>> channels = new TreeMap<>();
    source.everyChannel().forEach(each -> channels.put(each.channel, each::interpolated));
    report.extras.put(
        Table.POINTS, FilamentTables.points(found.objects(), source.label(), units, channels));
    return report;
  }

  static double[][] points(Filament filament) {
    return filament.points().stream()
        .map(p -> new double[] {p.x(), p.y()})
        .toArray(double[][]::new);
  }

  /** {@code whole} says whether the chirps last throughout. */
  public static PlaneResult chirps(
      Detection<Chirp> found, Source source, Sonogram sonogram, boolean whole) {
    List<Chirp> chirps = found.objects();
    ChirpShapes shapes = new ChirpShapes(sonogram);
    PlaneResult report =
        new PlaneResult(
            "chirp",
            source,
            found,
            ChirpTables.chirps(chirps, source.label(), whole, sonogram.band, sonogram.duration),
            each(chirps, shapes::lines));
    report.extras.put(Table.POINTS, ChirpTables.points(chirps, source.label()));
    report.width = Math.sqrt(sonogram.grid.blurX() * sonogram.grid.blurY());
    report.data = () -> Plane.unscaled(sonogram.power(source)).values;
    report.residual = () -> Vectors.difference(report.data.get(), shapes.model(chirps));
    report.estimated.put("window", found.sigma());
    report.estimated.put("noise", found.noise());
    report.estimated.put("lambda", found.lambda());
    long components = chirps.stream().mapToInt(Chirp::component).distinct().count();
    return report.say(
        " on %d ridge%s, %d fitted to the signal; window %.3g s, noise %.3g, lambda %.3g",
        components,
        components == 1 ? "" : "s",
        chirps.stream().filter(Chirp::fittedToSignal).count(),
        found.sigma(),
        found.noise(),
        found.lambda());
  }

  static PlaneResult straight(
      String noun, Detection<? extends StraightObject> found, Source source, Table table) {
    List<List<Roi>> shapes =
        each(
            found.objects(),
            o -> Collections.singletonList(new ij.gui.Line(o.x1(), o.y1(), o.x2(), o.y2())));
    return withEstimates(new PlaneResult(noun, source, found, table, shapes))
        .say(
            "%s",
            Truth.compare(
                source.image,
                found.objects().stream()
                    .map(o -> new Stroke(o.x1(), o.y1(), o.x2(), o.y2(), o.amplitude(), o.sigma()))
                    .collect(Collectors.toList())));
  }

  private static <T, R> List<R> each(List<T> objects, Function<T, R> shape) {
    return objects.stream().map(shape).collect(Collectors.toList());
  }

  static PlaneResult withEstimates(PlaneResult report) {
    Detection<?> found = report.detection;
    String polarity = Table.word(report.source.translate(found.polarity()));
    String background = Table.word(found.background());
    report.estimated.put("sigma", found.sigma());
    report.estimated.put("polarity", polarity);
    report.estimated.put("noise", found.noise());
    report.estimated.put("background", background);
    report.estimated.put("spacing", found.backgroundSpacing());
    report.estimated.put("lambda", found.lambda());
    withWeights(report);
    if (report.count() == 0 && report.source.isFlat()) {
      return report.say("; the image is flat, or has no data");
    }
    report.say(
        "; polarity %s, sigma %.3g px, noise %.3g, background %s",
        polarity, found.sigma(), found.noise(), background);
    if (found.background() == BackgroundModel.SMOOTH) {
      report.say(" (spacing %.0f px)", found.backgroundSpacing());
    }
    return withDoubts(report.say(", lambda %.3g", found.lambda()), polarity);
  }

  static PlaneResult withWeights(PlaneResult report) {
    double[] weights = report.source.weights();
    if (weights.length > 0) {
      report.estimated.put("weights", Arrays.stream(weights).boxed().collect(Collectors.toList()));
      report.say(
          ", weighed %s",
          Arrays.stream(weights)
              .mapToObj(weight -> String.format(Locale.ROOT, "%.2g", weight))
              .collect(Collectors.joining(" : ")));
    }
    return report;
  }

  static PlaneResult withDoubts(PlaneResult report, String polarity) {
    if (report.detection.polarityWasClose()) {
      report.say(
          ". NOTE: the polarity was a close call; if the overlay lies in the gaps, try polarity %s",
          polarity.equals("bright") ? "dark" : "bright");
    }
    if (report.detection.unexplained() > MUCH) {
      report.say(
          ". NOTE: %.0f%% of the line-like signal lies on no %s; try a higher sensitivity, or give sigma",
          100 * report.detection.unexplained(), report.noun);
    }
    if (report.detection.unresolved() > MUCH
        && report.detection.stopReason() != StopReason.NO_SEARCH) {
      report.say(
          ". WARNING: about %.0f%% of the length is unresolved (too faint or too crowded), so totals are too low",
          100 * report.detection.unresolved());
    }
    return report;
  }

  /** Whether two lines are so close that one wider line would look the same. */
  private static boolean hasTwins(List<Line> lines) {
    for (int i = 0; i < lines.size(); i++) {
      Line a = lines.get(i);
      for (Line b : lines.subList(0, i)) {
        double reach = 2 * a.sigma();
        if (Line2D.ptSegDist(a.x1(), a.y1(), a.x2(), a.y2(), b.x1(), b.y1()) < reach
            && Line2D.ptSegDist(a.x1(), a.y1(), a.x2(), a.y2(), b.x2(), b.y2()) < reach) {
          return true;
        }
      }
    }
    return false;
  }
}

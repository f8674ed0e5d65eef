package gridless.bench;

import gridless.Canvas;
import gridless.numeric.Stats;
import gridless.simulate.CurveScenes;
import gridless.simulate.Score;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Stroke;
import ij.gui.Plot;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import javax.imageio.ImageIO;

/** Detection and error against signal, separation and crossing angle, down to where they fail. */
final class Sweeps {
  private static final int DRAWS = 20;
  private static final int SIDE = 96;
  private static final double SIGMA = 1.5;
  private static final double SIGNAL = 8;
  private static final Color[] COLOURS = {
    Color.BLACK, new Color(0, 114, 178), new Color(213, 94, 0), new Color(0, 158, 115)
  };

  /** Draws a scene for a finder, at one value of what is swept, about an angle. */
  private interface Scenery {
    void draw(Canvas canvas, Finder finder, double value, double angle);
  }

  private Sweeps() {}

  static void plot(Path file) throws IOException {
    List<Plot[]> columns =
        List.of(
            sweep(
                "Signal (height over noise)",
                new double[] {0.2, 0.3, 0.45, 0.7, 1, 2, 4, 8},
                0,
                (canvas, finder, signal, angle) -> add(canvas, finder, 0.3, angle, signal)),
            sweep(
                "Separation (sigma, given)",
                new double[] {0.4, 0.7, 1, 1.5, 2, 3, 5},
                SIGMA,
                (canvas, finder, gap, angle) -> {
                  add(canvas, finder, gap * SIGMA / 2, angle, SIGNAL);
                  add(canvas, finder, -gap * SIGMA / 2, angle, SIGNAL);
                }),
            sweep(
                "Crossing angle (degrees)",
                new double[] {2, 4, 6, 9, 14, 25, 50},
                0,
                (canvas, finder, degrees, angle) -> {
                  add(canvas, finder, 0, angle + Math.toRadians(degrees / 2), SIGNAL);
                  add(canvas, finder, 0, angle - Math.toRadians(degrees / 2), SIGNAL);
                }));
    var cell = columns.get(0)[0].getProcessor();
    var sheet = new ColorProcessor(3 * cell.getWidth(), 2 * cell.getHeight());
    for (int k = 0; k < 6; k++) {
      sheet.insert(
          columns.get(k / 2)[k % 2].getProcessor().convertToRGB(),
          k / 2 * cell.getWidth(),
          k % 2 * cell.getHeight());
    }
    ImageIO.write(sheet.getBufferedImage(), "png", file.toFile());
  }

  /**
   * An object 70 pixels long, or a line, beside the middle by {@code offset}; a filament is bowed.
   */
  private static void add(
      Canvas canvas, Finder finder, double offset, double angle, double signal) {
    if (finder == Finder.LINES) {
      canvas.line(offset, angle, signal, SIGMA);
      return;
    }
    double[][] points = new double[finder == Finder.FILAMENTS ? 36 : 2][];
    Arrays.setAll(
        points,
        k -> {
          double along = 70 * (k / (points.length - 1.0) - 0.5);
          double across = offset + (finder == Finder.FILAMENTS ? along * along / 160 : 0);
          return new double[] {
            47.5 + across * Math.cos(angle) - along * Math.sin(angle),
            47.5 + across * Math.sin(angle) + along * Math.cos(angle)
          };
        });
    var stroke = new Stroke(points, signal * Math.sqrt(2 * Math.PI) * SIGMA, SIGMA);
    canvas.truth.add(stroke);
    if (finder == Finder.KYMOGRAPH) {
      CurveScenes.drawRun(stroke, canvas.pixels, SIDE);
    } else {
      SegmentScenes.draw(stroke, share -> 1, canvas.pixels, SIDE);
    }
  }

  private static Plot[] sweep(String label, double[] values, double sigma, Scenery scenery) {
    Plot[] plots = {new Plot("", label, "F1 of whole objects"), new Plot("", label, "Off by (px)")};
    for (Finder finder : Finder.values()) {
      double[][] curves = new double[2][values.length];
      for (int k = 0; k < values.length; k++) {
        double value = values[k];
        List<Score> scores =
            Validation.draws(
                DRAWS,
                seed -> {
                  var canvas = new Canvas(SIDE, SIDE);
                  scenery.draw(
                      canvas, finder, value, new Random(1000L * seed).nextDouble() * 1.4 - 0.7);
                  return Finder.score(finder.find(canvas.noise(1, seed), sigma), canvas);
                });
        curves[0][k] =
            2.0
                * scores.stream().mapToInt(s -> s.pairs.size()).sum()
                / scores.stream().mapToInt(s -> s.found + s.truth).sum();
        double[] offsets =
            scores.stream().mapToDouble(s -> s.offset).filter(Double::isFinite).toArray();
        curves[1][k] = offsets.length < 3 ? Double.NaN : Stats.median(offsets);
      }
      for (int p = 0; p < 2; p++) {
        plots[p].setColor(COLOURS[finder.ordinal()], COLOURS[finder.ordinal()]);
        plots[p].add("connected circle", values, curves[p]);
      }
    }
    for (int p = 0; p < 2; p++) {
      plots[p].setColor(Color.BLACK);
      plots[p].setFrameSize(330, 230);
      plots[p].setAxisXLog(true);
      plots[p].setAxisYLog(p == 1);
      plots[p].setLimits(
          0.9 * values[0],
          1.1 * values[values.length - 1],
          p == 0 ? -0.03 : 0.01,
          p == 0 ? 1.03 : 2);
    }
    plots[0].setLegend(
        String.join(
            "\n",
            Arrays.stream(Finder.values()).map(f -> f.name().toLowerCase(Locale.ROOT)).toList()),
        Plot.AUTO_POSITION);
    return plots;
  }
}

package gridless.imagej.result;

import gridless.Chirp;
import gridless.imagej.Sonogram;
import gridless.numeric.Stats;
import gridless.signal.Grid;
import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;

/** Draws chirps in the pixels of a spectrogram image. */
final class ChirpShapes {
  private final ImagePlus image;
  private final Grid grid;

  ChirpShapes(Sonogram sonogram) {
    image = sonogram.image;
    grid = sonogram.grid;
  }

  /** The power of the chirps alone, along their ridges, row by row. */
  float[] model(List<Chirp> chirps) {
    int width = image.getWidth();
    float[] power = new float[width * image.getHeight()];
    for (Chirp chirp : chirps) {
      double[][] ridge = chirp.ridge();
      double stretch = Grid.ridgeWidth(grid.window, chirp.rate()) / Grid.ridgeWidth(grid.window, 0);
      double spread = grid.blurY() * stretch;
      for (int x = (int) Math.max(0, Math.ceil(grid.x(chirp.startTime()))), k = 0;
          x < width && grid.time(x) <= chirp.endTime();
          x++) {
        while (k + 1 < ridge.length && ridge[k][0] + ridge[k + 1][0] < 2 * grid.time(x)) {
          k++;
        }
        double centre = grid.y(ridge[k][1] + chirp.rate() * (grid.time(x) - ridge[k][0]));
        for (int y = (int) Math.ceil(centre - 5 * spread); y < centre + 5 * spread; y++) {
          int row = grid.periodic ? Math.floorMod(y, image.getHeight()) : y;
          if (row >= 0 && row < image.getHeight()) {
            power[row * width + x] +=
                (float)
                    (ridge[k][2]
                        * ridge[k][2]
                        / stretch
                        * Math.exp(-0.5 * Math.pow((y - centre) / spread, 2)));
          }
        }
      }
    }
    return power;
  }

  /** A chirp's line; and where it wraps, a copy for each time that it comes back in. */
  List<Roi> lines(Chirp chirp) {
    double x1 = grid.x(chirp.startTime());
    double x2 = grid.x(chirp.endTime());
    double y1 = grid.y(chirp.frequencyAt(chirp.startTime()));
    double y2 = grid.y(chirp.frequencyAt(chirp.endTime()));
    int height = image.getHeight();
    List<Roi> lines = new ArrayList<>();
    if (!grid.periodic || Math.abs(y2 - y1) < 1) {
      lines.add(new ij.gui.Line(x1, y1, x2, y2));
      return lines;
    }
    for (int turn = (int) Math.floor((Math.min(y1, y2) + 0.5) / height);
        turn * height - 0.5 < Math.max(y1, y2);
        turn++) {
      double from = Stats.clamp(y1 - turn * height, -0.5, height - 0.5);
      double to = Stats.clamp(y2 - turn * height, -0.5, height - 0.5);
      double pace = (x2 - x1) / (y2 - y1);
      lines.add(
          new ij.gui.Line(
              x1 + (from + turn * height - y1) * pace,
              from,
              x1 + (to + turn * height - y1) * pace,
              to));
    }
    return lines;
  }
}

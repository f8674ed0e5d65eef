package gridless.imagej.display;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.numeric.Stats;
import gridless.table.NetworkRows;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** Draws a stack as it is seen along z, with its views along x to the right and along y below. */
final class Projections {
  /** Between the views, in pixels of the picture. */
  private static final int GAP = 6;

  /** For each view, the axes that run to the right and down. */
  private static final int[][] VIEWS = {{0, 1}, {2, 1}, {0, 2}};

  private Projections() {}

  /** Of the first stack that was searched, to scale along z. */
  static BufferedImage of(ImageResult results) {
    PlaneResult report = results.reports.get(0);
    RandomAccessibleInterval<FloatType> voxels = report.source.withoutSelection().voxels();
    int[] size = Intervals.dimensionsAsIntArray(voxels);
    double depth = report.units.depth() / report.units.scale.length(1);
    int zoom = Picture.zoom(Math.max(size[0], size[1]));
    double[] scale = {
      zoom, zoom, zoom * Math.min(depth, 2.0 * Math.max(size[0], size[1]) / size[2])
    };
    int[] sides = new int[3];
    Arrays.setAll(sides, d -> (int) Math.ceil(size[d] * scale[d]));
    boolean lowest = "dark".equals(report.estimated.get("polarity")) != report.source.inverted();
    float[][] views = project(voxels, lowest);
    double[] sample = Stats.sample(views[0].length, i -> views[0][i]);
    BufferedImage picture =
        new BufferedImage(
            sides[0] + GAP + sides[2], sides[1] + GAP + sides[2], BufferedImage.TYPE_INT_RGB);
    for (int view = 0; view < VIEWS.length; view++) {
      int[] axes = VIEWS[view];
      Graphics2D pen = Picture.pen(picture, zoom);
      pen.translate(view == 1 ? sides[0] + GAP : 0, view == 2 ? sides[1] + GAP : 0);
      pen.drawImage(
          Picture.grey(
              views[view],
              size[axes[0]],
              1,
              Stats.quantile(sample, Picture.SATURATED),
              Stats.quantile(sample, 1 - Picture.SATURATED),
              report.source.inverted()),
          0,
          0,
          sides[axes[0]],
          sides[axes[1]],
          null);
      draw(
          results,
          pen,
          voxel ->
              new Point2D.Double(
                  (voxel[axes[0]] + 0.5) * scale[axes[0]],
                  (voxel[axes[1]] + 0.5) * scale[axes[1]]));
      if (view == 0) {
        Picture.draw(results.marks(report), pen, zoom);
      }
      pen.dispose();
    }
    return picture;
  }

  private static void draw(ImageResult results, Graphics2D pen, Function<double[], Point2D> place) {
    NetworkRows rows = results.reports.get(0).rows();
    for (int row = 0; row < results.reports.get(0).count(); row++) {
      double[][] line = rows.voxels(row);
      for (int k = 1; k < line.length; k++) {
        pen.setColor(results.colours.of(row, line[k][2]));
        pen.draw(new Line2D.Double(place.apply(line[k - 1]), place.apply(line[k])));
      }
    }
  }

  /** Each view row by row: the highest value along the third axis, or the lowest. */
  private static float[][] project(RandomAccessibleInterval<FloatType> voxels, boolean lowest) {
    int[] size = Intervals.dimensionsAsIntArray(voxels);
    float[][] views = new float[VIEWS.length][];
    Arrays.setAll(
        views, view -> Filters.map(size[VIEWS[view][0]] * size[VIEWS[view][1]], i -> Float.NaN));
    int[] at = new int[3];
    for (int z = 0; z < size[2]; z++) {
      float[] slice = Plane.unscaled(Views.hyperSlice(voxels, 2, z)).values;
      at[2] = z;
      for (int i = 0; i < slice.length; i++) {
        at[0] = i % size[0];
        at[1] = i / size[0];
        for (int view = 0; view < VIEWS.length; view++) {
          int pixel = at[VIEWS[view][1]] * size[VIEWS[view][0]] + at[VIEWS[view][0]];
          float old = views[view][pixel];
          views[view][pixel] =
              Float.isNaN(old) || (lowest ? slice[i] < old : slice[i] > old) ? slice[i] : old;
        }
      }
    }
    return views;
  }
}

package gridless.review;

import gridless.imagej.result.Addition;
import gridless.imagej.result.NetworkResults;
import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.Subset;
import gridless.table.Pulses;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One correction of a plane: objects make way for other lines. Their neighbours are fitted with
 * them, so that their light misleads no one, but keep the rows that they had.
 */
final class PlaneEdit {
  /** A fit belongs to a line that it follows within so many σ. */
  private static final double REACH = 4;

  /** The fit takes in so many σ around the new lines, which the estimate of the noise needs. */
  private static final double MARGIN = 40;

  private final PlaneResult before;
  private final List<Integer> leaving;

  /** Without the objects that leave. */
  private final PlaneResult kept;

  private final List<Polyline> added = new ArrayList<>();
  private final List<Integer> colours = new ArrayList<>();

  /** Keeps all but these rows. */
  PlaneEdit(PlaneResult before, List<Integer> leaving) {
    this.before = before;
    this.leaving = leaving;
    kept =
        Subset.of(
            before,
            IntStream.range(0, before.count())
                .boxed()
                .filter(row -> !leaving.contains(row))
                .collect(Collectors.toList()));
  }

  /** An object's rows from end to end. Of a chirp that wraps around, the longest piece. */
  static Polyline course(PlaneResult report, List<Integer> rows) {
    if (report.units.isStack()) {
      return new Polyline(
          Arrays.stream(report.rows().voxels(rows.get(0)))
              .map(voxel -> inSpace(report, voxel, voxel[2]))
              .collect(Collectors.toList()));
    }
    List<double[]> points = new ArrayList<>();
    for (int row : rows) {
      points.addAll(
          Arrays.asList(
              Collections.max(
                  report.lines(row),
                  Comparator.comparingDouble(line -> new Polyline(Arrays.asList(line)).length()))));
    }
    return new Polyline(points);
  }

  /** A point {x, y} of the image as it is shown, as a course has it. */
  static double[] onView(PlaneResult report, double[] point) {
    return report.units.isStack() ? inSpace(report, point, report.source.image.getZ() - 1) : point;
  }

  private static double[] inSpace(PlaneResult report, double[] pixel, double slice) {
    return new double[] {
      pixel[0], pixel[1], slice * report.units.depth() / report.units.scale.length(1)
    };
  }

  PlaneEdit add(Polyline line, int colour) {
    added.add(line);
    colours.add(colour);
    return this;
  }

  /** How many rows are those of the other objects. The new ones follow them. */
  int keptRows() {
    return kept.count();
  }

  /** The corrected plane, or an {@link IllegalArgumentException} if a line has no object. */
  PlaneResult fit(Fitter fitter) {
    Rectangle whole = new Rectangle(kept.source.image.getWidth(), kept.source.image.getHeight());
    Rectangle part = around(added, MARGIN).intersection(whole);
    PlaneResult corrected = fit(fitter, part);
    // A drawn line may grow up to the part's border, which is not its end.
    List<Polyline> grown =
        IntStream.range(kept.count(), corrected.count())
            .mapToObj(row -> course(corrected, Collections.singletonList(row)))
            .collect(Collectors.toList());
    PlaneResult after =
        part.contains(around(grown, REACH).intersection(whole)) ? corrected : fit(fitter, whole);
    Pulses pulses = fitter.pulses(before);
    return pulses.hasChannels()
        ? NetworkResults.withTractsOf(before, leaving, after, pulses)
        : after;
  }

  /** The box about some lines, wider by so many σ. */
  private Rectangle around(List<Polyline> lines, double sigmas) {
    Rectangle box = new Rectangle(0, 0, -1, -1);
    lines.forEach(
        line ->
            Arrays.stream(line.points()).forEach(point -> box.add((int) point[0], (int) point[1])));
    int margin = (int) Math.ceil(sigmas * Math.max(1, kept.width));
    box.grow(margin, margin);
    return box;
  }

  private PlaneResult fit(Fitter fitter, Rectangle part) {
    List<List<Integer>> near = kept.objects();
    near.removeIf(
        rows -> !around(Collections.singletonList(course(kept, rows)), 1).intersects(part));
    List<Polyline> lines = new ArrayList<>(added);
    near.forEach(rows -> lines.add(course(kept, rows)));
    PlaneResult fitted =
        fitter.fit(kept, lines.stream().map(Polyline::points).collect(Collectors.toList()), part);

    List<List<Integer>> objects = fitted.objects();
    int[] owners =
        owners(
            lines, objects.stream().map(rows -> course(fitted, rows)).collect(Collectors.toList()));
    if (Arrays.stream(owners).filter(line -> line >= 0 && line < added.size()).count()
        < added.size()) {
      throw new IllegalArgumentException(
          "no " + kept.noun + " fits along that line, so nothing was changed");
    }

    int[] lineOf = new int[fitted.count()];
    IntStream.range(0, owners.length)
        .forEach(k -> objects.get(k).forEach(row -> lineOf[row] = owners[k]));
    List<Integer> rows =
        IntStream.range(0, lineOf.length)
            .filter(row -> lineOf[row] >= 0 && lineOf[row] < added.size())
            .boxed()
            .collect(Collectors.toList());
    return Addition.of(
        kept,
        fitted,
        rows,
        Arrays.stream(lineOf)
            .map(line -> line < added.size() ? -1 : near.get(line - added.size()).get(0))
            .toArray(),
        rows.stream().mapToInt(row -> colours.get(lineOf[row])).toArray());
  }

  /** The line of each course, or -1. The closest pairs are made first. */
  private int[] owners(List<Polyline> lines, List<Polyline> courses) {
    double reach = REACH * Math.max(1, kept.width);
    List<double[]> pairs = new ArrayList<>();
    for (int c = 0; c < courses.size(); c++) {
      for (int l = 0; l < lines.size(); l++) {
        if (!lines.get(l).isFarFrom(courses.get(c), reach)) {
          // A fit may be longer or shorter than its line.
          double there = lines.get(l).distanceFrom(courses.get(c));
          double back = courses.get(c).distanceFrom(lines.get(l));
          if (Math.min(there, back) < reach) {
            pairs.add(new double[] {there + back, c, l});
          }
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> pair[0]));
    int[] owners = new int[courses.size()];
    Arrays.fill(owners, -1);
    boolean[] taken = new boolean[lines.size()];
    for (double[] pair : pairs) {
      if (owners[(int) pair[1]] < 0 && !taken[(int) pair[2]]) {
        owners[(int) pair[1]] = (int) pair[2];
        taken[(int) pair[2]] = true;
      }
    }
    return owners;
  }
}

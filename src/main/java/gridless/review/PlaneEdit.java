package gridless.review;

import gridless.imagej.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** One correction of a plane: objects make way for other lines, and all are fitted together. */
final class PlaneEdit {
  /** A fit belongs to a line that it follows within so many σ. */
  private static final double REACH = 4;

  private final Report before;
  private final List<Polyline> lines = new ArrayList<>();

  /** The colour of each line. */
  private final List<Integer> colours = new ArrayList<>();

  private int added;
  private int lost;

  /** Keeps all objects but those that have one of these rows. */
  PlaneEdit(Report before, List<Integer> leaving) {
    this.before = before;
    for (List<Integer> rows : before.objects()) {
      if (Collections.disjoint(rows, leaving)) {
        lines.add(course(before, rows));
        colours.add(before.colour(rows.get(0), 0));
      }
    }
  }

  /** An object's rows from end to end. Of a chirp that wraps around, the longest piece. */
  static Polyline course(Report report, List<Integer> rows) {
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

  PlaneEdit add(Polyline line, int colour) {
    lines.add(line);
    colours.add(colour);
    added++;
    return this;
  }

  List<double[][]> guesses() {
    return lines.stream().map(Polyline::asGuess).collect(Collectors.toList());
  }

  /**
   * Gives each fitted object the colour of its line.
   *
   * @param spare gives a new colour, for an object that follows no line
   * @return the first row of the object of each added line
   * @throws IllegalArgumentException if a line has lost its object
   */
  List<Integer> match(Report after, IntSupplier spare) {
    List<List<Integer>> objects = after.objects();
    int[] owners = owners(objects.stream().map(o -> course(after, o)).collect(Collectors.toList()));
    int[] firstRows = new int[lines.size()];
    Arrays.fill(firstRows, -1);
    int[] numbers = new int[after.count()];
    for (int k = 0; k < objects.size(); k++) {
      int colour = owners[k] < 0 ? spare.getAsInt() : colours.get(owners[k]);
      objects.get(k).forEach(row -> numbers[row] = colour);
      if (owners[k] >= 0) {
        firstRows[owners[k]] = objects.get(k).get(0);
      }
    }
    after.setColours(numbers);
    int kept = lines.size() - added;
    lost = (int) Arrays.stream(firstRows, 0, kept).filter(row -> row < 0).count();
    if (Arrays.stream(firstRows, kept, lines.size()).anyMatch(row -> row < 0)) {
      throw new IllegalArgumentException(
          "no " + before.noun + " fits along that line, so nothing was changed");
    }
    return Arrays.stream(firstRows, kept, lines.size()).boxed().collect(Collectors.toList());
  }

  /** How many of the other objects the last match did not find again. */
  int lost() {
    return lost;
  }

  /** The line of each course, or -1. The closest pairs are made first. */
  private int[] owners(List<Polyline> courses) {
    double reach = REACH * Math.max(1, before.width());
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

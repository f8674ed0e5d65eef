package gridless.review;

import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.Subset;
import gridless.table.Filter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One correction of a plane: objects make way for other lines, and all are fitted together. */
final class PlaneEdit {
  /** A fit belongs to a line that it follows within so many σ. */
  private static final double REACH = 4;

  private final PlaneResult before;
  private final List<Polyline> lines = new ArrayList<>();

  /** The colour of each line. */
  private final List<Integer> colours = new ArrayList<>();

  private int added;

  /** Keeps all objects but those that have one of these rows. */
  PlaneEdit(PlaneResult before, List<Integer> leaving) {
    this.before = before;
    for (List<Integer> rows : before.objects()) {
      if (Collections.disjoint(rows, leaving)) {
        lines.add(course(before, rows));
        colours.add(before.colour(rows.get(0), 0));
      }
    }
  }

  /** An object's rows from end to end. Of a chirp that wraps around, the longest piece. */
  static Polyline course(PlaneResult report, List<Integer> rows) {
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
    return lines.stream().map(Polyline::points).collect(Collectors.toList());
  }

  /**
   * Gives each fitted object the colour of its line.
   *
   * @param spare gives a new colour, for an object that follows no line
   * @throws IllegalArgumentException if an added line has no object
   */
  void match(PlaneResult after, IntSupplier spare) {
    List<List<Integer>> objects = after.objects();
    int[] owners = owners(objects.stream().map(o -> course(after, o)).collect(Collectors.toList()));
    int[] numbers = new int[after.count()];
    for (int k = 0; k < objects.size(); k++) {
      int colour = owners[k] < 0 ? spare.getAsInt() : colours.get(owners[k]);
      objects.get(k).forEach(row -> numbers[row] = colour);
    }
    after.setColours(numbers);
    if (Arrays.stream(owners).filter(line -> line >= lines.size() - added).count() < added) {
      throw new IllegalArgumentException(
          "no " + before.noun + " fits along that line, so nothing was changed");
    }
  }

  /** Without the objects that a filter hid, and that only this fit would let pass. */
  PlaneResult withoutRisen(PlaneResult after, Filter filter) {
    Set<Integer> hidden = new HashSet<>(colours.subList(0, colours.size() - added));
    hidden.removeAll(shownColours(before, filter));
    hidden.retainAll(shownColours(after, filter));
    return hidden.isEmpty()
        ? after
        : Subset.of(
            after,
            IntStream.range(0, after.count())
                .filter(row -> !hidden.contains(after.colour(row, 0)))
                .boxed()
                .collect(Collectors.toList()));
  }

  private static Set<Integer> shownColours(PlaneResult report, Filter filter) {
    return filter.rows(report.table).stream()
        .map(row -> report.colour(row, 0))
        .collect(Collectors.toSet());
  }

  /** Whether a row of the matched fit belongs to an added line. */
  boolean isNew(PlaneResult after, int row) {
    return colours.subList(colours.size() - added, colours.size()).contains(after.colour(row, 0));
  }

  /** What a user would not expect of the matched fit; mostly nothing. */
  String surprises(PlaneResult after, Filter filter) {
    Set<Integer> shown = shownColours(after, filter);
    int kept = colours.size() - added;
    Set<Integer> gone = new HashSet<>(colours.subList(0, kept));
    gone.retainAll(shownColours(before, filter));
    gone.removeAll(shown);
    return (shown.containsAll(colours.subList(kept, colours.size()))
            ? ""
            : " The filter hides what is new.")
        + (gone.isEmpty()
            ? ""
            : " " + gone.size() + " of the others went missing; Undo brings them back.");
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

package gridless.review;

import gridless.imagej.result.EdgeResults;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.MovieTracks;
import gridless.imagej.result.NetworkResults;
import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.Subset;
import gridless.table.Filter;
import gridless.table.GraphTables;
import gridless.table.NetworkTables;
import gridless.table.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A result that a user filters and corrects. Rows are those of the table of {@link #results}, and a
 * correction takes the whole object of a row: in a kymograph or a movie, its track. What is refused
 * throws an {@link IllegalArgumentException} and changes nothing. One thread at a time may use it.
 */
public final class Review {
  private static final int MOST_UNDOS = 50;

  /** In σ. The search itself bridges no longer gap in the open. */
  private static final double LONG_GAP = 14;

  private static final String HIDDEN = " The filter hides what is new.";

  private final Fitter fitter;
  private final Deque<State> past = new ArrayDeque<>();
  private final Deque<State> future = new ArrayDeque<>();
  private State state;
  private ImageResult results;
  private List<PlaneResult> saved;
  private String colouring;
  private int lastColour;

  /** All objects, also those that the filter hides, since they still take part in a fit. */
  private static final class State {
    final List<PlaneResult> reports;
    final Filter filter;
    final int edits;

    State(List<PlaneResult> reports, Filter filter, int edits) {
      this.reports = reports;
      this.filter = filter;
      this.edits = edits;
    }
  }

  /** What a correction led to. */
  public static final class Outcome {
    /** The rows of the new objects. */
    public final List<Integer> rows;

    /** What the user should know beyond that; mostly empty. */
    public final String note;

    Outcome(List<Integer> rows, String note) {
      this.rows = rows;
      this.note = note;
    }
  }

  /** Of results that have had so many corrections, which are in some file. */
  public Review(
      List<PlaneResult> reports, int edits, Fitter fitter, Filter filter, String colouring) {
    this.fitter = fitter;
    this.colouring = colouring;
    int before = 0;
    for (PlaneResult report : reports) {
      int[] colours = new int[report.count()];
      for (int row = 0; row < colours.length; row++) {
        colours[row] = report.colour(row, before);
        lastColour = Math.max(lastColour, colours[row]);
      }
      report.setColours(colours);
      before += colours.length;
    }
    saved = reports;
    state = new State(reports, filter, edits);
    results = resultsOf(state, colouring);
  }

  private static ImageResult resultsOf(State state, String colouring) {
    return new ImageResult(state.reports, state.filter, false, colouring);
  }

  /** The objects that pass the filter, with all their tables. */
  public ImageResult results() {
    return results;
  }

  /** What another filter would leave, without further tables. It is quick, and changes nothing. */
  public ImageResult trial(Filter filter) {
    List<List<Integer>> rows = Subset.passing(state.reports, filter);
    return new ImageResult(
        IntStream.range(0, rows.size())
            .mapToObj(k -> Subset.bare(state.reports.get(k), rows.get(k)))
            .collect(Collectors.toList()),
        false,
        colouring);
  }

  /** A column's values over all objects or, in a movie, tracks; hidden ones too. */
  public double[] values(String column) {
    if (results.isMovie()) {
      return MovieTracks.measures(state.reports).numbers(column);
    }
    return state.reports.stream()
        .flatMapToDouble(report -> Arrays.stream(report.table.numbers(column)))
        .toArray();
  }

  public Filter filter() {
    return state.filter;
  }

  public void setFilter(Filter filter) {
    if (!filter.toString().equals(state.filter.toString())) {
      advance(new State(state.reports, filter, state.edits));
    }
  }

  public String colouring() {
    return colouring;
  }

  public void setColouring(String chosen) {
    results = resultsOf(state, chosen);
    colouring = chosen;
  }

  /** The count and the estimates, and how much was done by hand. */
  public String summary() {
    return results.summary()
        + (state.edits == 0
            ? ""
            : ". "
                + state.edits
                + (state.edits == 1 ? " correction" : " corrections")
                + " by hand");
  }

  /** Whether there are corrections that no file has. A filter can be set again, and is none. */
  public boolean hasUnsavedEdits() {
    return state.edits > 0 && !state.reports.equals(saved);
  }

  public int edits() {
    return state.edits;
  }

  /** Notes that no file of the user's has the corrections so far. */
  public void markUnsaved() {
    saved = Collections.emptyList();
  }

  public void markSaved() {
    saved = state.reports;
  }

  public boolean canUndo() {
    return !past.isEmpty();
  }

  public boolean canRedo() {
    return !future.isEmpty();
  }

  public boolean supports(Fitter.Correction correction) {
    return results.isMovie() ? correction != Fitter.Correction.ADD : fitter.supports(correction);
  }

  public void undo() {
    move(past, future);
  }

  public void redo() {
    move(future, past);
  }

  private void move(Deque<State> from, Deque<State> to) {
    if (!from.isEmpty()) {
      results = resultsOf(from.element(), colouring);
      to.push(state);
      state = from.pop();
    }
  }

  private void advance(State next) {
    results = resultsOf(next, colouring);
    past.push(state);
    if (past.size() > MOST_UNDOS) {
      past.removeLast();
    }
    future.clear();
    state = next;
  }

  /** Removes objects. The others stay as they are: to fit them to its light would bias them. */
  public void delete(List<Integer> rows) {
    require(!rows.isEmpty(), "select what to delete");
    Set<Object> tracks =
        rows.stream().map(row -> results.table.cell(row, Table.TRACK)).collect(Collectors.toSet());
    Map<Integer, List<Integer>> chosen =
        rows.stream().collect(Collectors.groupingBy(results::planeOf));
    List<PlaneResult> reports = new ArrayList<>(state.reports);
    for (int k = 0; k < reports.size(); k++) {
      PlaneResult plane = reports.get(k);
      List<Integer> kept = IntStream.range(0, plane.count()).boxed().collect(Collectors.toList());
      if (results.isMovie()) {
        kept.removeIf(row -> tracks.contains(plane.table.cell(row, Table.TRACK)));
      } else if (chosen.containsKey(k)) {
        objectsOf(k, chosen.get(k)).forEach(kept::removeAll);
      }
      if (kept.size() < plane.count()) {
        reports.set(k, Subset.corrected(Subset.of(plane, kept)));
      }
    }
    correct(reports);
  }

  private void correct(List<PlaneResult> changed) {
    advance(new State(Subset.recounted(state.reports, changed), state.filter, state.edits + 1));
  }

  /** What to ask before a {@link #join} that would bridge a long way. */
  public Optional<String> doubtOfJoin(List<Integer> rows) {
    if (!fitter.supports(Fitter.Correction.JOIN)
        || rows.stream().map(results::planeOf).distinct().count() != 1) {
      return Optional.empty();
    }
    PlaneResult report = state.reports.get(results.planeOf(rows.get(0)));
    List<Polyline> courses =
        objectsOf(results.planeOf(rows.get(0)), rows).stream()
            .map(object -> PlaneEdit.course(report, object))
            .collect(Collectors.toList());
    double gap =
        courses.size() != 2
            ? 0
            : courses.get(0).joined(courses.get(1)).length()
                - courses.get(0).length()
                - courses.get(1).length();
    return gap > LONG_GAP * report.width()
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "The two are %.0f pixels apart, and that would count as length. Join them?",
                gap))
        : Optional.empty();
  }

  /** Whether it has a graph, whose somata can be corrected. */
  public boolean hasGraph() {
    return results.extras.containsKey(NetworkTables.ENDS);
  }

  /** Whether it has the tracts of two labels, whose boundaries can be moved. */
  public boolean hasLabels() {
    return hasGraph() && fitter.pulses(state.reports.get(0)).hasChannels();
  }

  /**
   * Removes the soma at a point {x, y}, or else adds one; and returns what came of it, in words.
   */
  public String toggleSoma(int plane, double[] point) {
    require(hasGraph(), "only filaments have somata");
    PlaneResult before = state.reports.get(plane);
    correct(plane, NetworkResults.withSomaToggled(before, point));
    Table trees = results.reports.get(plane).rows().extra(GraphTables.TREES);
    if (trees.rows.size() < before.rows().somata().size()) {
      return "Removed the soma.";
    }
    int stems = (int) trees.number(trees.rows.size() - 1, "Stems");
    int covered = before.count() - state.reports.get(plane).count();
    return "Added a soma"
        + (covered == 0
            ? ""
            : " in place of " + covered + (covered == 1 ? " filament" : " filaments"))
        + (stems == 0
            ? ", but its tree is empty: no filament ends at it. Add its neurites, or Undo and click where one begins."
            : ", with " + stems + (stems == 1 ? " stem." : " stems."));
  }

  /** Whether it has the edges of a kymograph, on which the phases are drawn. */
  public boolean hasEdges() {
    return EdgeResults.hasPhases(state.reports.get(0));
  }

  /**
   * Moves the boundary of a tract or of a phase from a point {x, y}: along its fibre to the place
   * that is nearest to another point, or to the time of that.
   */
  public void moveBoundary(int plane, double[] from, double[] to) {
    require(hasLabels() || hasEdges(), "there are no tracts of two labels");
    PlaneResult report = state.reports.get(plane);
    Set<Integer> shown = new HashSet<>(state.filter.rows(report.table));
    correct(
        plane,
        hasEdges()
            ? EdgeResults.withBoundaryMoved(report, from, to, shown::contains)
            : NetworkResults.withBoundaryMoved(
                report, fitter.pulses(report), from, to, shown::contains));
  }

  /** Moves one between two phases to a time, in the tables' unit. Both keep their kinds. */
  public void moveBoundary(Boundary boundary, double time) {
    correct(boundary.moved(state.reports, time));
  }

  private void correct(int plane, PlaneResult changed) {
    List<PlaneResult> reports = new ArrayList<>(state.reports);
    reports.set(plane, Subset.corrected(changed));
    correct(reports);
  }

  /** Makes one object of two. */
  public Outcome join(List<Integer> rows) {
    if (results.isMovie()) {
      int[] tracks = twoTracks(rows, "join");
      return relink(
          Relinking.join(state.reports, tracks[0], tracks[1]), results.planeOf(rows.get(0)));
    }
    require(supports(Fitter.Correction.JOIN), "these objects cannot be joined");
    require(
        rows.stream().map(results::planeOf).distinct().count() == 1,
        "select two objects on one plane to join; Shift-click adds the second");
    int plane = results.planeOf(rows.get(0));
    List<List<Integer>> objects = objectsOf(plane, rows);
    require(objects.size() == 2, "select exactly two objects to join; Shift-click adds the second");
    PlaneResult report = state.reports.get(plane);
    Polyline joined =
        PlaneEdit.course(report, objects.get(0)).joined(PlaneEdit.course(report, objects.get(1)));
    List<Integer> both = new ArrayList<>(objects.get(0));
    both.addAll(objects.get(1));
    return refit(plane, new PlaneEdit(report, both).add(joined, report.colour(both.get(0), 0)));
  }

  /**
   * Lets each of two tracks of a movie go on as the other did, from a frame on, which counts from
   * 0.
   */
  public Outcome swap(List<Integer> rows, int frame) {
    require(results.isMovie(), "only the tracks of a movie can be swapped");
    int[] tracks = twoTracks(rows, "swap");
    return relink(Relinking.swap(state.reports, tracks[0], tracks[1], frame), frame);
  }

  private int trackOf(int row) {
    return (int) results.table.number(row, Table.TRACK);
  }

  private int[] twoTracks(List<Integer> rows, String verb) {
    int[] tracks = rows.stream().mapToInt(this::trackOf).distinct().toArray();
    require(
        tracks.length == 2,
        "select exactly two tracks to " + verb + "; Shift-click adds the second");
    return tracks;
  }

  /** The outcome has the row of each new track that is nearest to a frame. */
  private Outcome relink(Relinking edit, int frame) {
    List<PlaneResult> linked = MovieTracks.linked(state.reports, edit);
    linked.replaceAll(Subset::corrected);
    advance(new State(linked, state.filter, state.edits + 1));
    List<Integer> rows = new ArrayList<>();
    for (int track : new int[] {edit.first, edit.second}) {
      IntStream.range(0, results.table.rows.size())
          .filter(row -> trackOf(row) == track)
          .boxed()
          .min(Comparator.comparingInt(row -> Math.abs(results.planeOf(row) - frame)))
          .ifPresent(rows::add);
    }
    return new Outcome(rows, rows.size() < (edit.isJoin ? 1 : 2) ? HIDDEN : "");
  }

  /**
   * Makes two objects of one, at its nearest place to a point {x, y}. In a movie, the row becomes
   * the first of a new track.
   */
  public Outcome cut(int row, double[] point) {
    require(supports(Fitter.Correction.CUT), "a line that spans the image cannot be cut");
    int plane = results.planeOf(row);
    if (results.isMovie()) {
      return relink(Relinking.cut(state.reports, trackOf(row), plane), plane);
    }
    PlaneResult report = state.reports.get(plane);
    List<Integer> object = objectsOf(plane, Collections.singletonList(row)).get(0);
    Polyline course = PlaneEdit.course(report, object);
    double place = course.placeOf(PlaneEdit.onView(report, point));
    require(
        Math.min(place, course.length() - place) > 2 * report.width(),
        "that is too near an end to cut");
    return refit(
        plane,
        new PlaneEdit(report, object)
            .add(course.part(0, place), report.colour(object.get(0), 0))
            .add(course.part(place, course.length()), ++lastColour));
  }

  /** Adds the object along a line of points {x, y}. */
  public Outcome add(int plane, double[][] line) {
    require(
        supports(Fitter.Correction.ADD), "a track can be cut, joined or swapped, but not drawn");
    PlaneResult report = state.reports.get(plane);
    Polyline drawn =
        new Polyline(
            Arrays.stream(line)
                .map(point -> PlaneEdit.onView(report, point))
                .collect(Collectors.toList()));
    require(drawn.length() > 2 * report.width(), "that line is too short to fit");
    for (List<Integer> object : report.objects()) {
      require(
          drawn.distanceFrom(PlaneEdit.course(report, object)) > report.width(),
          Collections.disjoint(object, state.filter.rows(report.table))
              ? "there is a " + report.noun + " there already, which the filter hides"
              : "there is a " + report.noun + " there already");
    }
    return refit(plane, new PlaneEdit(report, Collections.emptyList()).add(drawn, ++lastColour));
  }

  private Outcome refit(int plane, PlaneEdit edit) {
    require(state.reports.get(plane).obstacle.isEmpty(), state.reports.get(plane).obstacle);
    correct(plane, edit.fit(fitter));
    List<Integer> shown = state.filter.rows(state.reports.get(plane).table);
    List<Integer> rows =
        IntStream.range(0, shown.size())
            .filter(row -> shown.get(row) >= edit.keptRows())
            .mapToObj(row -> results.rowsBefore(plane) + row)
            .collect(Collectors.toList());
    return new Outcome(
        rows, rows.size() < state.reports.get(plane).count() - edit.keptRows() ? HIDDEN : "");
  }

  /** The objects that shown rows of one plane belong to, as rows among all of that plane's. */
  private List<List<Integer>> objectsOf(int plane, List<Integer> rows) {
    PlaneResult report = state.reports.get(plane);
    List<Integer> shown = state.filter.rows(report.table);
    int before = results.rowsBefore(plane);
    TreeSet<Integer> chosen =
        rows.stream()
            .map(row -> shown.get(row - before))
            .collect(Collectors.toCollection(TreeSet::new));
    return report.objects().stream()
        .filter(object -> !Collections.disjoint(chosen, object))
        .collect(Collectors.toList());
  }

  private static void require(boolean holds, String refusal) {
    if (!holds) {
      throw new IllegalArgumentException(refusal);
    }
  }
}

package gridless.imagej;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of numbers and text under fixed headings, which stay even when there is no row. */
public final class Table {
  /** The name of the table of points along curved objects. */
  public static final String POINTS = "points";

  /**
   * The heading of a detector's scores. Newer columns go after it, so that older ones keep their
   * places.
   */
  static final String SCORE = "Score";

  /** The heading of the number that the rows of one particle or filament share. */
  static final String TRACK = "Track";

  /** The heading of the names of the rows' ROIs. */
  static final String ROI = "ROI";

  public final List<String> headings;

  /** Each cell is a Number or a String. */
  public final List<List<Object>> rows;

  /** Each row has a cell for each heading. */
  public Table(List<String> headings, List<List<Object>> rows) {
    this.headings = Collections.unmodifiableList(headings);
    this.rows = Collections.unmodifiableList(rows);
  }

  /**
   * Builds a table column by column.
   *
   * @param <T> what a row describes
   */
  static final class Builder<T> {
    private final List<T> items;
    private final List<String> headings = new ArrayList<>();
    private final List<List<Object>> rows = new ArrayList<>();

    Builder(List<T> items) {
      this.items = items;
      items.forEach(item -> rows.add(new ArrayList<>()));
    }

    Builder<T> column(String heading, Function<T, Object> cell) {
      headings.add(heading);
      for (int i = 0; i < items.size(); i++) {
        rows.get(i).add(cell.apply(items.get(i)));
      }
      return this;
    }

    /** Adds the columns Label and ID. */
    Builder<T> named(String label) {
      int[] id = {0};
      return column("Label", item -> label).column("ID", item -> ++id[0]);
    }

    /** Adds Label and ID, and the channel, slice and frame. */
    Builder<T> located(Source source) {
      int[] id = {0};
      return located(source, item -> ++id[0]);
    }

    Builder<T> located(Source source, Function<T, Object> id) {
      return column("Label", item -> source.image.getTitle()).column("ID", id).onPlane(source);
    }

    Builder<T> onPlane(Source source) {
      return column("Channel", item -> source.channel)
          .column("Slice", item -> source.slice)
          .column("Frame", item -> source.frame);
    }

    Table build() {
      return new Table(headings, rows);
    }
  }

  public boolean has(String heading) {
    return headings.contains(heading);
  }

  /** A cell, or NaN if there is no such column. */
  public Object cell(int row, String heading) {
    int column = headings.indexOf(heading);
    return column < 0 ? (Object) Double.NaN : rows.get(row).get(column);
  }

  /** A cell's number, or NaN if it has none. */
  public double number(int row, String heading) {
    Object cell = cell(row, heading);
    return cell instanceof Number ? ((Number) cell).doubleValue() : Double.NaN;
  }

  public double[] numbers(String heading) {
    return IntStream.range(0, rows.size()).mapToDouble(row -> number(row, heading)).toArray();
  }

  /** Whether there is such a column, with nothing but numbers in it. */
  public boolean isNumeric(String heading) {
    int column = headings.indexOf(heading);
    return column >= 0 && rows.stream().allMatch(row -> row.get(column) instanceof Number);
  }

  /** The rows of tables, one after the other. A cell that a table lacks is NaN. */
  static Table stacked(List<Table> tables) {
    List<String> all =
        tables.stream().flatMap(t -> t.headings.stream()).distinct().collect(Collectors.toList());
    List<List<Object>> rows = new ArrayList<>();
    tables.forEach(table -> rows.addAll(table.columns(all).rows));
    return new Table(all, rows);
  }

  /** With these columns, in this order. */
  Table columns(List<String> wanted) {
    if (wanted.equals(headings)) {
      return this;
    }
    return new Table(
        wanted,
        IntStream.range(0, rows.size())
            .mapToObj(row -> wanted.stream().map(h -> cell(row, h)).collect(Collectors.toList()))
            .collect(Collectors.toList()));
  }

  /** With one more column, whose cells are given by the row's index. */
  Table with(String heading, IntFunction<Object> cell) {
    List<String> longer = new ArrayList<>(headings);
    longer.add(heading);
    int[] index = {0};
    return changed(longer, row -> row.add(cell.apply(index[0]++)));
  }

  /** With the rows whose indices pass. */
  Table where(IntPredicate kept) {
    return new Table(
        headings,
        IntStream.range(0, rows.size())
            .filter(kept)
            .mapToObj(rows::get)
            .collect(Collectors.toList()));
  }

  /** The columns that refer to objects: ID, or ID1 and ID2. */
  List<String> idColumns() {
    return headings.stream().filter(h -> h.matches("ID\\d?")).collect(Collectors.toList());
  }

  /** With every reference to an object changed. */
  Table renumbered(IntUnaryOperator change) {
    int[] columns = idColumns().stream().mapToInt(headings::indexOf).toArray();
    return changed(
        headings,
        row -> {
          for (int column : columns) {
            row.set(column, change.applyAsInt(((Number) row.get(column)).intValue()));
          }
        });
  }

  /** With this many added to each ID. */
  Table numberedAfter(int count) {
    return count == 0 ? this : renumbered(id -> id + count);
  }

  /** With the column ROI, which names each row by a noun and its ID. It stands before the score. */
  Table withNames(String noun) {
    List<String> longer = new ArrayList<>(headings);
    int place = has(SCORE) ? headings.indexOf(SCORE) : headings.size();
    longer.add(place, ROI);
    return changed(longer, row -> row.add(place, noun + "-" + row.get(headings.indexOf("ID"))));
  }

  private Table changed(List<String> changedHeadings, Consumer<List<Object>> change) {
    List<List<Object>> copies =
        rows.stream().<List<Object>>map(ArrayList::new).collect(Collectors.toList());
    copies.forEach(change);
    return new Table(changedHeadings, copies);
  }

  /** A new ImageJ table with these rows. */
  public ResultsTable toResultsTable() {
    ResultsTable table = new ResultsTable();
    table.setPrecision(5);
    ResultsTables.append(this, table, 5);
    return table;
  }
}

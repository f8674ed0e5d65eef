package gridless.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of numbers and text under fixed headings, which stay even when there is no row. */
public final class Table {
  /** The name of the table of points along curved objects. */
  public static final String POINTS = "points";

  /**
   * The heading of a detector's scores. Newer columns go after it, so that older ones keep their
   * places.
   */
  public static final String SCORE = "Score";

  /** The heading of the probability that an object is whole. */
  public static final String CONFIDENCE = "Confidence";

  /** The heading of the number that the rows of one particle or filament share. */
  public static final String TRACK = "Track";

  /** The heading of the ID of an object that a row is near, and that it outlasts. It may be NaN. */
  static final String NEAREST = "Filament";

  /** The heading of the names of the rows' ROIs. */
  public static final String ROI = "ROI";

  /** Without a column or a row. */
  public static final Table EMPTY = new Table(Collections.emptyList(), Collections.emptyList());

  public final List<String> headings;

  /** Each cell is a Number or a String. */
  public final List<List<Object>> rows;

  private final List<CellList> columns;

  /** Each row has a cell for each heading. */
  public Table(List<String> headings, List<List<Object>> rows) {
    this(
        headings,
        rows.size(),
        column -> CellList.of(rows.size(), row -> rows.get(row).get(column)));
  }

  private Table(List<String> headings, int count, IntFunction<CellList> column) {
    this.headings = Collections.unmodifiableList(headings);
    columns = IntStream.range(0, headings.size()).mapToObj(column).collect(Collectors.toList());
    rows =
        new AbstractList<List<Object>>() {
          @Override
          public List<Object> get(int row) {
            return CellList.view(columns.size(), k -> columns.get(k).get(row));
          }

          @Override
          public int size() {
            return count;
          }
        };
  }

  /**
   * Builds a table column by column.
   *
   * @param <T> what a row describes
   */
  static final class Builder<T> {
    private final List<T> items;
    private final List<String> headings = new ArrayList<>();
    private final List<CellList> columns = new ArrayList<>();

    Builder(List<T> items) {
      this.items = items;
    }

    Builder<T> column(String heading, Function<T, Object> cell) {
      return indexed(heading, row -> cell.apply(items.get(row)));
    }

    /** Adds the columns Label and ID. */
    Builder<T> named(String label) {
      return column("Label", item -> label).indexed("ID", row -> row + 1);
    }

    /** Adds Label and ID, and the channel, slice and frame. */
    Builder<T> located(PlaneLabel plane) {
      return named(plane.title).onPlane(plane);
    }

    Builder<T> located(PlaneLabel plane, Function<T, Object> id) {
      return column("Label", item -> plane.title).column("ID", id).onPlane(plane);
    }

    /** The same without ID. */
    Builder<T> labelled(PlaneLabel plane) {
      return column("Label", item -> plane.title).onPlane(plane);
    }

    private Builder<T> onPlane(PlaneLabel plane) {
      return column("Channel", item -> plane.channel)
          .column("Slice", item -> plane.slice)
          .column("Frame", item -> plane.frame);
    }

    /** Adds a column whose cells are given by the row's index. */
    Builder<T> indexed(String heading, IntFunction<Object> cell) {
      headings.add(heading);
      columns.add(CellList.of(items.size(), cell));
      return this;
    }

    /**
     * Adds X, Y and in a stack Z, each followed by a suffix, for a place in the units' coordinates.
     */
    Builder<T> placed(Units units, String suffix, Function<T, double[]> place) {
      for (int d = 0; d < (units.isStack() ? 3 : 2); d++) {
        int axis = d;
        column("XYZ".charAt(d) + suffix, item -> place.apply(item)[axis]);
      }
      return this;
    }

    /** Adds the columns Unit and TimeUnit. */
    Builder<T> withUnits(Units units) {
      return column("Unit", item -> units.length).column("TimeUnit", item -> units.time);
    }

    Table build() {
      return new Table(headings, items.size(), columns::get);
    }
  }

  public boolean has(String heading) {
    return headings.contains(heading);
  }

  /** A cell, or NaN if there is no such column. */
  public Object cell(int row, String heading) {
    int column = headings.indexOf(heading);
    return column < 0 ? (Object) Double.NaN : columns.get(column).get(row);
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
    return column >= 0 && columns.get(column).stream().allMatch(cell -> cell instanceof Number);
  }

  /** The rows of tables, one after the other. A cell that a table lacks is NaN. */
  public static Table stacked(List<Table> tables) {
    List<String> all =
        tables.stream().flatMap(t -> t.headings.stream()).distinct().collect(Collectors.toList());
    if (tables.size() == 1) {
      return tables.get(0);
    }
    int count = tables.stream().mapToInt(table -> table.rows.size()).sum();
    return new Table(
        all,
        count,
        k -> {
          List<Object> cells = new ArrayList<>(count);
          tables.forEach(table -> cells.addAll(table.column(all.get(k))));
          return CellList.of(count, cells::get);
        });
  }

  private CellList column(String heading) {
    return has(heading)
        ? columns.get(headings.indexOf(heading))
        : CellList.view(rows.size(), row -> Double.NaN);
  }

  /** With these columns, in this order. */
  public Table columns(List<String> wanted) {
    return wanted.equals(headings)
        ? this
        : new Table(wanted, rows.size(), k -> column(wanted.get(k)));
  }

  /** With one more column, whose cells are given by the row's index. */
  public Table with(String heading, IntFunction<Object> cell) {
    return with(headings.size(), heading, cell);
  }

  private Table with(int place, String heading, IntFunction<Object> cell) {
    List<String> longer = new ArrayList<>(headings);
    longer.add(place, heading);
    List<CellList> more = new ArrayList<>(columns);
    more.add(place, CellList.of(rows.size(), cell));
    return new Table(longer, rows.size(), more::get);
  }

  /** With other cells in a column, if there is such a one. */
  public Table replaced(String heading, IntFunction<Object> cell) {
    return new Table(
        headings,
        rows.size(),
        k -> headings.get(k).equals(heading) ? CellList.of(rows.size(), cell) : columns.get(k));
  }

  /** With the rows whose indices pass. */
  public Table where(IntPredicate kept) {
    int[] chosen = IntStream.range(0, rows.size()).filter(kept).toArray();
    return new Table(
        headings,
        chosen.length,
        k -> CellList.of(chosen.length, row -> columns.get(k).get(chosen[row])));
  }

  /** The columns that refer to objects: ID, or ID1 and ID2. */
  public List<String> idColumns() {
    return Stream.of("ID", "ID1", "ID2").filter(this::has).collect(Collectors.toList());
  }

  /** With every reference to an object changed. */
  public Table renumbered(IntUnaryOperator change) {
    List<String> ids = idColumns();
    return new Table(
        headings,
        rows.size(),
        k ->
            ids.contains(headings.get(k)) || headings.get(k).equals(NEAREST)
                ? CellList.of(
                    rows.size(),
                    row -> {
                      double id = ((Number) columns.get(k).get(row)).doubleValue();
                      return Double.isNaN(id) ? (Object) id : (Object) change.applyAsInt((int) id);
                    })
                : columns.get(k));
  }

  /** With these cells in a column, which is added if there is none. */
  public Table set(String heading, IntFunction<Object> cell) {
    return has(heading) ? replaced(heading, cell) : with(heading, cell);
  }

  /** The cells of the columns X, Y and any Z. */
  public double[] place(int row) {
    return place(row, "");
  }

  /** The same for those with a suffix. */
  double[] place(int row, String suffix) {
    double[] place = {
      number(row, "X" + suffix), number(row, "Y" + suffix), number(row, "Z" + suffix)
    };
    return has("Z" + suffix) ? place : Arrays.copyOf(place, 2);
  }

  /** With this many added to each ID. */
  public Table numberedAfter(int count) {
    return count == 0 ? this : renumbered(id -> id + count);
  }

  /** With the column ROI, which names each row by a noun and its ID. It stands before the score. */
  public Table withNames(String noun) {
    return with(
        has(SCORE) ? headings.indexOf(SCORE) : headings.size(),
        ROI,
        row -> noun + "-" + cell(row, "ID"));
  }

  /** A constant as users write it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}

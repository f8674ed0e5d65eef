package gridless.table;

import gridless.numeric.Vectors;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The cells of one column or row of a {@link Table}, in little memory: a table of points has
 * millions of rows.
 */
final class CellList extends AbstractList<Object> {
  private final int size;
  private final IntFunction<Object> cells;

  private CellList(int size, IntFunction<Object> cells) {
    this.size = size;
    this.cells = cells;
  }

  /** Asks for each cell once, in order. */
  static CellList of(int size, IntFunction<Object> cell) {
    Object[] all = new Object[size];
    boolean same = size > 0;
    boolean doubles = true;
    boolean integers = true;
    for (int row = 0; row < size; row++) {
      all[row] = cell.apply(row);
      same &= all[row].equals(all[0]);
      doubles &= all[row] instanceof Double;
      integers &= all[row] instanceof Integer;
    }
    if (same) {
      Object only = all[0];
      return new CellList(size, row -> only);
    }
    if (doubles || integers) {
      double[] numbers = Vectors.map(Arrays.asList(all), number -> ((Number) number).doubleValue());
      return doubles
          ? new CellList(size, row -> numbers[row])
          : new CellList(size, row -> (int) numbers[row]);
    }
    return new CellList(size, row -> all[row]);
  }

  /** A list that asks for each cell whenever it is read. */
  static CellList view(int size, IntFunction<Object> cell) {
    return new CellList(size, cell);
  }

  @Override
  public Object get(int row) {
    if (row < 0 || row >= size) {
      throw new IndexOutOfBoundsException("cell " + row + " of " + size);
    }
    return cells.apply(row);
  }

  @Override
  public int size() {
    return size;
  }
}

package gridless.review.window;

import gridless.imagej.result.ImageResult;
import gridless.review.Columns;
import gridless.review.Listing;
import gridless.table.Rounding;
import java.awt.Color;
import java.awt.Component;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.Icon;
import javax.swing.JTable;
import javax.swing.RowSorter;
import javax.swing.SwingConstants;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;

/**
 * The compact table of a review. Its rows can be sorted, but are spoken of by their first order.
 */
final class ObjectTable {
  final JTable view = new JTable();
  private ImageResult results;
  private Listing listing;
  private List<String> headings = new ArrayList<>();
  private int[] decimals = {};
  private boolean changing;

  private final AbstractTableModel model =
      new AbstractTableModel() {
        @Override
        public int getRowCount() {
          return listing.table.rows.size();
        }

        @Override
        public int getColumnCount() {
          return headings.size();
        }

        @Override
        public String getColumnName(int column) {
          return headings.get(column);
        }

        @Override
        public Class<?> getColumnClass(int column) {
          return listing.table.isNumeric(headings.get(column)) ? Double.class : String.class;
        }

        @Override
        public Object getValueAt(int row, int column) {
          Object cell = listing.table.cell(row, headings.get(column));
          return cell instanceof Number ? (Object) ((Number) cell).doubleValue() : cell;
        }
      };

  /** {@code selected} hears of the user's changes of the selection. */
  ObjectTable(ImageResult first, Runnable selected) {
    results = first;
    listing = new Listing(first, null);
    view.setModel(model);
    view.setAutoCreateRowSorter(true);
    view.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    view.setRowHeight(view.getFontMetrics(view.getFont()).getHeight() + 3);
    view.setDefaultRenderer(Double.class, new Renderer());
    view.setDefaultRenderer(String.class, new Renderer());
    view.getSelectionModel()
        .addListSelectionListener(
            event -> {
              if (!changing) {
                selected.run();
              }
            });
  }

  void show(ImageResult shown) {
    changing = true;
    view.clearSelection();
    results = shown;
    listing = new Listing(shown, listing);
    List<String> wanted = Columns.shown(listing.table);
    decimals = wanted.stream().mapToInt(h -> Rounding.decimals(listing.table, h)).toArray();
    if (wanted.equals(headings)) {
      model.fireTableDataChanged();
    } else {
      headings = wanted;
      view.getRowSorter().setSortKeys(new ArrayList<RowSorter.SortKey>());
      model.fireTableStructureChanged();
    }
    fitColumns();
    changing = false;
  }

  /** Each is as wide as its heading and its longest text, so that no number is cut short. */
  private void fitColumns() {
    FontMetrics metrics = view.getFontMetrics(view.getFont());
    for (int c = 0; c < headings.size(); c++) {
      String longest = "";
      for (int row = 0; row < listing.table.rows.size(); row++) {
        String text = text(row, c);
        longest = text.length() > longest.length() ? text : longest;
      }
      view.getColumnModel()
          .getColumn(view.convertColumnIndexToView(c))
          .setPreferredWidth(
              Math.max(
                  metrics.stringWidth(headings.get(c)) + 20,
                  metrics.stringWidth(longest) + (c == 0 ? 28 : 14)));
    }
  }

  private String text(int row, int column) {
    return Rounding.text(listing.table.cell(row, headings.get(column)), decimals[column]);
  }

  List<Integer> selection() {
    int frame = (results.image.getNFrames() > 1 ? results.image.getT() : results.image.getZ()) - 1;
    return Arrays.stream(view.getSelectedRows())
        .mapToObj(row -> listing.resultRow(view.convertRowIndexToModel(row), frame))
        .collect(Collectors.toList());
  }

  void select(List<Integer> rows) {
    changing = true;
    view.clearSelection();
    for (int row : rows) {
      int shown = view.convertRowIndexToView(listing.listedRow(row));
      view.addRowSelectionInterval(shown, shown);
      view.scrollRectToVisible(view.getCellRect(shown, 0, true));
    }
    changing = false;
  }

  /** Rounds numbers, and puts each object's colour beside its ID. */
  private final class Renderer extends DefaultTableCellRenderer {
    @Override
    public Component getTableCellRendererComponent(
        JTable table, Object value, boolean selected, boolean focused, int row, int column) {
      int r = table.convertRowIndexToModel(row);
      int c = table.convertColumnIndexToModel(column);
      // Swing would read a text that begins with <html> as markup.
      putClientProperty("html.disable", true);
      super.getTableCellRendererComponent(table, text(r, c), selected, false, row, column);
      setHorizontalAlignment(c == 0 ? SwingConstants.LEFT : SwingConstants.RIGHT);
      setIcon(c == 0 ? new Swatch(results.colours.of(listing.firstRow(r))) : null);
      return this;
    }
  }

  private static final class Swatch implements Icon {
    private static final int SIZE = 10;
    private final Color colour;

    Swatch(Color colour) {
      this.colour = colour;
    }

    @Override
    public void paintIcon(Component component, Graphics pen, int x, int y) {
      pen.setColor(colour);
      pen.fillRect(x, y, SIZE, SIZE);
      pen.setColor(Color.GRAY);
      pen.drawRect(x, y, SIZE, SIZE);
    }

    @Override
    public int getIconWidth() {
      return SIZE + 1;
    }

    @Override
    public int getIconHeight() {
      return SIZE + 1;
    }
  }
}

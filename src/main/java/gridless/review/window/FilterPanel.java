package gridless.review.window;

import gridless.review.Histogram;
import gridless.review.Review;
import gridless.table.Filter;
import gridless.table.Rounding;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.GridLayout;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** One column's histogram, with a lower and an upper limit to drag or to type. */
final class FilterPanel {
  private static final Color KEPT = new Color(60, 120, 200);
  private static final Color LIMIT = new Color(220, 80, 30);
  private static final int MARGIN = 4;

  final JPanel view = new JPanel(new BorderLayout(0, 2));
  private final Review review;
  private final Listener listener;
  private final JComboBox<String> column;
  private final JTextField[] fields = {new JTextField(3), new JTextField(3)};
  private final Bars bars = new Bars();
  private Histogram histogram = new Histogram(new double[0]);

  /** The lower and the upper one. */
  private final double[] limits = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};

  /** Hears what the user does. */
  interface Listener {
    boolean isBusy();

    void tryFilter(Filter filter);

    void setFilter(Filter filter);

    void complain(String cause);
  }

  FilterPanel(Review review, List<String> columns, int first, Listener listener) {
    this.review = review;
    this.listener = listener;
    column = new JComboBox<>(columns.toArray(new String[0]));
    column.setSelectedIndex(first);
    column.setPrototypeDisplayValue("Amplitude");
    column.setToolTipText("The column to filter by. The limits of other columns stay in force.");
    column.addActionListener(event -> refresh());
    JPanel typed = new JPanel(new GridLayout(1, 2, 2, 0));
    for (JTextField field : fields) {
      field.setToolTipText((field == fields[0] ? "Lowest" : "Highest") + " value to keep");
      field.putClientProperty(
          "JTextField.placeholderText", field == fields[0] ? "lowest" : "highest");
      field.addActionListener(event -> readFields());
      field.addFocusListener(
          new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
              readFields();
            }
          });
      typed.add(field);
    }
    view.add(column, BorderLayout.NORTH);
    view.add(bars, BorderLayout.CENTER);
    view.add(typed, BorderLayout.SOUTH);
  }

  private String name() {
    return column.getItemAt(column.getSelectedIndex());
  }

  void refresh() {
    histogram = new Histogram(review.values(name()));
    limits[0] = review.filter().low(name());
    limits[1] = review.filter().high(name());
    showLimits();
  }

  private void showLimits() {
    for (int side = 0; side < 2; side++) {
      fields[side].setText(text(side));
    }
    bars.repaint();
  }

  private String text(int side) {
    return Double.isFinite(limits[side]) ? Rounding.toDigits(limits[side], 12) : "";
  }

  private Filter filter() {
    return review.filter().with(name(), limits[0], limits[1]);
  }

  private void readFields() {
    String low = fields[0].getText().trim();
    String high = fields[1].getText().trim();
    if (listener.isBusy() || (low.equals(text(0)) && high.equals(text(1)))) {
      return;
    }
    try {
      listener.setFilter(review.filter().withTyped(name(), low, high));
    } catch (IllegalArgumentException refusal) {
      listener.complain(String.valueOf(refusal.getMessage()));
    }
  }

  private final class Bars extends JComponent {
    /** Which limit is being dragged, or -1. */
    private int dragged = -1;

    Bars() {
      setPreferredSize(new Dimension(120, 58));
      setToolTipText("Drag the limits in from either side");
      MouseAdapter mouse =
          new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
              int x = event.getX();
              boolean lower = Math.abs(x - x(0)) < Math.abs(x - x(1)) || x < x(0);
              dragged = listener.isBusy() ? -1 : lower ? 0 : 1;
              mouseDragged(event);
            }

            @Override
            public void mouseDragged(MouseEvent event) {
              if (dragged >= 0) {
                drag((event.getX() - MARGIN) / (getWidth() - 2.0 * MARGIN));
              }
            }

            @Override
            public void mouseReleased(MouseEvent event) {
              if (dragged >= 0) {
                dragged = -1;
                listener.setFilter(filter());
              }
            }
          };
      addMouseListener(mouse);
      addMouseMotionListener(mouse);
    }

    private void drag(double place) {
      double limit =
          histogram.limitAt(dragged == 0 ? Math.min(0.999, place) : Math.max(0.001, place));
      limits[dragged] = dragged == 0 ? Math.min(limit, limits[1]) : Math.max(limit, limits[0]);
      showLimits();
      listener.tryFilter(filter());
    }

    private int x(int side) {
      return MARGIN + (int) Math.round(histogram.placeOf(limits[side]) * (getWidth() - 2 * MARGIN));
    }

    @Override
    protected void paintComponent(Graphics pen) {
      pen.setFont(getFont().deriveFont(10f));
      int floor = getHeight() - pen.getFontMetrics().getHeight();
      int wide = getWidth() - 2 * MARGIN;
      pen.setColor(Color.WHITE);
      pen.fillRect(MARGIN, 0, wide, floor);
      int[] counts = histogram.counts();
      int most = Math.max(1, Arrays.stream(counts).max().orElse(1));
      for (int k = 0; k < counts.length; k++) {
        int from = MARGIN + wide * k / counts.length;
        int to = MARGIN + wide * (k + 1) / counts.length;
        int height = (int) Math.ceil((floor - 3.0) * counts[k] / most);
        for (int x = from; x < to - 1; x++) {
          pen.setColor(x >= x(0) && x <= x(1) ? KEPT : Color.LIGHT_GRAY);
          pen.fillRect(x, floor - height, 1, height);
        }
      }
      pen.setColor(LIMIT);
      for (int side = 0; side < 2; side++) {
        pen.fillRect(x(side) - 1, 0, 2, floor);
        pen.fillRoundRect(x(side) - 4, floor / 2 - 7, 8, 14, 4, 4);
      }
      pen.setColor(getForeground());
      int base = getHeight() - pen.getFontMetrics().getDescent();
      pen.drawString(histogram.least, MARGIN, base);
      pen.drawString(
          histogram.most, MARGIN + wide - pen.getFontMetrics().stringWidth(histogram.most), base);
    }
  }
}

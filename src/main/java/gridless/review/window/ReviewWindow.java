package gridless.review.window;

import gridless.imagej.Windows;
import gridless.imagej.display.Highlighter;
import gridless.imagej.result.ImageResult;
import gridless.review.Columns;
import gridless.review.Fitter.Correction;
import gridless.review.Listing;
import gridless.review.Picking;
import gridless.review.Review;
import gridless.review.window.ReviewActions.Tool;
import gridless.table.Filter;
import gridless.table.Table;
import gridless.table.TrackTables;
import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.KeyStroke;
import javax.swing.WindowConstants;

/**
 * The window in which a result is judged, filtered and corrected. It is used on the Swing thread.
 */
public final class ReviewWindow implements ImageListener {
  /** The colour of a refusal. */
  public static final Color ALERT = new Color(200, 30, 30);

  private static final String HINT = "Click an object or its row; Shift-click adds another.";

  /** The summary takes up to twice as many from the table, before it has to be scrolled. */
  private static final int SUMMARY_ROWS = 4;

  private final JFrame frame = new JFrame();
  private final Review review;
  private final ImagePlus image;
  private final ReviewActions actions;
  private final ObjectTable table;
  private final List<FilterPanel> filters = new ArrayList<>();
  private final JTextArea summary = Widgets.text(SUMMARY_ROWS);
  private final JTextArea status = Widgets.text(2);
  private final JTextArea limits = Widgets.text(1);
  private final JComboBox<String> colour = new JComboBox<>();
  private final JLabel legend = new JLabel();
  private final Map<Tool, JToggleButton> tools = new EnumMap<>(Tool.class);

  /** Each control, with when it can be used. */
  private final Map<JComponent, BooleanSupplier> controls = new LinkedHashMap<>();

  /** Opens it beside the image. */
  public ReviewWindow(Review review, Host host) {
    this.review = review;
    image = review.results().image;
    table = new ObjectTable(review.results(), this::mark);
    actions = new ReviewActions(this, review, host);
    JScrollPane rows = new JScrollPane(table.view);
    rows.setPreferredSize(new Dimension(440, 215));
    JScrollPane heading = Widgets.growing(summary, 2 * SUMMARY_ROWS);
    heading.setBorder(BorderFactory.createEmptyBorder());
    JPanel content = new JPanel(new BorderLayout(0, 4));
    content.setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
    content.add(heading, BorderLayout.NORTH);
    content.add(rows, BorderLayout.CENTER);
    content.add(controls(host), BorderLayout.SOUTH);
    bindKeys(content);
    Widgets.shrink(content);
    Widgets.brand(frame);
    frame.setTitle("Gridless Review: " + image.getTitle());
    frame.setContentPane(content);
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            if (!actions.isBusy()) {
              close();
            }
          }
        });
    frame.pack();
    refresh();
    say("", false);
    Windows.arrange(frame, image);
    if (review.hasEdges() && !review.results().table.rows.isEmpty()) {
      actions.plot.open(review.results(), selection());
    }
    frame.setVisible(true);
    table.view.requestFocusInWindow();
    WindowManager.addWindow(frame);
    ImagePlus.addImageListener(this);
  }

  private JPanel edits() {
    JPanel edits = new JPanel(new GridLayout(1, 0, 3, 0));
    boolean isMovie = review.results().isMovie();
    BooleanSupplier chosen = () -> !selection().isEmpty();
    edits.add(button("Delete", "Remove the selected objects", actions::delete, chosen));
    edits.add(
        button(
            "Join",
            "Make one of the two selected objects",
            actions::join,
            () -> review.supports(Correction.JOIN) && chosen.getAsBoolean()));
    edits.add(
        button(
            tool(Tool.CUT, "Cut"),
            isMovie
                ? "Then click a filament in the frame that is to begin a new track"
                : "Then click where to cut an object",
            () -> actions.toggle(Tool.CUT),
            () -> review.supports(Correction.CUT)));
    edits.add(
        isMovie
            ? button(
                "Swap",
                "Exchange the two selected tracks, from the frame on view on",
                actions::swap,
                chosen)
            : button(
                tool(Tool.ADD, "Add"),
                "Then drag along a missed object",
                actions::add,
                () -> review.supports(Correction.ADD)));
    if (review.hasLabels()) {
      Runnable drag = () -> actions.toggle(Tool.BOUNDARY);
      edits.add(
          button(
              tool(Tool.BOUNDARY, "Tract"),
              "Then drag the end of a tract; colour by tract to see them",
              drag,
              () -> true));
    } else if (review.hasGraph()) {
      edits.add(
          button(
              tool(Tool.SOMA, "Soma"),
              "Then click to add or remove a soma",
              () -> actions.toggle(Tool.SOMA),
              () -> true));
    } else if (isMovie || review.hasEdges()) {
      edits.add(
          button(
              tool(Tool.PHASE, "Phase"),
              "Then drag the end of a phase, on the plot" + (isMovie ? "" : " or on the kymograph"),
              () -> actions.toggle(Tool.PHASE),
              () ->
                  !review
                      .results()
                      .extras
                      .getOrDefault(TrackTables.PHASES, Table.EMPTY)
                      .rows
                      .isEmpty()));
    }
    edits.add(button("Undo", "Take back the last change", actions::undo, review::canUndo));
    edits.add(button("Redo", "Make it again", actions::redo, review::canRedo));
    return edits;
  }

  private JComponent controls(Host host) {
    JPanel histograms = new JPanel(new GridLayout(1, 0, 6, 0));
    List<String> columns = Columns.filterable(new Listing(review.results(), null).table);
    for (int k = 0; k < Math.min(3, columns.size()); k++) {
      filters.add(new FilterPanel(review, columns, k, actions));
      histograms.add(filters.get(k).view);
    }
    JPanel filter = new JPanel(new BorderLayout());
    filter.add(limits, BorderLayout.CENTER);
    Runnable clear = () -> actions.setFilter(Filter.NONE);
    filter.add(button("Clear", "Remove all limits", clear, this::isFiltered), BorderLayout.EAST);
    JPanel files = new JPanel(new GridLayout(1, 0, 3, 0));
    BooleanSupplier more = () -> !review.results().extras.isEmpty();
    files.add(button("More tables", "Show the further tables", actions::showTables, more));
    if (review.hasGraph()) {
      JButton graph = new JButton("Graph...");
      files.add(
          button(
              graph,
              "Show a table of the graph, or the Sholl plot",
              () -> actions.showGraphMenu(graph),
              () -> true));
    }
    Runnable batch = actions::batch;
    files.add(button("Batch...", "Use these settings and limits on a folder", batch, () -> true));
    files.add(button("Save...", "Write the result files", actions::save, () -> true));
    Box box = Box.createVerticalBox();
    for (JComponent part :
        new JComponent[] {edits(), status, histograms, filter, colours(host), files}) {
      box.add(Box.createVerticalStrut(3));
      box.add(part);
    }
    return box;
  }

  private JToggleButton tool(Tool tool, String label) {
    return tools.computeIfAbsent(tool, key -> new JToggleButton(label));
  }

  private JPanel colours(Host host) {
    host.colourings().forEach(colour::addItem);
    colour.setSelectedItem(review.colouring());
    colour.addActionListener(
        event -> {
          if (!review.colouring().equals(colour.getSelectedItem())) {
            actions.colour(String.valueOf(colour.getSelectedItem()));
          }
        });
    legend.setPreferredSize(new Dimension(160, 38));
    JPanel panel = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    panel.add(new JLabel("Colour by"));
    panel.add(colour);
    panel.add(legend);
    return panel;
  }

  private AbstractButton button(String label, String tip, Runnable action, BooleanSupplier usable) {
    return button(new JButton(label), tip, action, usable);
  }

  private AbstractButton button(
      AbstractButton button, String tip, Runnable action, BooleanSupplier usable) {
    controls.put(button, usable);
    button.setFocusable(false);
    button.setMargin(new Insets(2, 6, 2, 6));
    return Widgets.button(button, tip, action);
  }

  private void bindKeys(JComponent content) {
    int command = IJ.isMacOSX() ? InputEvent.META_DOWN_MASK : InputEvent.CTRL_DOWN_MASK;
    Widgets.bind(table.view, KeyStroke.getKeyStroke(KeyEvent.VK_DELETE, 0), actions::delete);
    Widgets.bind(table.view, KeyStroke.getKeyStroke(KeyEvent.VK_BACK_SPACE, 0), actions::delete);
    Widgets.bind(content, KeyStroke.getKeyStroke(KeyEvent.VK_Z, command), actions::undo);
    Widgets.bind(content, KeyStroke.getKeyStroke(KeyEvent.VK_Y, command), actions::redo);
    Runnable escape =
        () -> {
          if (actions.isBusy()) {
            IJ.setKeyDown(KeyEvent.VK_ESCAPE);
          } else {
            actions.choose(Tool.SELECT);
          }
        };
    Widgets.bind(content, KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0), escape);
    Widgets.bind(table.view, KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0), escape);
  }

  private boolean isFiltered() {
    return !review.filter().toString().isEmpty();
  }

  /** Shows the review as it now is. */
  void refresh() {
    show(review.results(), review.summary());
    filters.forEach(FilterPanel::refresh);
    colour.setSelectedItem(review.colouring());
    limits.setText(
        isFiltered() ? "Filter: " + review.filter() : "No filter. Drag a limit to set one.");
    actions.mouse.attach();
  }

  void show(ImageResult results, String text) {
    table.show(results);
    String plane =
        results.reports.size() == 1 ? "" : ". First plane: " + results.reports.get(0).summary();
    summary.setText(text + plane + ". " + Columns.units(results.table));
    summary.setCaretPosition(0);
    frame.getContentPane().revalidate();
    legend.setIcon(results.colours.legend().map(key -> new ImageIcon(key.image())).orElse(null));
  }

  /** Tells the user; an empty message gives way to a hint. */
  public void say(String message, boolean alert) {
    status.setText(message.isEmpty() ? HINT : message);
    status.setForeground(alert ? ALERT : summary.getForeground());
    tools.forEach((tool, button) -> button.setSelected(actions.tool() == tool));
    enableControls();
  }

  private void enableControls() {
    controls.forEach(
        (control, usable) -> control.setEnabled(!actions.isBusy() && usable.getAsBoolean()));
  }

  boolean confirm(String question) {
    return JOptionPane.showConfirmDialog(
            frame, question, "Gridless Review", JOptionPane.OK_CANCEL_OPTION)
        == JOptionPane.OK_OPTION;
  }

  List<Integer> selection() {
    return table.selection();
  }

  void select(List<Integer> rows) {
    table.select(rows);
    mark();
  }

  private void mark() {
    if (!actions.isBusy()) {
      Highlighter.mark(review.results(), Picking.wholeObjects(review.results(), selection()));
      actions.plot.follow(review.results(), selection());
      enableControls();
    }
  }

  public boolean isOpen() {
    return frame.isDisplayable();
  }

  /** The overlay and the tables stay as they are. */
  public void close() {
    ImagePlus.removeImageListener(this);
    actions.plot.close();
    actions.mouse.detach();
    Highlighter.mark(review.results(), Collections.emptyList());
    WindowManager.removeWindow(frame);
    frame.dispose();
  }

  @Override
  public void imageClosed(ImagePlus closed) {
    if (closed.equals(image)) {
      EventQueue.invokeLater(
          () -> {
            // A macro that closes all images would hang if the plot were closed from here too.
            actions.plot.release();
            close();
          });
    }
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageUpdated(ImagePlus updated) {
    if (updated.equals(image)) {
      EventQueue.invokeLater(
          () -> {
            if (isOpen()) {
              actions.mouse.attach();
            }
          });
    }
  }
}

package gridless.command.dialog;

import gridless.command.DetectorCommand;
import gridless.command.Key;
import gridless.imagej.Windows;
import gridless.io.Failure;
import gridless.review.window.ReviewWindow;
import gridless.review.window.Widgets;
import ij.IJ;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;

/**
 * The dialog of any command, made from its settings. It stands beside the image, which can be
 * zoomed and scrolled meanwhile, and it closes on OK only if the settings can be used.
 */
final class SettingsDialog {
  private final Form form;
  private final JDialog dialog;
  private final CompletableFuture<Boolean> answer;
  private final List<SettingField> fields = new ArrayList<>();
  private final List<String> places;
  private final JTabbedPane tabs = new JTabbedPane();
  private final JTextArea status = Widgets.text(3);
  private final JCheckBox previewed = new JCheckBox("Preview");
  private final Preview preview = new Preview(this::say);

  private SettingsDialog(@Nullable Window owner, Form form, CompletableFuture<Boolean> answer) {
    this.form = form;
    this.answer = answer;
    dialog = new JDialog(owner, form.title());
    places = form.keys.stream().map(Key::place).distinct().collect(Collectors.toList());
  }

  /**
   * Waits for the user, and returns whether OK was pressed. It is not for the Swing thread.
   *
   * @param complaint why the last try failed; empty at first
   */
  static boolean ask(Form form, String complaint) {
    CompletableFuture<Boolean> answer = new CompletableFuture<>();
    EventQueue.invokeLater(
        () -> {
          try {
            SettingsDialog settings = new SettingsDialog(null, form, answer).build();
            Windows.beside(settings.dialog, form.image);
            settings.dialog.setVisible(true);
            settings.fields.get(0).focus();
            if (!complaint.isEmpty()) {
              IJ.showStatus("");
              settings.refuse(complaint);
            }
          } catch (RuntimeException failure) {
            answer.completeExceptionally(failure);
          }
        });
    return answer.join();
  }

  /** The same on top of another dialog, from the Swing thread. */
  static boolean askWithin(Component parent, Form form) {
    CompletableFuture<Boolean> answer = new CompletableFuture<>();
    JDialog dialog =
        new SettingsDialog(SwingUtilities.getWindowAncestor(parent), form, answer).build().dialog;
    dialog.setModalityType(Dialog.ModalityType.APPLICATION_MODAL);
    dialog.setLocationRelativeTo(parent);
    dialog.setVisible(true);
    return answer.getNow(false);
  }

  private SettingsDialog build() {
    JPanel content = new JPanel(new BorderLayout(0, 4));
    content.setBorder(BorderFactory.createEmptyBorder(6, 8, 8, 8));
    if (places.size() == 1) {
      content.add(page(places.get(0)), BorderLayout.NORTH);
    } else {
      places.forEach(place -> tabs.addTab("", page(place)));
      content.add(tabs, BorderLayout.NORTH);
    }
    content.add(status, BorderLayout.CENTER);
    content.add(buttons(), BorderLayout.SOUTH);
    Widgets.bind(content, KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0), () -> close(false));
    Widgets.shrink(content);
    Widgets.brand(dialog);
    dialog.setContentPane(content);
    dialog.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    dialog.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            close(false);
          }
        });
    changed();
    dialog.pack();
    // Labels get wider when they turn bold.
    dialog.setSize(dialog.getWidth() + 30, dialog.getHeight());
    return this;
  }

  private JPanel page(String place) {
    JPanel grid = new JPanel(new GridBagLayout());
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(2, 4, 2, 4);
    cell.gridy = 0;
    for (Key key : form.keys) {
      if (key.place().equals(place)) {
        // A field's text cannot be set while it reports a change.
        SettingField field =
            new SettingField(key, form, () -> EventQueue.invokeLater(this::changed));
        fields.add(field);
        cell.anchor = GridBagConstraints.EAST;
        cell.fill = GridBagConstraints.NONE;
        cell.weightx = 0;
        grid.add(field.label, cell);
        cell.fill = GridBagConstraints.HORIZONTAL;
        cell.weightx = 1;
        grid.add(field.view, cell);
        cell.gridy++;
      }
    }
    JPanel page = new JPanel(new BorderLayout());
    page.setBorder(BorderFactory.createEmptyBorder(4, 0, 0, 0));
    page.add(grid, BorderLayout.NORTH);
    return page;
  }

  private JComponent buttons() {
    Runnable reset =
        () -> {
          form.reset();
          changed();
        };
    JButton ok = Widgets.button(new JButton("OK"), "Run with these settings", this::accept);
    Box row = Box.createHorizontalBox();
    row.add(
        Widgets.button(new JButton("Help"), "Explain the settings", () -> Help.show(dialog, form)));
    row.add(Box.createHorizontalStrut(4));
    row.add(Widgets.button(new JButton("Defaults"), "Set all settings back", reset));
    row.add(Box.createHorizontalStrut(8));
    if (form.hasPreview()) {
      row.add(
          Widgets.button(previewed, "Search the plane on view after each change", this::changed));
    }
    row.add(Box.createHorizontalGlue());
    row.add(Box.createHorizontalStrut(8));
    row.add(Widgets.button(new JButton("Cancel"), "Leave without a run", () -> close(false)));
    row.add(Box.createHorizontalStrut(4));
    row.add(ok);
    dialog.getRootPane().setDefaultButton(ok);
    return row;
  }

  private void changed() {
    if (answer.isDone()) {
      return;
    }
    fields.forEach(SettingField::show);
    for (int k = 0; k < tabs.getTabCount(); k++) {
      String place = places.get(k);
      long count =
          form.keys.stream()
              .filter(key -> key.place().equals(place) && form.isChanged(key))
              .count();
      String name = place.isEmpty() ? "Search" : place.equals(Key.DISPLAY) ? "Output" : "Advanced";
      tabs.setTitleAt(k, name + (count == 0 ? "" : " (" + count + " changed)"));
    }
    preview.stop();
    say(form.plugin().description());
    if (previewed.isSelected()) {
      try {
        DetectorCommand command = (DetectorCommand) form.read();
        command.image = form.image;
        command.planes = "current";
        command.show = "nothing";
        preview.start(command);
      } catch (IllegalArgumentException refusal) {
        alert(Failure.describe(refusal));
      }
    }
  }

  private void accept() {
    try {
      form.read();
      close(true);
    } catch (IllegalArgumentException refusal) {
      refuse(Failure.describe(refusal));
    }
  }

  /** Says why, and goes to the setting. */
  private void refuse(String cause) {
    alert(cause);
    form.culprit(cause)
        .ifPresent(
            key -> {
              if (tabs.getTabCount() > 0) {
                tabs.setSelectedIndex(places.indexOf(key.place()));
              }
              fields.stream().filter(field -> field.key.equals(key)).forEach(SettingField::focus);
            });
  }

  private void say(String message) {
    status.setForeground(previewed.getForeground());
    status.setText(message);
  }

  private void alert(String cause) {
    status.setForeground(ReviewWindow.ALERT);
    status.setText(form.reworded(cause));
    // A long refusal must be read to its end.
    int lacking = status.getPreferredSize().height - status.getHeight();
    if (lacking > 0 && dialog.isShowing()) {
      dialog.setSize(dialog.getWidth(), dialog.getHeight() + lacking);
    }
  }

  private void close(boolean accepted) {
    preview.stop();
    dialog.dispose();
    answer.complete(accepted);
  }
}

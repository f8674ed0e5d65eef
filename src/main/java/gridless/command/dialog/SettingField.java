package gridless.command.dialog;

import gridless.command.BatchCommand;
import gridless.command.GridlessCommand;
import gridless.command.Key;
import gridless.command.MacroOptions;
import gridless.review.window.Widgets;
import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.Font;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;

/** One row of a dialog: a setting's label, and the control that suits its type. */
final class SettingField {
  final Key key;
  final JLabel label;
  final JPanel view = new JPanel(new BorderLayout(3, 0));
  private final Form form;
  private final Runnable changed;
  private final JComponent control;
  private final Consumer<String> display;
  private boolean showing;

  /** {@code changed} hears of each change that the user makes. */
  SettingField(Key key, Form form, Runnable changed) {
    this.key = key;
    this.form = form;
    this.changed = changed;
    label = new JLabel(key.label());
    if (key.isSwitch()) {
      JCheckBox box = new JCheckBox();
      box.addActionListener(event -> typed(String.valueOf(box.isSelected())));
      display = text -> box.setSelected(text.equals("true"));
      control = box;
    } else if (key.choices().isEmpty()) {
      JTextField field = new JTextField(key.isFile() ? 22 : 11);
      display =
          text -> {
            if (!field.getText().equals(text)) {
              field.setText(text);
            }
          };
      control = field;
      listen(field);
    } else {
      JComboBox<String> list = new JComboBox<>(Form.choices(key).toArray(new String[0]));
      list.setMaximumRowCount(16);
      list.addActionListener(event -> typed(String.valueOf(list.getSelectedItem())));
      display = list::setSelectedItem;
      control = list;
    }
    String tip = "<html><div style='width:260px'>" + Help.escaped(key.description());
    label.setToolTipText(tip);
    label.setLabelFor(control);
    control.setToolTipText(tip);
    view.add(control, BorderLayout.CENTER);
    if (key.isFile()) {
      view.add(Widgets.button(new JButton("Browse..."), tip, this::browse), BorderLayout.EAST);
    } else if (key.name().equals(BatchCommand.OPTIONS)) {
      view.add(Widgets.button(new JButton("Choose..."), tip, this::choose), BorderLayout.EAST);
    }
  }

  private void listen(JTextField field) {
    field
        .getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                typed(field.getText());
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                typed(field.getText());
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
    field.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            if (key.zero().filter(field.getText()::equals).isPresent()) {
              EventQueue.invokeLater(field::selectAll);
            }
          }

          @Override
          public void focusLost(FocusEvent event) {
            if (!form.isChanged(key)) {
              key.zero().ifPresent(field::setText);
            }
          }
        });
  }

  private void typed(String text) {
    if (!showing && !text.equals(form.text(key))) {
      form.set(key, text);
      changed.run();
    }
  }

  private void browse() {
    String path =
        key.isFolder()
            ? new DirectoryChooser(key.label()).getDirectory()
            : new OpenDialog(key.label()).getPath();
    if (path != null) {
      typed(path);
    }
  }

  /** Opens the dialog of the batch's command. */
  private void choose() {
    String word = form.key(BatchCommand.COMMAND).map(form::text).orElse("");
    GridlessCommand command;
    try {
      command = BatchCommand.named(word, form.text(key));
    } catch (IllegalArgumentException mistyped) {
      command = BatchCommand.named(word, "");
    }
    Form inner = new Form(command, Key.forFiles(command.getClass()), null);
    if (SettingsDialog.askWithin(view, inner)) {
      typed(MacroOptions.write(inner.read(), inner.keys));
    }
  }

  /** Shows the form's text. A setting that is not at its default gets a bold label. */
  void show() {
    showing = true;
    display.accept(form.text(key));
    showing = false;
    label.setFont(label.getFont().deriveFont(form.isChanged(key) ? Font.BOLD : Font.PLAIN));
  }

  void focus() {
    control.requestFocusInWindow();
  }
}

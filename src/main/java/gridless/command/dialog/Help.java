package gridless.command.dialog;

import gridless.command.Key;
import java.awt.Component;
import java.awt.Dimension;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JOptionPane;
import javax.swing.JScrollPane;

/** What a dialog's Help button shows: all its settings explained, without a network. */
final class Help {
  private static final String STEPS =
      "<p>The defaults usually do. Tick <b>Preview</b> to see what they find, and press OK. In the"
          + " review window that then opens, filter out false objects, correct wrong ones and"
          + " save.</p><p>If faint objects are missed, raise <b>Sensitivity</b> to about 1.3.</p>";

  private Help() {}

  static String of(Form form) {
    StringBuilder text = new StringBuilder("<html><body style='font-family:sans-serif'><p>");
    text.append(escaped(form.plugin().description())).append("</p>");
    text.append(form.hasPreview() ? STEPS : "");
    for (Key key : form.keys) {
      text.append("<p><b>")
          .append(escaped(key.label()))
          .append("</b> <font color=gray>(in macros: ");
      text.append(key.name());
      key.zero().ifPresent(word -> text.append("; 0 is \"").append(escaped(word)).append('"'));
      text.append(")</font><br>").append(escaped(key.description())).append("</p>");
    }
    return text.toString();
  }

  static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  static void show(Component parent, Form form) {
    JEditorPane page = new JEditorPane("text/html", of(form));
    page.setEditable(false);
    page.setCaretPosition(0);
    JScrollPane scroll = new JScrollPane(page);
    scroll.setPreferredSize(new Dimension(480, 420));
    JDialog dialog = new JOptionPane(scroll).createDialog(parent, form.plugin().label() + " Help");
    dialog.setModal(false);
    dialog.setResizable(true);
    dialog.setVisible(true);
  }
}

package gridless.review.window;

import ij.IJ;
import ij.Prefs;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Insets;
import java.awt.Window;
import java.awt.event.ActionEvent;
import javax.swing.AbstractAction;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.UIManager;

/** What the dialogs and the review window are made of. */
public final class Widgets {
  private Widgets() {}

  /** Gives a button its tooltip and its action. */
  public static <B extends AbstractButton> B button(B button, String tip, Runnable action) {
    button.setToolTipText(tip);
    button.addActionListener(event -> action.run());
    return button;
  }

  /** Wrapping plain text, which never takes a user's words for markup. */
  public static JTextArea text(int rows) {
    JTextArea area = new JTextArea(rows, 1);
    area.setEditable(false);
    area.setFocusable(false);
    area.setOpaque(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setMargin(new Insets(0, 0, 0, 0));
    area.setFont(UIManager.getFont("Label.font").deriveFont(Font.PLAIN));
    return area;
  }

  /** A pane that is as high as its wrapped text, from the text's own rows up to so many. */
  static JScrollPane growing(JTextArea text, int mostRows) {
    return new JScrollPane(text) {
      @Override
      public Dimension getPreferredSize() {
        Dimension size = super.getPreferredSize();
        if (text.getWidth() > 0) {
          int row = text.getFontMetrics(text.getFont()).getHeight();
          size.height +=
              Math.min(text.getPreferredSize().height, mostRows * row)
                  - text.getPreferredScrollableViewportSize().height;
        }
        return size;
      }
    };
  }

  /** Makes a key act anywhere in a component. */
  public static void bind(JComponent component, KeyStroke key, Runnable action) {
    component.getInputMap(JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT).put(key, key);
    component
        .getActionMap()
        .put(
            key,
            new AbstractAction() {
              @Override
              public void actionPerformed(ActionEvent event) {
                action.run();
              }
            });
  }

  /** Gives all parts the size of type of ImageJ's own dialogs, which follows its GUI scale. */
  public static void shrink(Component component) {
    Font font = component.getFont();
    if (font != null) {
      float size = (float) (12 * Prefs.getGuiScale());
      component.setFont(font.deriveFont(Math.min(size, font.getSize2D())));
    }
    if (component instanceof Container) {
      for (Component part : ((Container) component).getComponents()) {
        shrink(part);
      }
    }
  }

  /** Gives a window ImageJ's icon. */
  public static void brand(Window window) {
    if (IJ.getInstance() != null) {
      window.setIconImage(IJ.getInstance().getIconImage());
    }
  }
}

package gridless.imagej.result;

import gridless.imagej.Shapes;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;

/** A bar of colours, with what they stand for. */
public final class Legend {
  /** The owner of a legend in an overlay, which has at most one. */
  static final String OWNER = "legend";

  private static final int WIDTH = 160;
  private static final int HEIGHT = 38;
  private static final int MARGIN = 4;

  final String title;
  private final List<Color> colours;

  /** At the left end, the middle and the right end. */
  final List<String> labels;

  Legend(String title, List<Color> colours, List<String> labels) {
    this.title = title;
    this.colours = colours;
    this.labels = labels;
  }

  public BufferedImage image() {
    return image(1);
  }

  /** In the bottom left corner, a quarter of the image wide if it can then be read. */
  Roi roi(ImagePlus image) {
    BufferedImage drawn = image(Math.max(0.6, image.getWidth() / 4.0 / WIDTH));
    Roi roi = new ImageRoi(0, image.getHeight() - drawn.getHeight(), drawn);
    roi.setName(OWNER);
    roi.setProperty(Shapes.OWNER, OWNER);
    return roi;
  }

  private BufferedImage image(double scale) {
    BufferedImage image =
        new BufferedImage(
            (int) (scale * WIDTH), (int) (scale * HEIGHT), BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.scale(scale, scale);
    int bar = WIDTH - 2 * MARGIN;
    for (int k = 0; k < colours.size(); k++) {
      int from = bar * k / colours.size();
      pen.setColor(colours.get(k));
      pen.fillRect(MARGIN + from, 15, bar - from, 9);
    }
    try {
      pen.setRenderingHint(
          RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
      // Rounded widths would run a small legend's words together.
      pen.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      pen.setColor(Color.WHITE);
      pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 11));
      pen.drawString(title, MARGIN, 12);
      for (int k = 0; k < labels.size(); k++) {
        int room = bar - pen.getFontMetrics().stringWidth(labels.get(k));
        pen.drawString(labels.get(k), MARGIN + room * k / (labels.size() - 1), 35);
      }
    } catch (InternalError | LinkageError noFonts) {
      throw new IllegalArgumentException(
          "a legend needs a font, and Java finds none; install one, or colour by object", noFonts);
    } finally {
      pen.dispose();
    }
    return image;
  }
}

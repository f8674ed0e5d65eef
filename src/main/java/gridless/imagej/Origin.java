package gridless.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.Optional;
import java.util.UUID;

/**
 * Ties a ROI in the manager to the image that it was found on. A title cannot: two files may share
 * one, and an image may be renamed. An image is the same if its window is, or the plane itself.
 */
public final class Origin {
  private static final String TITLE = "gridless.image";
  private static final String WINDOW = "gridless.window";
  private static final String CONTENT = "gridless.content";

  private final String title;
  private final String window;
  private final String content;

  public Origin(Source source) {
    ImagePlus image = source.image;
    title = image.getTitle();
    synchronized (image) {
      if (image.getProperty(WINDOW) == null) {
        image.setProperty(WINDOW, UUID.randomUUID().toString());
      }
      window = image.getProperty(WINDOW).toString();
    }
    long hash = image.getWidth();
    for (float value : source.values()) {
      hash = 1_000_003 * hash + Float.hashCode(value);
    }
    content = Long.toHexString(hash);
  }

  /** A digest of the plane's pixels. */
  public String content() {
    return content;
  }

  public void mark(Roi roi) {
    roi.setProperty(TITLE, title);
    roi.setProperty(WINDOW, window);
    roi.setProperty(CONTENT, content);
  }

  public boolean gave(Roi roi) {
    return window.equals(roi.getProperty(WINDOW)) || content.equals(roi.getProperty(CONTENT));
  }

  /** Whether both are one window, or one plane under one title. */
  public boolean isSame(Origin other) {
    return window.equals(other.window)
        || (content.equals(other.content) && title.equals(other.title));
  }

  /** The title of the other image that a ROI was found on, if it was. */
  public Optional<String> other(Roi roi) {
    return gave(roi) ? Optional.empty() : Optional.ofNullable(roi.getProperty(TITLE));
  }
}

package gridless.imagej;

import gridless.BackgroundModel;
import gridless.Detection;
import gridless.StopReason;
import gridless.StraightObject;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One plane's results as ImageJ users want them: a table, ROIs and a line of text. */
public final class Report {
  /** The ROI property that tells a command's overlay items from the user's own. */
  private static final String OWNER = "gridless";

  static final Color COLOUR = new Color(255, 40, 120);

  public final Source source;
  public final Detection<?> detection;
  public final Table table;
  public final List<Roi> rois = new ArrayList<>();
  private final String noun;
  private final boolean twins;
  private final String score;

  /** {@code noun} is what one object is called; each ROI is named by it and the row's ID. */
  public Report(
      String noun, Source source, Detection<? extends StraightObject> detection, Table table) {
    this.noun = noun;
    this.source = source;
    this.detection = detection;
    this.table = table;
    score = Truth.compare(source.image, detection.objects());
    twins =
        detection.objects().stream().allMatch(o -> o instanceof gridless.Line)
            && hasTwins(detection.objects());
    Color colour = source.isReddish() ? Color.CYAN : COLOUR;
    for (StraightObject object : detection.objects()) {
      Roi roi = new Line(object.x1(), object.y1(), object.x2(), object.y2());
      roi.setName(noun + "-" + (rois.size() + 1));
      roi.setStrokeColor(colour);
      roi.setProperty(OWNER, owner());
      source.place(roi);
      rois.add(roi);
    }
  }

  /** Puts the ROIs in the overlay, in place of those of the same command on the same plane. */
  public void showOverlay() {
    Overlay overlay = source.image.getOverlay();
    if (overlay == null) {
      overlay = new Overlay();
    }
    for (int i = overlay.size() - 1; i >= 0; i--) {
      if (owner().equals(overlay.get(i).getProperty(OWNER))) {
        overlay.remove(i);
      }
    }
    rois.forEach(overlay::add);
    source.image.setOverlay(overlay);
    source.image.setHideOverlay(false);
  }

  /**
   * The count, the estimates, the score of a simulated image, and a warning if the search was cut
   * short.
   */
  public String summary() {
    String background =
        detection.background() == BackgroundModel.SMOOTH
            ? String.format(Locale.ROOT, "smooth (spacing %.0f px)", detection.backgroundSpacing())
            : word(detection.background());
    return String.format(
        Locale.ROOT,
        "%d %s%s%s; polarity %s, sigma %.3g px, noise %.3g, background %s, lambda %.3g%s",
        rois.size(),
        noun,
        rois.size() == 1 ? "" : "s",
        source.image.getNChannels() > 1
            ? " in channel " + source.channel + " of " + source.image.getNChannels()
            : "",
        word(source.translate(detection.polarity())),
        detection.sigma(),
        detection.noise(),
        background,
        detection.lambda(),
        score + warning());
  }

  /** A constant as users write it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Whether two objects are so close that one wider object would look the same. */
  private static boolean hasTwins(List<? extends StraightObject> objects) {
    for (int i = 0; i < objects.size(); i++) {
      StraightObject a = objects.get(i);
      for (StraightObject b : objects.subList(0, i)) {
        double reach = 2 * a.sigma();
        if (Line2D.ptSegDist(a.x1(), a.y1(), a.x2(), a.y2(), b.x1(), b.y1()) < reach
            && Line2D.ptSegDist(a.x1(), a.y1(), a.x2(), a.y2(), b.x2(), b.y2()) < reach) {
          return true;
        }
      }
    }
    return false;
  }

  private String warning() {
    if (detection.stopReason() == StopReason.COUNT_LIMIT) {
      return ". WARNING: there are more; raise maxcount to get them";
    }
    if (detection.stopReason() == StopReason.ROUND_LIMIT) {
      return ". WARNING: the search ran out of rounds, so some may be missing";
    }
    return twins
        ? ". NOTE: some lie within two sigma of another; a sigma set too small can split one in two"
        : "";
  }

  private String owner() {
    return noun + " c" + source.channel + " z" + source.slice + " t" + source.frame;
  }
}

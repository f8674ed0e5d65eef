package gridless.imagej;

import gridless.BackgroundModel;
import gridless.Detection;
import gridless.StopReason;
import gridless.StraightObject;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Color;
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

  /** {@code noun} is what one object is called; each ROI is named by it and the row's ID. */
  public Report(
      String noun, Source source, Detection<? extends StraightObject> detection, Table table) {
    this.noun = noun;
    this.source = source;
    this.detection = detection;
    this.table = table;
    for (StraightObject object : detection.objects()) {
      Roi roi = new Line(object.x1(), object.y1(), object.x2(), object.y2());
      roi.setName(noun + "-" + (rois.size() + 1));
      roi.setStrokeColor(COLOUR);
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

  /** The count, the estimates, and a warning if the search was cut short. */
  public String summary() {
    String background =
        detection.background() == BackgroundModel.SMOOTH
            ? String.format(Locale.ROOT, "smooth (spacing %.0f px)", detection.backgroundSpacing())
            : word(detection.background());
    return String.format(
        Locale.ROOT,
        "%d %s%s; polarity %s, sigma %.3g px, noise %.3g, background %s, lambda %.3g%s",
        rois.size(),
        noun,
        rois.size() == 1 ? "" : "s",
        word(source.translate(detection.polarity())),
        detection.sigma(),
        detection.noise(),
        background,
        detection.lambda(),
        warning());
  }

  /** A constant as users write it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private String warning() {
    if (detection.stopReason() == StopReason.COUNT_LIMIT) {
      return ". WARNING: there are more; raise maxcount to get them";
    }
    return detection.stopReason() == StopReason.ROUND_LIMIT
        ? ". WARNING: the search ran out of rounds, so some may be missing"
        : "";
  }

  private String owner() {
    return noun + " c" + source.channel + " z" + source.slice + " t" + source.frame;
  }
}

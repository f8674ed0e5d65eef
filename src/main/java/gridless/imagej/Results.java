package gridless.imagej;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The reports on all planes of one input, with their objects numbered through. */
public final class Results {
  /** The ROI property that tells a command's overlay items from the user's own. */
  private static final String OWNER = "gridless";

  public static final String NO_MANAGER =
      "there is no ROI Manager without a screen; use the overlay";

  static final Color COLOUR = new Color(255, 40, 120);

  public final ImagePlus image;
  public final List<Report> reports;
  public final Table table;

  /** Further tables, by the word that names their window and file. */
  public final Map<String, Table> extras = new LinkedHashMap<>();

  /** Each is named as in the table's column ROI. */
  public final List<Roi> rois = new ArrayList<>();

  private final boolean refitted;

  /** Takes at least one report. {@code refitted} says that it started from the overlay's lines. */
  public Results(List<Report> reports, boolean refitted) {
    this.reports = reports;
    this.refitted = refitted;
    Report first = reports.get(0);
    image = first.source.image;
    List<Table> tables = new ArrayList<>();
    Map<String, List<Table>> others = new LinkedHashMap<>();
    int count = 0;
    for (Report report : reports) {
      int before = count;
      tables.add(report.table.numberedAfter(before));
      report.extras.forEach(
          (name, extra) ->
              others
                  .computeIfAbsent(name, n -> new ArrayList<>())
                  .add(extra.numberedAfter(before)));
      Color colour = report.source.isReddish() ? Color.CYAN : COLOUR;
      for (List<Roi> shape : report.shapes) {
        String name = report.noun + "-" + ++count;
        for (int k = 0; k < shape.size(); k++) {
          Roi roi = shape.get(k);
          roi.setName(k == 0 ? name : name + "." + k);
          roi.setStrokeColor(colour);
          roi.setProperty(OWNER, owner(report));
          report.source.place(roi);
          rois.add(roi);
        }
      }
    }
    table = Table.stacked(tables).withNames(first.noun);
    others.forEach((name, parts) -> extras.put(name, Table.stacked(parts)));
  }

  /**
   * Puts the ROIs in the overlay, in place of those of the same command on the same planes, and of
   * the lines that a refit started from.
   */
  public void showOverlay() {
    Set<String> owners = reports.stream().map(Results::owner).collect(Collectors.toSet());
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (int i = overlay.size() - 1; i >= 0; i--) {
      Roi roi = overlay.get(i);
      boolean used =
          refitted
              && roi.isLine()
              && reports.stream()
                  .anyMatch(report -> report.source.holds(roi) && isOpenTo(roi, report.noun));
      if (used || owners.contains(roi.getProperty(OWNER))) {
        overlay.remove(i);
      }
    }
    rois.forEach(overlay::add);
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }

  /** Adds the ROIs to the ROI Manager, in place of those of the same command, image and planes. */
  public void addToManager() {
    RoiManager manager = RoiManager.getRoiManager();
    Map<String, Origin> origins =
        reports.stream()
            .collect(Collectors.toMap(Results::owner, report -> new Origin(report.source)));
    List<Roi> kept = new ArrayList<>(Arrays.asList(manager.getRoisAsArray()));
    if (kept.removeIf(
        roi -> {
          Origin origin = origins.get(roi.getProperty(OWNER));
          return origin != null && origin.gave(roi);
        })) {
      manager.reset();
      kept.forEach(roi -> manager.add((ImagePlus) null, roi, -1));
    }
    for (Roi roi : rois) {
      Roi copy = (Roi) roi.clone();
      Objects.requireNonNull(origins.get(roi.getProperty(OWNER))).mark(copy);
      manager.add((ImagePlus) null, copy, -1);
    }
  }

  /** Whether a ROI is the user's own, or was made for objects of this name. */
  static boolean isOpenTo(Roi roi, String noun) {
    String owner = roi.getProperty(OWNER);
    return owner == null || owner.startsWith(noun + " ");
  }

  /** One plane's summary, or the count over all planes with their warnings. */
  public String summary() {
    Report first = reports.get(0);
    if (reports.size() == 1) {
      return first.summary();
    }
    return first.count(table.rows.size())
        + " in "
        + reports.size()
        + " planes"
        + reports.stream().map(Report::warning).distinct().collect(Collectors.joining());
  }

  private static String owner(Report report) {
    return report.noun
        + " c"
        + report.source.channel
        + " z"
        + report.source.slice
        + " t"
        + report.source.frame;
  }
}

package gridless.imagej.display;

import gridless.imagej.Guesses;
import gridless.imagej.Shapes;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Our ROIs in the ROI Manager. */
public final class ManagedRois {
  private ManagedRois() {}

  /**
   * Adds the ROIs, in place of those of the same command, image and planes.
   *
   * @param refitted whether they also replace the lines there that the user drew
   */
  public static void add(ImageResult results, boolean refitted) {
    // In batch mode, only the first of these finds the hidden manager that the macro sees.
    RoiManager open = RoiManager.getInstance();
    RoiManager manager = open != null ? open : RoiManager.getRoiManager();
    List<Roi> old = Arrays.asList(manager.getRoisAsArray());
    List<Roi> kept = others(old, results, refitted);
    if (kept.size() < old.size()) {
      manager.reset();
      kept.forEach(roi -> manager.add((ImagePlus) null, roi, -1));
    }
    Map<String, PlaneResult> reports = byOwner(results);
    for (Roi roi : results.rois) {
      Roi copy = (Roi) roi.clone();
      Objects.requireNonNull(reports.get(roi.getProperty(Shapes.OWNER))).origin().mark(copy);
      manager.add((ImagePlus) null, copy, -1);
    }
  }

  /** Whether the manager has ROIs of an earlier result of the same command, image and planes. */
  public static boolean hasEarlier(ImageResult results) {
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance();
    return manager != null
        && others(Arrays.asList(manager.getRoisAsArray()), results, false).size()
            < manager.getCount();
  }

  /** The ROIs that these results do not replace. */
  static List<Roi> others(List<Roi> rois, ImageResult results, boolean refitted) {
    Map<String, PlaneResult> reports = byOwner(results);
    List<Roi> kept = new ArrayList<>(rois);
    kept.removeIf(
        roi -> {
          String owner = roi.getProperty(Shapes.OWNER);
          if (owner == null) {
            return refitted
                && results.reports.stream().anyMatch(r -> Guesses.isGuess(roi, r.source, r.noun));
          }
          PlaneResult report = reports.get(owner);
          return report != null
              && (report.origin().gave(roi)
                  || (refitted && !report.origin().other(roi).isPresent()));
        });
    return kept;
  }

  private static Map<String, PlaneResult> byOwner(ImageResult results) {
    return results.reports.stream().collect(Collectors.toMap(PlaneResult::owner, report -> report));
  }
}

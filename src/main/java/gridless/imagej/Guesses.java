package gridless.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The lines that a user drew or edited, as the start of a refit. */
public final class Guesses {
  public static final String NO_MANAGER =
      "there is no ROI Manager without a screen; use the overlay";

  private Guesses() {}

  /** The lines of the image's overlay, and the one that is selected. */
  public static List<Roi> inOverlay(ImagePlus image) {
    List<Roi> rois = Shapes.overlay(image).collect(Collectors.toCollection(ArrayList::new));
    Roi selected = image.getRoi();
    if (selected != null && selected.isLine()) {
      // A selected row's line is a copy, and its edits count.
      rois.removeIf(
          roi ->
              roi.equals(selected)
                  || (roi.getName() != null && roi.getName().equals(selected.getName())));
      rois.add(selected);
    }
    return rois;
  }

  /** The ROIs of the ROI Manager, but for those that were found on another image. */
  public static List<Roi> inManager(Source source) {
    return own(source, managed());
  }

  static List<Roi> own(Source source, List<Roi> rois) {
    Origin origin = new Origin(source);
    return rois.stream().filter(roi -> !origin.other(roi).isPresent()).collect(Collectors.toList());
  }

  /** Says that the ROI Manager has nothing for a plane, and whose lines it has. */
  public static String noneInManager(Source source) {
    Origin origin = new Origin(source);
    return "the ROI Manager has no line on this plane to refit"
        + managed().stream()
            .filter(source::holds)
            .map(origin::other)
            .filter(Optional::isPresent)
            .findFirst()
            .map(
                title ->
                    ", but some of another image, "
                        + title.get()
                        + "; to fit those here, choose Image > Overlay > From ROI Manager, and refit from the overlay")
            .orElse("");
  }

  /** All ROIs of the ROI Manager. */
  public static List<Roi> managed() {
    if (GraphicsEnvironment.isHeadless()) {
      throw new IllegalArgumentException(Guesses.NO_MANAGER);
    }
    RoiManager manager = RoiManager.getInstance();
    return Arrays.asList(manager == null ? new Roi[0] : manager.getRoisAsArray());
  }

  /** The points of the lines on a plane, unless another kind of command made them. */
  public static List<double[][]> on(Source source, List<Roi> rois, String noun) {
    return rois.stream()
        .filter(roi -> isGuess(roi, source, noun))
        .map(Shapes::line)
        .collect(Collectors.toList());
  }

  public static boolean isGuess(Roi roi, Source source, String noun) {
    String owner = roi.getProperty(Shapes.OWNER);
    return roi.isLine()
        && roi.getLength() > 0
        && source.holds(roi)
        && (owner == null || owner.startsWith(noun + " "));
  }

  /** The points of the line that is selected on an image, if the user drew it. */
  public static Optional<double[][]> drawnOn(ImagePlus image) {
    return Optional.ofNullable(image.getRoi())
        .filter(roi -> roi.isLine() && roi.getLength() > 0)
        .filter(roi -> roi.getProperty(Shapes.OWNER) == null)
        .map(Shapes::line);
  }
}

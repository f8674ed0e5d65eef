package gridless.review.window;

import ij.IJ;
import ij.plugin.frame.Recorder;

/** Takes the review's drawing tool up and puts it down while recording. It needs a screen. */
public final class RecordedTools {
  private RecordedTools() {}

  /**
   * For a macro's {@code call}: the tools in turn, and what was recorded with one change by hand.
   */
  public static String draw() {
    // A toolbar that is not on the screen records nothing.
    IJ.getInstance().setVisible(true);
    IJ.setTool("oval");
    var recorder = new Recorder();
    var mouse = new ImageMouse(IJ.createImage("a", 8, 8, 1, 8), null);
    mouse.startDrawing();
    String tools = IJ.getToolName();
    mouse.stopDrawing();
    tools += " " + IJ.getToolName();
    IJ.setTool("hand");
    String recorded = recorder.getText();
    recorder.close();
    return tools + " " + recorded.replace("//", "").trim();
  }
}

package gridless.command;

import ij.IJ;
import ij.plugin.frame.Recorder;
import java.awt.Component;
import java.awt.TextArea;
import org.scijava.plugin.Plugin;

/** The line that a run from the menu leaves in the Recorder. The review keeps it up to date. */
public final class RecordedCall {
  private String line = "";

  /** Records a command's settings, in place of this call's earlier ones if they are still there. */
  void record(GridlessCommand command) {
    Recorder recorder = Recorder.getInstance();
    String next = line(command, Recorder.scriptMode());
    if (recorder == null || !IJ.recording() || next.equals(line)) {
      return;
    }
    for (Component part : recorder.getComponents()) {
      int at = part instanceof TextArea ? ((TextArea) part).getText().lastIndexOf(line) : -1;
      if (at >= 0 && !line.isEmpty()) {
        ((TextArea) part).replaceRange(next, at, at + line.length());
        line = next;
        return;
      }
    }
    Recorder.recordString(next + "\n");
    line = next;
  }

  /** In the macro language, or for a script. */
  public static String line(GridlessCommand command, boolean script) {
    String menu = command.getClass().getAnnotation(Plugin.class).menuPath();
    String options = MacroOptions.write(command, Key.of(command.getClass()));
    return (!script ? "run(" : command.input() == null ? "IJ.run(" : "IJ.run(imp, ")
        + quoted(menu.substring(GridlessCommand.MENU.length()))
        + ", "
        + quoted(options)
        + ");";
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}

package gridless.command;

import ij.IJ;
import ij.plugin.frame.Recorder;
import java.awt.TextArea;
import java.util.Arrays;
import java.util.Optional;
import org.scijava.plugin.Plugin;

/** The line that a run from the menu leaves in the Recorder. The review keeps it up to date. */
public final class RecordedCall {
  private String line = "";

  /** What was recorded before the run. The windows that it opens record that they were selected. */
  private String before = "";

  /** Notes the place of the line, as the run begins. */
  void begin() {
    before = recorded().map(TextArea::getText).orElse("");
  }

  /** Records a command's settings, in place of this call's earlier ones if they are still there. */
  void record(GridlessCommand command) {
    String next = line(command, Recorder.scriptMode());
    if (!IJ.recording() || next.equals(line)) {
      return;
    }
    recorded()
        .ifPresent(
            area -> {
              String text = area.getText();
              int at = line.isEmpty() ? -1 : text.lastIndexOf(line);
              if (at >= 0) {
                area.replaceRange(next, at, at + line.length());
              } else if (line.isEmpty() && text.startsWith(before) && !text.equals(before)) {
                area.insert(next + "\n", before.length());
              } else {
                Recorder.recordString(next + "\n");
              }
              line = next;
            });
  }

  private static Optional<TextArea> recorded() {
    Recorder recorder = Recorder.getInstance();
    return recorder == null
        ? Optional.empty()
        : Arrays.stream(recorder.getComponents())
            .filter(TextArea.class::isInstance)
            .map(TextArea.class::cast)
            .findFirst();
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

package gridless.command;

import ij.plugin.frame.Recorder;

/** Records a run that opens a window, which ImageJ records as selected before the run has ended. */
public final class RecordedOrder {
  private RecordedOrder() {}

  /** For a macro's {@code call}: the names of the recorded functions. */
  public static String record() {
    var recorder = new Recorder();
    var call = new RecordedCall();
    Recorder.recordString("open(\"a\");\n");
    call.begin();
    Recorder.recordString("selectImage(\"cells.tif\");\n");
    Recorder.recordInMacros = true;
    call.record(new SamplesCommand());
    Recorder.recordInMacros = false;
    String recorded = recorder.getText();
    recorder.close();
    return recorded.replaceAll("\\(.*\n", " ");
  }
}

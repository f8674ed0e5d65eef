package gridless.command;

import gridless.io.Failure;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.scijava.command.ContextCommand;
import org.scijava.plugin.Plugin;

/** Internal. What every command of the plugin does with its settings and its failures. */
public abstract class GridlessCommand extends ContextCommand {
  static final String MENU = "Plugins>Gridless Lines>";

  private final Map<Key, Object> pinned = new LinkedHashMap<>();

  /** The dialog of a person who chose it from the menu; null for a program's call. */
  @Nullable public Dialog dialog;

  /** The line that such a run leaves in the Recorder. */
  final RecordedCall call = new RecordedCall();

  /** Asks a person for a command's settings. */
  public interface Dialog {
    /** Sets them, and returns false instead if the person cancels. It shows any complaint. */
    boolean ask(String complaint);
  }

  /** The word of the command line, and of result files. */
  public final String word() {
    return getClass().getAnnotation(Plugin.class).name();
  }

  final boolean isFromMenu() {
    return dialog != null;
  }

  /** Whether a command that takes an image is of no use without one. */
  public boolean needsImage() {
    return true;
  }

  /** Whether its dialog may show what it finds, which must not take a whole movie. */
  public boolean hasPreview() {
    return false;
  }

  /** Whether a setting belongs to one input, and would silently misapply to the next. */
  boolean describesInput(Key key) {
    return key.name()
        .matches(
            "guess|channel|file|window|iq|rate|start|duration|pixelsize|interval|radius|regions");
  }

  /** Throws an {@link IllegalArgumentException} if the settings are wrong for any input. */
  public abstract void validate();

  /** Does the work, and shows the results in ImageJ. */
  abstract void execute();

  /** The open image that the command is to work on, if there is one. */
  @Nullable
  public ImagePlus input() {
    return null;
  }

  @Override
  public final void run() {
    try {
      if (dialog != null) {
        converse(dialog);
        return;
      }
      pinned.forEach((key, value) -> key.set(this, value));
      // SciJava enforces no choices, so a script may have passed any word.
      for (Key key : Key.of(getClass())) {
        key.set(this, key.parse(key.get(this).toString()));
      }
      validate();
      execute();
    } catch (CancellationException escape) {
      cancel("");
    } catch (IllegalArgumentException | OutOfMemoryError failure) {
      cancel(complain(Failure.describe(failure)));
    }
  }

  /** After a refusal, the dialog comes back as it was left, and says why. */
  private void converse(Dialog shown) {
    Recorder.disableCommandRecording();
    for (String complaint = ""; shown.ask(complaint); ) {
      Memory.store(this);
      call.begin();
      try {
        execute();
        call.record(this);
        return;
      } catch (IllegalArgumentException | OutOfMemoryError failure) {
        complaint = Failure.describe(failure);
      }
    }
    cancel("");
  }

  /** The settings that its dialog shows. */
  public List<Key> asked() {
    return Key.of(getClass());
  }

  /** Another command of this kind, with the default settings. */
  public final GridlessCommand fresh() {
    try {
      return getClass().getConstructor().newInstance();
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("SciJava made one", impossible);
    }
  }

  /** Takes over all settings of a command of the same kind. */
  public final void take(GridlessCommand other) {
    Key.of(getClass()).forEach(key -> key.set(this, key.get(other)));
  }

  @Override
  public final void cancel(String reason) {
    // ImageJ would record the bare command, whose replay runs with the defaults.
    Recorder.disableCommandRecording();
    super.cancel(reason);
  }

  /**
   * Fixes every setting at its given or else its present value. Fiji's macro preprocessor runs
   * later, and would put its own lenient reading in their place.
   */
  public final void pin(List<Key> keys, Map<Key, Object> given) {
    keys.forEach(key -> pinned.put(key, given.getOrDefault(key, key.get(this))));
  }

  /**
   * Tells the user, and stops a running macro, which cancelling alone would not.
   *
   * @return the reason to cancel with, which SciJava shows in a dialog of its own unless empty
   */
  public final String complain(String cause) {
    String message = "Gridless Lines: " + cause;
    // ImageJ's dialog for a macro's error skips itself while there are macro options.
    boolean unseen =
        GraphicsEnvironment.isHeadless() || (IJ.isMacro() && Macro.getOptions() != null);
    try {
      IJ.error("Gridless Lines", message);
    } catch (HeadlessException noDialogs) {
      // Without Fiji's patches, a headless ImageJ cannot report a macro's error.
      IJ.log(message);
      Interpreter.abort();
    } catch (RuntimeException abort) {
      if (!Macro.MACRO_CANCELED.equals(abort.getMessage())) {
        throw abort;
      }
    }
    return unseen ? message : "";
  }
}

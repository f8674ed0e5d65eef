package gridless.command;

import gridless.batch.Failure;
import ij.IJ;
import ij.Macro;
import ij.Prefs;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.scijava.Initializable;
import org.scijava.command.ContextCommand;

/** Internal. What every command of the plugin does with its settings and its failures. */
public abstract class GridlessCommand extends ContextCommand implements Initializable {
  static final String MENU = "Plugins>Gridless Lines>";

  private final Map<Key, Object> pinned = new LinkedHashMap<>();
  private boolean dialog;

  /** Throws an {@link IllegalArgumentException} if the settings are wrong for any input. */
  public abstract void validate();

  /** Is called when the settings are final, before they are checked. */
  void begin() {}

  /** Does the work, and shows the results in ImageJ. */
  abstract void execute();

  @Override
  public final void run() {
    begin();
    try {
      pinned.forEach((key, value) -> key.set(this, value));
      // SciJava enforces no choices, so a script may have passed any word.
      for (Key key : Key.of(getClass())) {
        key.set(this, key.parse(key.get(this).toString()));
      }
      validate();
      remembered().forEach(key -> Prefs.set(preference(key), key.get(this).toString()));
      execute();
    } catch (CancellationException escape) {
      cancel("");
    } catch (IllegalArgumentException | OutOfMemoryError failure) {
      cancel(complain(Failure.describe(failure)));
    }
  }

  /** Fills the dialog with what it held last. SciJava's own memory would take in macros' values. */
  @Override
  public final void initialize() {
    dialog = pinned.isEmpty();
    for (Key key : remembered()) {
      String stored = Prefs.get(preference(key), key.get(this).toString());
      try {
        key.set(this, key.parse(stored));
      } catch (IllegalArgumentException damaged) {
        Prefs.set(preference(key), key.get(this).toString());
      }
    }
  }

  @Override
  public final void cancel(String reason) {
    // ImageJ would record the bare command, whose replay runs with the defaults.
    Recorder.disableCommandRecording();
    super.cancel(reason);
  }

  private List<Key> remembered() {
    List<Key> keys = dialog ? Key.of(getClass()) : new ArrayList<>();
    // These belong to one input, and would silently misapply to the next.
    keys.removeIf(
        key ->
            key.name()
                .matches("guess|channel|file|window|iq|rate|start|duration|pixelsize|interval"));
    return keys;
  }

  private String preference(Key key) {
    return "gridless." + getClass().getSimpleName() + "." + key.name();
  }

  /**
   * Fixes every setting at its given or else its present value. Fiji's macro preprocessor runs
   * later, and would put its own lenient reading in their place.
   */
  final void pin(List<Key> keys, Map<Key, Object> given) {
    keys.forEach(key -> pinned.put(key, given.getOrDefault(key, key.get(this))));
  }

  /**
   * Tells the user, and stops a running macro, which cancelling alone would not.
   *
   * @return the reason to cancel with, which SciJava shows in a dialog of its own unless empty
   */
  final String complain(String cause) {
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

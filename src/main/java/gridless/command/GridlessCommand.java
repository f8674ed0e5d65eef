package gridless.command;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.HeadlessException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.scijava.command.ContextCommand;

/** Internal. What every command of the plugin does with its settings and its failures. */
public abstract class GridlessCommand extends ContextCommand {
  static final String MENU = "Plugins>Gridless Lines>";

  private final Map<Key, Object> pinned = new LinkedHashMap<>();

  /** Throws an {@link IllegalArgumentException} if the settings are wrong for any input. */
  public abstract void validate();

  /** Does the work, and shows the results in ImageJ. */
  abstract void execute();

  @Override
  public final void run() {
    try {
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

  /**
   * Fixes every setting at its given or else its present value. Fiji's macro preprocessor runs
   * later, and would put its own lenient reading in their place.
   */
  final void pin(List<Key> keys, Map<Key, Object> given) {
    keys.forEach(key -> pinned.put(key, given.getOrDefault(key, key.get(this))));
  }

  /** Tells the user, and stops a running macro, which cancelling alone would not. */
  final String complain(String cause) {
    String message = "Gridless Lines: " + cause;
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
    return message;
  }
}

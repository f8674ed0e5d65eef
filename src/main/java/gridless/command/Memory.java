package gridless.command;

import ij.ImagePlus;
import ij.Prefs;

/** What a dialog held last. Only dialogs write it, where SciJava's would take in macros' values. */
public final class Memory {
  private Memory() {}

  /** A command of the same kind with the settings last used, as far as they suit its input. */
  public static GridlessCommand recall(GridlessCommand command) {
    GridlessCommand recalled = command.fresh();
    ImagePlus image = command.input();
    Object earlier = image == null ? null : image.getProperty(prefix(command));
    for (Key key : Key.of(command.getClass())) {
      if (!command.describesInput(key)) {
        try {
          key.set(recalled, key.parse(Prefs.get(preference(key, command), "" + key.get(recalled))));
        } catch (IllegalArgumentException damaged) {
          Prefs.set(preference(key, command), key.get(recalled).toString());
        }
      } else if (earlier instanceof GridlessCommand && !key.name().equals("guess")) {
        key.set(recalled, key.get((GridlessCommand) earlier));
      }
    }
    return recalled;
  }

  public static void store(GridlessCommand command) {
    boolean fromFile = false;
    for (Key key : Key.of(command.getClass())) {
      fromFile |= key.isFile() && !key.get(command).equals("");
      if (!command.describesInput(key)) {
        Prefs.set(preference(key, command), key.get(command).toString());
      }
    }
    ImagePlus image = command.input();
    if (image != null && !fromFile) {
      GridlessCommand kept = command.fresh();
      kept.take(command);
      image.setProperty(prefix(command), kept);
    }
  }

  /** Makes a command's next dialog start with this text in one field. */
  static void suggest(GridlessCommand command, String key, String text) {
    Prefs.set(prefix(command) + "." + key, text);
  }

  private static String prefix(GridlessCommand command) {
    return "gridless." + command.getClass().getSimpleName();
  }

  private static String preference(Key key, GridlessCommand command) {
    return prefix(command) + "." + key.name();
  }
}

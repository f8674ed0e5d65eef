package gridless.command.dialog;

import gridless.command.BatchCommand;
import gridless.command.GridlessCommand;
import gridless.command.Key;
import ij.ImagePlus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Plugin;

/** What is written in a dialog's fields. It stays as typed, whether or not it can be used. */
final class Form {
  /** What the dialog says for a choice whose word is short for macros' sake. */
  private static final String AUTO = "auto";

  static final String AUTOMATIC = "automatic";

  final List<Key> keys;
  final @Nullable ImagePlus image;
  private final GridlessCommand defaults;
  private final Map<String, String> texts = new LinkedHashMap<>();

  /** Starts with a command's settings. */
  Form(GridlessCommand command, List<Key> keys, @Nullable ImagePlus image) {
    this.keys = keys;
    this.image = image;
    defaults = command.fresh();
    keys.forEach(key -> set(key, shown(key, key.get(command))));
  }

  /** The command, and the image that it is for. */
  String title() {
    return plugin().label() + (image == null ? "" : ": " + image.getTitle());
  }

  Plugin plugin() {
    return defaults.getClass().getAnnotation(Plugin.class);
  }

  /** Whether there is something to preview: a search of one plane, or of a file that it names. */
  boolean hasPreview() {
    return defaults.hasPreview() && (image != null || keys.stream().anyMatch(Key::isFile));
  }

  private static String shown(Key key, Object value) {
    String text = Key.text(value);
    if (key.choices().isEmpty()) {
      return text.equals("0") ? key.zero().orElse(text) : text;
    }
    return text.equals(AUTO) ? AUTOMATIC : text;
  }

  static List<String> choices(Key key) {
    return key.choices().stream().map(choice -> shown(key, choice)).collect(Collectors.toList());
  }

  Optional<Key> key(String name) {
    return keys.stream().filter(key -> key.name().equals(name)).findFirst();
  }

  String text(Key key) {
    return Objects.requireNonNull(texts.get(key.name()));
  }

  void set(Key key, String text) {
    String before = texts.put(key.name(), text);
    // One command's settings are not another's.
    if (key.name().equals(BatchCommand.COMMAND) && before != null && !before.equals(text)) {
      texts.put(BatchCommand.OPTIONS, "");
    }
  }

  /** Leaves the files and folders, which have no defaults worth going back to. */
  void reset() {
    keys.stream()
        .filter(key -> !key.isFile())
        .forEach(key -> set(key, shown(key, key.get(defaults))));
  }

  boolean isChanged(Key key) {
    try {
      return !key.isFile() && !value(key).equals(key.get(defaults));
    } catch (IllegalArgumentException unreadable) {
      return true;
    }
  }

  private Object value(Key key) {
    String text = text(key);
    if (key.zero().isPresent()
        && (text.trim().isEmpty() || text.trim().equalsIgnoreCase(key.zero().get()))) {
      return key.parse("0");
    }
    return key.parse(text.equals(AUTOMATIC) && key.choices().contains(AUTO) ? AUTO : text);
  }

  /** A new command with these settings, or an {@link IllegalArgumentException}. */
  GridlessCommand read() {
    GridlessCommand command = defaults.fresh();
    keys.forEach(key -> key.set(command, value(key)));
    command.validate();
    return command;
  }

  /** The setting that a refusal is about. */
  Optional<Key> culprit(String refusal) {
    return keys.stream().filter(key -> refusal.startsWith(key.name() + " ")).findFirst();
  }

  /** A refusal in the dialog's words, where it has a macro's. */
  String reworded(String refusal) {
    Optional<Key> key = culprit(refusal);
    if (!key.isPresent()) {
      return Character.toUpperCase(refusal.charAt(0)) + refusal.substring(1) + ".";
    }
    String rest = refusal.substring(key.get().name().length());
    return key.get().label().replaceFirst(" \\(.*", "")
        + rest.replace("be 0, or", "be " + key.get().zero().orElse("0") + ", or")
        + ".";
  }
}

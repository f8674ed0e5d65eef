package gridless.command;

import ij.macro.Interpreter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the options of a macro's {@code run}, and refuses what ImageJ would ignore or misread. */
public final class MacroOptions {
  private static final Pattern OPTION =
      Pattern.compile("\\s*([^\\s=]+)(?:=(?:\\[([^\\]]*)\\]|'([^']*)'|(\\S*)))?(?=\\s|$)");

  private MacroOptions() {}

  /** The values that the options give. A switch without a value is true. */
  public static Map<Key, Object> parse(String options, List<Key> keys) {
    Map<Key, Object> values = new LinkedHashMap<>();
    String text = options.trim();
    Matcher matcher = OPTION.matcher(text);
    for (int at = 0; at < text.length(); at = matcher.end()) {
      if (!matcher.region(at, text.length()).lookingAt()) {
        throw new IllegalArgumentException(
            "cannot read the options from \"" + text.substring(at).trim() + "\"; write key=value");
      }
      Key key = find(matcher.group(1), keys);
      if (values.put(key, value(key, matcher)) != null) {
        throw new IllegalArgumentException(key.name() + " is given twice");
      }
    }
    return values;
  }

  /** The options that give a command's settings, as far as they are not the defaults. */
  public static String write(GridlessCommand command, List<Key> keys) {
    GridlessCommand usual = command.fresh();
    return keys.stream()
        .filter(key -> !key.get(command).equals(key.get(usual)))
        .map(key -> key.name() + "=" + enclosed(Key.text(key.get(command))))
        .collect(Collectors.joining(" "));
  }

  private static String enclosed(String value) {
    if (value.matches("[^\\s\\['][^\\s]*")) {
      return value;
    }
    return value.contains("]") ? "'" + value + "'" : "[" + value + "]";
  }

  private static Key find(String name, List<Key> keys) {
    for (Key key : keys) {
      if (key.name().equals(name.toLowerCase(Locale.ROOT))) {
        return key;
      }
    }
    throw new IllegalArgumentException(
        "there is no key \""
            + name
            + "\"; the keys are "
            + keys.stream().map(Key::name).collect(Collectors.joining(", ")));
  }

  private static Object value(Key key, Matcher matcher) {
    for (int group = 2; group <= matcher.groupCount(); group++) {
      String text = matcher.group(group);
      if (text != null) {
        return key.parse(text.startsWith("&") ? variable(text.substring(1)) : text);
      }
    }
    if (!key.isSwitch()) {
      throw new IllegalArgumentException(
          key.name() + " needs a value: write " + key.name() + "=...");
    }
    return true;
  }

  private static String variable(String name) {
    Interpreter interpreter = Interpreter.getInstance();
    String value = interpreter == null ? null : interpreter.getVariableAsString(name);
    if (value == null) {
      throw new IllegalArgumentException("the macro has no variable \"" + name + "\"");
    }
    return value;
  }
}

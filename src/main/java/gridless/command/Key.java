package gridless.command;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.scijava.ItemVisibility;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.ModuleItem;
import org.scijava.util.ClassUtils;

/**
 * Internal. One setting of a command, read from its {@code @Parameter}: its macro key, script input
 * and flag. It parses strictly, where SciJava would turn a mistyped value into 0 or false.
 */
public final class Key {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  private final CommandModuleItem<?> item;

  private Key(CommandModuleItem<?> item) {
    this.item = item;
  }

  /** The settings of a command, in the order of its dialog. */
  public static List<Key> of(Class<? extends GridlessCommand> command) {
    List<Key> keys = new ArrayList<>();
    for (ModuleItem<?> input : new CommandInfo(command).inputs()) {
      boolean simple = input.getType().isPrimitive() || input.getType() == String.class;
      if (simple && input.getVisibility() == ItemVisibility.NORMAL) {
        keys.add(new Key((CommandModuleItem<?>) input));
      }
    }
    return keys;
  }

  public String name() {
    return item.getName();
  }

  /** The tooltip, as plain text. */
  public String description() {
    return item.getDescription().replace("<html>", "").replace("<br>", " ");
  }

  public boolean isSwitch() {
    return item.getType() == boolean.class;
  }

  /** What a value looks like, for help texts. */
  public String syntax() {
    if (item.getType() == String.class) {
      return String.join("|", choices());
    }
    return isSwitch() ? "true|false" : "N";
  }

  public Object get(GridlessCommand command) {
    return Objects.requireNonNull(ClassUtils.getValue(item.getField(), command), name());
  }

  public void set(GridlessCommand command, Object value) {
    ClassUtils.setValue(item.getField(), command, value);
  }

  /** The value that a text stands for, or an {@link IllegalArgumentException}. */
  public Object parse(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    if (item.getType() == String.class) {
      require(choices().contains(word), "one of " + String.join(", ", choices()), text);
      return word;
    }
    if (isSwitch()) {
      require(word.matches("true|false|1|0"), "true or false", text);
      return word.matches("true|1");
    }
    String expected = word.contains(",") ? "a number with a decimal point" : "a number";
    require(NUMBER.matcher(word).matches(), expected, text);
    if (item.getType() == double.class) {
      return Double.parseDouble(word);
    }
    try {
      return new BigDecimal(word).intValueExact();
    } catch (ArithmeticException notWhole) {
      throw refusal("a whole number below 2147483648", text);
    }
  }

  private List<String> choices() {
    return item.getChoices().stream().map(Object::toString).collect(Collectors.toList());
  }

  private void require(boolean holds, String expected, String text) {
    if (!holds) {
      throw refusal(expected, text);
    }
  }

  private IllegalArgumentException refusal(String expected, String text) {
    return new IllegalArgumentException(name() + " must be " + expected + ", not \"" + text + "\"");
  }
}

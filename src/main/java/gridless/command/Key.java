package gridless.command;

import java.io.File;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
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
  /** The attribute that names a setting's tab of the dialog. Those without it are on the first. */
  static final String PLACE = "place";

  public static final String DISPLAY = "1";
  static final String RARE = "3";

  /** A label that ends in "0 = word)" names what the dialog shows in place of 0. */
  private static final Pattern ZERO =
      Pattern.compile("(?:; 0 = ([^)]+)(?=\\))| \\(0 = ([^)]+)\\))");

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  private final CommandModuleItem<?> item;

  private Key(CommandModuleItem<?> item) {
    this.item = item;
  }

  /** The settings of a command, in the order of its dialog. */
  public static List<Key> of(Class<? extends GridlessCommand> command) {
    List<Key> keys = new ArrayList<>();
    List<ModuleItem<?>> inputs = new ArrayList<>();
    new CommandInfo(command).inputs().forEach(inputs::add);
    inputs.sort(order());
    for (ModuleItem<?> input : inputs) {
      if (isSimple(input) && input.getVisibility() == ItemVisibility.NORMAL) {
        keys.add(new Key((CommandModuleItem<?>) input));
      }
    }
    return keys;
  }

  static boolean isSimple(ModuleItem<?> input) {
    return input.getType().isPrimitive()
        || input.getType() == String.class
        || input.getType() == File.class;
  }

  /** By tab, and within one a command's own settings before those that it inherits. */
  private static Comparator<ModuleItem<?>> order() {
    return Comparator.<ModuleItem<?>, String>comparing(
            input -> Objects.toString(input.get(PLACE), ""))
        .thenComparing(input -> Modifier.isAbstract(owner(input).getModifiers()))
        .thenComparing(input -> owner(input) == DetectorCommand.class);
  }

  private static Class<?> owner(ModuleItem<?> input) {
    return ((CommandModuleItem<?>) input).getField().getDeclaringClass();
  }

  static double notNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be 0 or more, not " + value);
    }
    return value;
  }

  /** The constant that a choice stands for. */
  static <E extends Enum<E>> E constant(Class<E> type, String choice) {
    return Enum.valueOf(type, choice.toUpperCase(Locale.ROOT));
  }

  /** The settings that apply where files are named apart, and there is no screen. */
  public static List<Key> forFiles(Class<? extends GridlessCommand> command) {
    return of(command).stream()
        .filter(key -> !key.isFile() && !key.name().equals("manager"))
        .collect(Collectors.toList());
  }

  public boolean isFile() {
    return item.getType() == File.class;
  }

  public String name() {
    return item.getName();
  }

  public boolean isFolder() {
    return isFile() && Objects.toString(item.getWidgetStyle(), "").contains("directory");
  }

  /** The tab of the dialog: empty, {@link #DISPLAY} or {@link #RARE}. */
  public String place() {
    return Objects.toString(item.get(PLACE), "");
  }

  /** What the dialog calls it. */
  public String label() {
    return ZERO.matcher(item.getLabel()).replaceFirst("");
  }

  /** The word for 0, where that is no number but leaves the choice to the program. */
  public Optional<String> zero() {
    Matcher word = ZERO.matcher(item.getLabel());
    return word.find() ? Optional.of(word.group(word.group(1) != null ? 1 : 2)) : Optional.empty();
  }

  /** A value as {@link #parse} reads it, without needless digits. */
  public static String text(Object value) {
    return value instanceof Double && Double.isFinite((Double) value)
        ? BigDecimal.valueOf((Double) value).stripTrailingZeros().toPlainString()
        : value.toString();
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
      return choices().isEmpty() ? "TEXT" : String.join("|", choices());
    }
    return isSwitch() ? "true|false" : "N";
  }

  /** The value; an empty text for no file. */
  public Object get(GridlessCommand command) {
    Object value = ClassUtils.getValue(item.getField(), command);
    return value == null ? "" : value;
  }

  public void set(GridlessCommand command, Object value) {
    ClassUtils.setValue(item.getField(), command, isFile() && value.equals("") ? null : value);
  }

  /** The value that a text stands for, or an {@link IllegalArgumentException}. */
  public Object parse(String text) {
    if (isFile()) {
      return text.trim().isEmpty() ? "" : new File(text);
    }
    if (item.getType() == String.class && choices().isEmpty()) {
      return text;
    }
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

  public List<String> choices() {
    List<?> choices = item.getChoices();
    return choices == null
        ? Collections.emptyList()
        : choices.stream().map(Object::toString).collect(Collectors.toList());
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

package gridless.batch;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes maps, lists, numbers and text as JSON, for which Fiji is sure to have no library. */
final class Json {
  private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9a-f]{4})");

  private Json() {}

  static String of(Object value) {
    return of(value, "\n") + "\n";
  }

  private static String of(Object value, String indent) {
    String inner = indent + "  ";
    if (value instanceof Map) {
      return ((Map<?, ?>) value)
          .entrySet().stream()
              .map(entry -> of(entry.getKey(), inner) + ": " + of(entry.getValue(), inner))
              .collect(Collectors.joining("," + inner, "{" + inner, indent + "}"));
    }
    if (value instanceof List) {
      return ((List<?>) value)
          .stream()
              .map(item -> of(item, inner))
              .collect(Collectors.joining("," + inner, "[" + inner, indent + "]"));
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value instanceof Double && !Double.isFinite((Double) value)
          ? "null"
          : value.toString();
    }
    StringBuilder text = new StringBuilder("\"");
    value
        .toString()
        .chars()
        .forEach(
            c ->
                text.append(
                    c < ' ' || c == '"' || c == '\\'
                        ? String.format(Locale.ROOT, "\\u%04x", c)
                        : String.valueOf((char) c)));
    return text.append('"').toString();
  }

  /** The text that {@link #of} wrote between two quotes. */
  static String text(String written) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Matcher escape = ESCAPE.matcher(written); escape.find(); done = escape.end()) {
      text.append(written, done, escape.start())
          .append((char) Integer.parseInt(escape.group(1), 16));
    }
    return text.append(written, done, written.length()).toString();
  }
}

package gridless.io;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Maps, lists, text, switches and numbers as JSON, in which a number that is not finite is null.
 * Gson only reads it: its writer spells quotes and empty lists otherwise than the released files
 * do.
 */
public final class Json {
  private static final Gson GSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  private Json() {}

  public static String of(Object value) {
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

  /** Throws an {@link IllegalArgumentException} if the text is malformed. */
  public static Object parse(String text) {
    try {
      JsonElement whole = GSON.fromJson(text, JsonElement.class);
      return plain(whole == null ? JsonNull.INSTANCE : whole);
    } catch (JsonParseException malformed) {
      throw new IllegalArgumentException("malformed JSON", malformed);
    }
  }

  /** The map that a text holds, if it is one. */
  public static Map<?, ?> mapOrEmpty(String text) {
    try {
      Object value = parse(text);
      return value instanceof Map ? (Map<?, ?>) value : Collections.emptyMap();
    } catch (IllegalArgumentException malformed) {
      return Collections.emptyMap();
    }
  }

  /** A number is an Integer if it is written as a small one, and else a Double. */
  private static Object plain(JsonElement element) {
    if (element.isJsonObject()) {
      Map<String, Object> map = new LinkedHashMap<>();
      element.getAsJsonObject().asMap().forEach((key, value) -> map.put(key, plain(value)));
      return map;
    }
    if (element.isJsonArray()) {
      return element.getAsJsonArray().asList().stream()
          .map(Json::plain)
          .collect(Collectors.toList());
    }
    if (element.isJsonNull()) {
      return Double.NaN;
    }
    JsonPrimitive value = element.getAsJsonPrimitive();
    if (!value.isNumber()) {
      return value.isBoolean() ? (Object) value.getAsBoolean() : value.getAsString();
    }
    return value.getAsString().matches("-?\\d{1,9}")
        ? (Object) value.getAsInt()
        : value.getAsDouble();
  }
}

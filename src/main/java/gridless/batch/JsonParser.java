package gridless.batch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads back what {@link Json} wrote: maps, lists, text, switches, and doubles, with NaN for null.
 */
final class JsonParser {
  private static final int DEEPEST = 20;
  private static final Pattern WORD =
      Pattern.compile("true|false|null|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  private final String text;
  private int at;

  private JsonParser(String text) {
    this.text = text;
  }

  /** Throws an {@link IllegalArgumentException} if the text is malformed. */
  static Object parse(String text) {
    JsonParser parser = new JsonParser(text);
    Object value = parser.value(0);
    parser.require(text.substring(parser.at).trim().isEmpty());
    return value;
  }

  private Object value(int depth) {
    require(depth < DEEPEST);
    if (take('{')) {
      Map<String, Object> map = new LinkedHashMap<>();
      while (!take('}')) {
        require((map.isEmpty() || take(',')) && take('"'));
        String key = string();
        require(take(':'));
        map.put(key, value(depth + 1));
      }
      return map;
    }
    if (take('[')) {
      List<Object> list = new ArrayList<>();
      while (!take(']')) {
        require(list.isEmpty() || take(','));
        list.add(value(depth + 1));
      }
      return list;
    }
    if (take('"')) {
      return string();
    }
    Matcher word = WORD.matcher(text).region(at, text.length());
    require(word.lookingAt());
    at = word.end();
    if (word.group().equals("true") || word.group().equals("false")) {
      return Boolean.valueOf(word.group());
    }
    if (word.group().matches("-?\\d{1,9}")) {
      return Integer.valueOf(word.group());
    }
    return word.group().equals("null") ? Double.NaN : Double.parseDouble(word.group());
  }

  /** A quote within the text is written by its code, so the next one ends it. */
  private String string() {
    int end = text.indexOf('"', at);
    require(end >= 0);
    String string = Json.text(text.substring(at, end));
    at = end + 1;
    return string;
  }

  private boolean take(char expected) {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("malformed JSON at character " + at);
    }
  }
}

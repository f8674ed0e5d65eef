package gridless.batch;

import gridless.imagej.SavedReports;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads what {@link Json} wrote, as maps, lists, texts, numbers and booleans. Null is NaN. */
final class JsonReader {
  private static final int DEEPEST = 20;

  private final String text;
  private int at;

  private JsonReader(String text) {
    this.text = text;
  }

  static Object read(String text) {
    return new JsonReader(text).value(0);
  }

  private Object value(int depth) {
    if (depth > DEEPEST) {
      throw refusal();
    }
    if (takes('{')) {
      Map<String, Object> map = new LinkedHashMap<>();
      for (boolean first = true; !takes('}'); first = false) {
        require(first || takes(','));
        String name = value(depth + 1).toString();
        require(takes(':'));
        map.put(name, value(depth + 1));
      }
      return map;
    }
    if (takes('[')) {
      List<Object> list = new ArrayList<>();
      while (!takes(']')) {
        require(list.isEmpty() || takes(','));
        list.add(value(depth + 1));
      }
      return list;
    }
    if (takes('"')) {
      int start = at;
      at = text.indexOf('"', start) + 1;
      require(at > 0);
      return Json.text(text.substring(start, at - 1));
    }
    return word();
  }

  private Object word() {
    int start = at;
    while (at < text.length() && ",]} \t\r\n".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    String word = text.substring(start, at);
    if (word.matches("true|false")) {
      return Boolean.valueOf(word);
    }
    Object number = word.equals("null") ? (Object) Double.NaN : CsvReader.number(word);
    require(number instanceof Number);
    return number;
  }

  /** Passes over white space, and then over this character if it is next. */
  private boolean takes(char wanted) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean next = at < text.length() && text.charAt(at) == wanted;
    at += next ? 1 : 0;
    return next;
  }

  private void require(boolean holds) {
    if (!holds) {
      throw refusal();
    }
  }

  private static IllegalArgumentException refusal() {
    return SavedReports.damaged("the JSON file cannot be read");
  }
}

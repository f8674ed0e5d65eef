package gridless.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Limits on columns of the main table, written as {@code Score>=8,Length<=30}. Immutable. */
public final class Filter {
  public static final Filter NONE = new Filter(Collections.emptyMap());

  private static final String NUMBER = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?";
  private static final Pattern LIMIT =
      Pattern.compile("\\s*(\\w+)\\s*([<>])(=?)\\s*(" + NUMBER + ")\\s*");

  /** The lowest and the highest value that pass. */
  private final Map<String, double[]> limits = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Filter(Map<String, double[]> limits) {
    this.limits.putAll(limits);
  }

  /** The filter that a text stands for, or an {@link IllegalArgumentException}. */
  public static Filter parse(String text) {
    Filter filter = NONE;
    for (String part : text.trim().isEmpty() ? new String[0] : text.split(",", -1)) {
      Matcher limit = LIMIT.matcher(part);
      if (!limit.matches()) {
        throw new IllegalArgumentException(
            "filter must be limits such as Score>=8,Length<=2.5, not \"" + text + "\"");
      }
      String column = limit.group(1);
      double value = Double.parseDouble(limit.group(4));
      boolean strict = limit.group(3).isEmpty();
      double low = filter.low(column);
      double high = filter.high(column);
      if (limit.group(2).equals(">")) {
        low = Math.max(low, strict ? Math.nextUp(value) : value);
      } else {
        high = Math.min(high, strict ? Math.nextDown(value) : value);
      }
      if (low > high) {
        throw new IllegalArgumentException("filter lets no value of " + column + " pass");
      }
      filter = filter.with(column, low, high);
    }
    return filter;
  }

  /** With other limits on a column. An infinite one is none. */
  public Filter with(String column, double low, double high) {
    Filter changed = new Filter(limits);
    changed.limits.remove(column);
    if (Double.isFinite(low) || Double.isFinite(high)) {
      changed.limits.put(column, new double[] {low, high});
    }
    return changed;
  }

  /** The same from what a user typed, where an empty text is no limit. */
  public Filter withTyped(String column, String low, String high) {
    double from = low.isEmpty() ? Double.NEGATIVE_INFINITY : number(low);
    double to = high.isEmpty() ? Double.POSITIVE_INFINITY : number(high);
    if (from > to) {
      throw new IllegalArgumentException("the lowest " + column + " is above the highest");
    }
    return with(column, from, to);
  }

  private static double number(String text) {
    if (!text.matches(NUMBER)) {
      throw new IllegalArgumentException(
          "a limit must be a number with a decimal point, not \"" + text + "\"");
    }
    return Double.parseDouble(text);
  }

  public double low(String column) {
    double[] range = limits.get(column);
    return range == null ? Double.NEGATIVE_INFINITY : range[0];
  }

  public double high(String column) {
    double[] range = limits.get(column);
    return range == null ? Double.POSITIVE_INFINITY : range[1];
  }

  boolean limits(String column) {
    return limits.containsKey(column);
  }

  /** The indices of the rows that pass. NaN passes no limit. */
  public List<Integer> rows(Table table) {
    List<String> numeric =
        table.headings.stream()
            .filter(heading -> !heading.equals("ID") && table.isNumeric(heading))
            .collect(Collectors.toList());
    for (String column : limits.keySet()) {
      if (numeric.stream().noneMatch(column::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "filter cannot limit " + column + "; the columns are " + String.join(", ", numeric));
      }
    }
    numeric.removeIf(heading -> !limits(heading));
    List<Integer> rows = new ArrayList<>();
    for (int row = 0; row < table.rows.size(); row++) {
      int at = row;
      if (numeric.stream()
          .allMatch(h -> table.number(at, h) >= low(h) && table.number(at, h) <= high(h))) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** The text that {@link #parse} reads. */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    limits.forEach(
        (column, range) -> {
          if (Double.isFinite(range[0])) {
            parts.add(column + shorter(">", range[0], Math.nextDown(range[0])));
          }
          if (Double.isFinite(range[1])) {
            parts.add(column + shorter("<", range[1], Math.nextUp(range[1])));
          }
        });
    return String.join(",", parts);
  }

  private static String shorter(String sign, double last, double beyond) {
    String inclusive = sign + "=" + BigDecimal.valueOf(last).stripTrailingZeros().toPlainString();
    String strict = sign + BigDecimal.valueOf(beyond).stripTrailingZeros().toPlainString();
    return strict.length() + 1 < inclusive.length() ? strict : inclusive;
  }
}

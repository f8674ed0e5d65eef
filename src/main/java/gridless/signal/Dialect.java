package gridless.signal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How a text file separates its cells and writes its numbers. */
final class Dialect {
  private static final String EXPONENT = "([eEdD][+-]?\\d{1,3})?";
  private static final Pattern POINT =
      Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}(,\\d{3})+)(\\.\\d*)?|\\.\\d+)" + EXPONENT);
  private static final Pattern COMMA =
      Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}(\\.\\d{3})+)(,\\d*)?|,\\d+)" + EXPONENT);
  private static final Pattern PAIR = Pattern.compile("\\s*[+-]?\\d+(,\\d+" + EXPONENT + ")?\\s*");
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private final char separator;
  private final boolean comma;

  private Dialect(char separator, boolean comma) {
    this.separator = separator;
    this.comma = comma;
  }

  /** The dialect under which the most of a file's first lines are numbers. */
  static Dialect of(List<String> lines) {
    List<Dialect> best = new ArrayList<>();
    double most = 1;
    for (char separator : "\t;|, ".toCharArray()) {
      for (boolean comma : new boolean[] {false, true}) {
        Dialect dialect = new Dialect(separator, comma);
        double count =
            lines.stream()
                .map(dialect::cells)
                .filter(dialect::isData)
                .mapToDouble(dialect::numeric)
                .sum();
        if (count > most) {
          best.clear();
          most = count;
        }
        if (count == most) {
          best.add(dialect);
        }
      }
    }
    if (best.isEmpty()) {
      throw new IllegalArgumentException(
          "there are no columns of numbers in the file's first lines");
    }
    return unambiguous(best, lines);
  }

  /** 1,5 may be one number or two, and 1,234 may be about one or about a thousand. */
  private static Dialect unambiguous(List<Dialect> tied, List<String> lines) {
    Dialect first = tied.get(0);
    List<String> data =
        lines.stream().filter(line -> first.isData(first.cells(line))).collect(Collectors.toList());
    Dialect split = new Dialect(',', false);
    if (data.stream().allMatch(line -> PAIR.matcher(line).matches())
        && data.stream().anyMatch(line -> line.contains(","))) {
      int above = lines.indexOf(data.get(0)) - 1;
      boolean decimal =
          data.stream()
              .anyMatch(line -> line.matches(".*(,0\\d|^\\s*-0,).*") || !line.contains(","));
      if (!decimal && above < 0) {
        throw new IllegalArgumentException(
            "\""
                + data.get(0).trim()
                + "\" may be one number with a decimal comma, or two; add a header row");
      }
      return decimal || split.cells(lines.get(above)).size() == 1 ? new Dialect(';', true) : split;
    }
    // A point is taken for a decimal point: 0.125 and 1.250 are what programs write.
    if (!first.comma
        && first.separator != ','
        && data.stream().noneMatch(line -> line.contains("."))
        && data.stream().anyMatch(line -> line.contains(","))
        && tied.stream().anyMatch(other -> other.comma)) {
      throw new IllegalArgumentException(
          "the commas may mark decimals or thousands; save the numbers with decimal points");
    }
    return first;
  }

  /** The cells of a line, without quotes, blanks, and empty ones at the end. */
  List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    String text = separator == ' ' ? BLANKS.matcher(line.trim()).replaceAll(" ") : line;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : separator;
      if (c == '"') {
        quoted = !quoted;
      } else if (c == separator && (!quoted || i == text.length())) {
        cells.add(cell.toString().trim());
        cell.setLength(0);
      } else {
        cell.append(c);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Whether a row holds mostly numbers. A column may be for notes. */
  boolean isData(List<String> cells) {
    return (numeric(cells) > 0.5
            || (numeric(cells) == 0.5 && separator != ' ' && !cells.get(0).matches("(?s)\\p{L}.*")))
        && !Clock.isTime(cells.get(0));
  }

  /** The share of numbers among the cells that are not empty. */
  private double numeric(List<String> cells) {
    return cells.stream()
        .filter(cell -> !cell.isEmpty())
        .mapToDouble(cell -> Double.isNaN(number(cell)) ? 0 : 1)
        .average()
        .orElse(0);
  }

  /** The value of a number's last digit. */
  double digit(String cell) {
    return new BigDecimal(plain(cell)).ulp().doubleValue();
  }

  private String plain(String cell) {
    return (comma ? cell.replace(".", "").replace(',', '.') : cell.replace(",", ""))
        .replace('D', 'e')
        .replace('d', 'e');
  }

  /** The cells of a header. Where blanks separate them, a unit in brackets belongs to its name. */
  List<String> names(String line) {
    String text = line.replaceFirst("^\\s*(#|%|//)\\s*(?=[^\\s,;|])", "");
    return cells(separator == ' ' ? text.replaceAll("(?<=\\p{L})\\s+(?=[(\\[])", "") : text);
  }

  /** The value of a cell, or NaN. */
  double number(String cell) {
    if (cell.length() > 60 || !(comma ? COMMA : POINT).matcher(cell).matches()) {
      return Double.NaN;
    }
    return Double.parseDouble(plain(cell));
  }
}

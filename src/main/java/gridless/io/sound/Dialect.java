package gridless.io.sound;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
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

  /** The units that people type beside a number. */
  private static final String UNITS =
      "([pnu\u00b5\u03bc\ufffdm]?s(ec)?|min|h|[nu\u00b5\u03bc\ufffdmk]?(V|A|Pa|N|m|g)|dB)";

  private static final Pattern UNIT = Pattern.compile("(?<=[\\d.]) ?" + UNITS + "$");
  private static final Pattern BLANK_BEFORE_UNIT =
      Pattern.compile("(?<=\\d) (?=" + UNITS + "( |$))");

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
        // Splitting at blanks loses the empty cells between tabs, so it must be clearly better.
        count *= separator == ' ' && lines.stream().anyMatch(l -> l.contains("\t\t")) ? 0.9 : 1;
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
      throw noNumbers(lines.size());
    }
    return unambiguous(best, lines);
  }

  static IllegalArgumentException noNumbers(int lines) {
    return new IllegalArgumentException(
        lines == 0
            ? "the file is empty"
            : lines == 1
                ? "the file has only one line; samples must run down a column"
                : "there are no columns of numbers in the file's first " + lines + " lines");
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
    String text =
        separator == ' '
            ? BLANK_BEFORE_UNIT.matcher(BLANKS.matcher(line.trim()).replaceAll(" ")).replaceAll("")
            : line;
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

  /** Whether a row holds mostly numbers, or begins with two. Other columns may be for notes. */
  boolean isData(List<String> cells) {
    double share = numeric(cells);
    return share > 0
        && (share > 0.5
            || (share == 0.5 && separator != ' ' && !cells.get(0).matches("(?s)\\p{L}.*"))
            || (isNumber(cells.get(0)) && isNumber(cells.get(1))))
        && !Clock.isTime(cells.get(0));
  }

  boolean isNumber(String cell) {
    return !Double.isNaN(number(cell));
  }

  /** The number of cells up to a row's last number. */
  int extent(List<String> cells) {
    int extent = cells.size();
    while (extent > 0 && !isNumber(cells.get(extent - 1))) {
      extent--;
    }
    return extent;
  }

  boolean splitsAtBlanks() {
    return separator == ' ';
  }

  /** The unit beside a number; empty if there is none. */
  static String unit(String cell) {
    if (cell.isEmpty() || cell.charAt(cell.length() - 1) <= '9') {
      return "";
    }
    Matcher unit = UNIT.matcher(cell);
    return unit.find() ? unit.group(1) : "";
  }

  /** A cell without its unit, and with an accountant's minus, (1.5) or 1.5-, put in front. */
  private static String bare(String cell) {
    String number = cell.substring(0, cell.length() - unit(cell).length()).trim();
    if (number.startsWith("(") && number.endsWith(")")) {
      return "-" + number.substring(1, number.length() - 1);
    }
    return number.endsWith("-") ? "-" + number.substring(0, number.length() - 1) : number;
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
    return new BigDecimal(plain(bare(cell))).ulp().doubleValue();
  }

  private String plain(String cell) {
    return (comma ? cell.replace(".", "").replace(',', '.') : cell.replace(",", ""))
        .replace('D', 'e')
        .replace('d', 'e');
  }

  /** The cells of a header. Where blanks separate them, a unit belongs to its name. */
  List<String> names(String line) {
    String text = line.replaceFirst("^\\s*(#|%|//)\\s*(?=[^\\s,;|])", "");
    if (separator != ' ') {
      return cells(text);
    }
    return cells(
        text.replaceAll("(?<=\\p{L})\\s+(?=[(\\[])", "")
            .replaceAll(
                "(?iu)\\b(t|time)\\s+(?:(?:in|/)\\s+)?([mnu\u00b5\u03bc\ufffd]?s(?:ec)?|min|(?:milli|micro)?seconds|minutes|hours)\\b",
                "$1($2)"));
  }

  /** The value of a cell, or NaN. */
  double number(String cell) {
    String bare = bare(cell);
    if (cell.length() > 60 || !(comma ? COMMA : POINT).matcher(bare).matches()) {
      return Double.NaN;
    }
    return Double.parseDouble(plain(bare));
  }
}

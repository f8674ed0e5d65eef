package gridless.cli;

import gridless.Monitor;
import gridless.io.CsvReader;
import java.io.PrintWriter;
import java.util.Locale;

/**
 * Shows a batch's progress, a line for each input, and prints its tables as CSV. A terminal gets a
 * percentage in between, and aligned tables.
 */
final class Terminal implements Monitor {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean print;
  private final boolean live;
  private String headings = "";
  private int percent = -1;

  /** {@code print} says whether tables go to {@code out}. */
  Terminal(PrintWriter out, PrintWriter err, boolean print) {
    this(out, err, print, isTerminal());
  }

  /** {@code live} says whether a person reads {@code out}, and not a program. */
  Terminal(PrintWriter out, PrintWriter err, boolean print, boolean live) {
    this.live = live;
    this.out = out;
    this.err = err;
    this.print = print;
  }

  /** From Java 22 on, there may be a console even where the output goes to a file. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    try {
      return System.console() != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(System.console());
    } catch (ReflectiveOperationException earlierJava) {
      return true;
    }
  }

  @Override
  public void progress(double share) {
    if (live && (int) (100 * share) != percent) {
      percent = (int) (100 * share);
      err.printf(Locale.ROOT, "%3d%%\r", percent);
      err.flush();
    }
  }

  /** Java cannot ask a terminal for its width, but a shell may pass it on. */
  private static int width() {
    String columns = System.getenv("COLUMNS");
    return columns != null && columns.matches("\\d{2,4}") ? Integer.parseInt(columns) : 80;
  }

  void finished(String line, String table) {
    int body = table.indexOf('\n') + 1;
    if (print && body > 0 && live) {
      // The blanks wipe out the percentage.
      out.print("    \r" + AlignedTable.of(CsvReader.read(table), width()));
      out.flush();
    } else if (print && body > 0) {
      out.print(table.substring(table.substring(0, body).equals(headings) ? body : 0));
      out.flush();
      headings = table.substring(0, body);
    }
    err.println(line);
  }
}

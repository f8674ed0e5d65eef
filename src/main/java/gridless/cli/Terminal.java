package gridless.cli;

import gridless.Monitor;
import java.io.PrintWriter;
import java.util.Locale;

/** Shows a batch's progress: a line for each input, and on a terminal a percentage in between. */
final class Terminal implements Monitor {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean print;
  private final boolean live = isTerminal();
  private String headings = "";
  private int percent = -1;

  /** {@code print} says whether tables go to {@code out}. */
  Terminal(PrintWriter out, PrintWriter err, boolean print) {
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

  void finished(String line, String table) {
    int body = table.indexOf('\n') + 1;
    if (print && body > 0) {
      out.print(table.substring(table.substring(0, body).equals(headings) ? body : 0));
      out.flush();
      headings = table.substring(0, body);
    }
    err.println(line);
  }
}

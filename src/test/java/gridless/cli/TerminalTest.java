package gridless.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.io.CsvReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

/** People get an aligned and rounded table, and programs CSV. */
class TerminalTest {
  private static final String CSV =
      """
      Label,ID,Frame,X1,Length,SE_Length,SE_Offset,Fit,ROI,Score
      "007, b",1,1,-3.14159,105.65812,0.3412,0.00512,signal,a-1,77.1449
      "007, b",2,2,41.82145,9.96,0.4,0.0071,none,a-2,NaN
      """;

  private static String printed(boolean live) {
    var out = new StringWriter();
    new Terminal(new PrintWriter(out), new PrintWriter(new StringWriter()), true, live)
        .finished("", CSV);
    return out.toString();
  }

  @Test
  void aTerminalGetsColumnsRoundedToTheirErrors() {
    assertEquals(
        """
        Label 007, b
        ID  Frame       X1  Length  SE_Length  SE_Offset  Fit     Score
         1      1  -3.1416  105.66       0.34     0.0051  signal  77.14
         2      2  41.8215    9.96       0.40     0.0071  none      NaN

        """,
        printed(true).replaceFirst(" *\r", ""));
  }

  @Test
  void columnsBeyondTheWidthGoOnBelow() {
    assertEquals(
        "ID  SE_Offset  Fit     Score",
        AlignedTable.of(CsvReader.read(CSV), 40).lines().toList().get(5));
  }

  @Test
  void aPipeGetsTheCsv() {
    assertEquals(CSV, printed(false));
  }
}

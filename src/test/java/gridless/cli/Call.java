package gridless.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** One call of the command line. */
record Call(int code, String out, String err) {
  static Call run(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words =
        Arrays.stream(args)
            .flatMap(a -> a instanceof String s ? Stream.of(s.split(" ")) : Stream.of(a.toString()))
            .toArray(String[]::new);
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Call(code, out.toString(), err.toString());
  }

  static List<CSVRecord> parse(String table) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(table))
        .getRecords();
  }

  List<CSVRecord> rows() throws IOException {
    assertTrue(!out.isEmpty(), err);
    return parse(out);
  }

  double number(int row, String column) throws IOException {
    return Double.parseDouble(rows().get(row).get(column));
  }

  void assertFailed(int expected, String cause) {
    assertEquals(expected, code, err);
    assertTrue(err.contains(cause), err);
    assertEquals(1, err.lines().count(), err);
  }
}

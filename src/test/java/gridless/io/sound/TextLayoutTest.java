package gridless.io.sound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.signal.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The time's unit survives whatever else a file's top holds. A backslash stands for a line break.
 */
class TextLayoutTest {
  private static final int COUNT = 50;
  private static final String SCOPE =
      "Record Length,5e1,Points,0.0,0.5,\\Sample Interval,0.5,s,0.5,0.1,\\,,,1.0,0.2\\Horizontal Units,ms,,1.5,0.3,\\";

  @TempDir Path folder;

  /** The row takes the number n, the time n / 2 and a value, and follows on those in the head. */
  private static String text(String head, int given, String row) {
    var text = new StringBuilder(head);
    for (int n = given; n < COUNT; n++) {
      text.append(String.format(Locale.ROOT, row, n, n / 2.0, n % 7 / 10.0)).append('\\');
    }
    return text.toString().replace("\\", "\r\n");
  }

  private Recording read(String text) throws IOException {
    return new Reading(0, false, 0).read(Files.writeString(folder.resolve("a.csv"), text).toFile());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "Time(ms)  Voltage\\------  -----\\@0@%2$.1f  %3$.1f@2000",
        "time in ms   U in V\\=====\\@0@%2$.1f %3$.1f@2000",
        "```csv\\| time (ms) | y |\\|:--|--:|\\@0@| %2$.1f | %3$.1f |@2000",
        "\"time\\(ms)\",\"y\\(V)\"\\@0@%2$.1f,%3$.1f@2000",
        "\"Sample 5\\time (ms),5\" disk\\@0@%2$.1f,%3$.1f@2000",
        "time (ms),y,comment\\@0@%2$.1f,%3$.1f,@2000",
        "time (min),y,comment\\0,0.5,\"on,\\at last\"\\0.5,0.1,\\1,0.2,7\\@3@%2$.1f,%3$.1f@0.03333333",
        "time (ms),note,y\\0,start,0.5\\@1@%2$.1f,,%3$.1f@2000",
        "time (ms) y comment\\0 0.5 switched on here\\@1@%2$.1f %3$.1f@2000",
        "Time;U\\min;V\\;first run\\@0@%2$.1f;%3$.1f@0.03333333",
        "time (ms),y\\-,-\\@0@%2$.1f,%3$.1f@2000",
        "time (ms)\\@0@%2$.1f,%3$.1f@2000",
        "\"t (ms)\",\"y\"\\@0@%1$d,%2$.1f,%3$.1f@2000",
        "Time: 10 min\\@0@%2$.1f,%3$.1f@2",
        "Exposure (ms),20\\time,y\\@0@%2$.1f,%3$.1f@2",
        "X Units,ms\\time,y\\@0@%2$.1f,%3$.1f@2000",
        "Row no.   Elapsed time (ms)   Bath voltage\\- - -\\@0@%1$d %2$.1f %3$.1f@2000",
        "Sample Interval\t0.5\ts\t0\t0.5\\@1@\"\"\t\t\t%2$.1f\t%3$.1f@2",
        "t,y\\@0@%2$.1f ms,%3$.1f mV@2000",
        "t y\\@0@%2$.1f ms %3$.1f V@2000",
        "t (ms),y\\\uff10\uff0e\uff10,(0.5)\\0.5,0.1-\\@2@%2$.1f,%3$.1f@2000",
        SCOPE + "@4@,,,%2$.1f,%3$.1f,@2000",
        "X,CH1,Start,Increment,\\Sequence,Volt,-6e-3,1e-5\\@0@%1$d,%3$.1f,@100000"
      })
  void readsEverySampleAtItsRate(String head, int given, String row, double rate)
      throws IOException {
    Recording recording = read(text(head, given, row));
    assertEquals(COUNT, recording.length);
    assertEquals(rate, recording.rate, 1e-6 * rate);
    assertEquals(0.6, recording.samples.getAt(48).getRealDouble(), 1e-6);
  }

  @Test
  void readsAnAccountantsMinusAndAClosingFence() throws IOException {
    Recording recording = read(text("t,y\\0,(0.5)\\0.5,0.25-\\", 2, "%2$.1f,%3$.1f") + "```\n");
    assertEquals(-0.5, recording.samples.getAt(0).getRealDouble());
    assertEquals(-0.25, recording.samples.getAt(1).getRealDouble());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "t (ms),y\\about 0.0,0.5\\@1@%2$.1f,%3$.1f@line 2 has \"about 0.0\"",
        "t (ms),y\\-,-\\about 0.0,0.5\\@1@%2$.1f,%3$.1f@line 3 has \"about 0.0\"",
        "t,y\\min,V\\~0,0.5\\@1@%2$.1f,%3$.1f@line 3 has \"~0\"",
        "t (ms),y\\0.0,\\@1@%2$.1f,%3$.1f@line 2 has an empty cell",
        "t (ms),y\\@0@%2$.1f,@no column of samples",
        "t (ms),y\\@50@%2$.1f@only one line",
        "''@50@%2$.1f@empty",
        "t (ms),y\\0.0,5 mV\\@1@%2$.1f,%3$.1f V@another unit",
        "t (s),y\\@0@%2$.1f ms,%3$.1f@the times are in ms",
        "t (10 ms),y\\@0@%2$.1f,%3$.1f@no known unit",
        "Times are in minutes\\time,y\\@0@%2$.1f,%3$.1f@no known unit"
      })
  void namesTheCause(String head, int given, String row, String cause) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> read(text(head, given, row)))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void damagedTopsGiveOnlyTheReadersOwnRefusal() throws IOException {
    var random = new Random(3);
    String[] samples = {
      text(SCOPE, 4, ",,,%2$.1f,%3$.1f,"),
      text("\"t\\(ms)\",y,note\\---\\", 0, "%2$.1f ms,(%3$.1f),")
    };
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      var text = new StringBuilder(samples[round % 2]);
      for (int k = random.nextInt(4); k >= 0; k--) {
        text.setCharAt(random.nextInt(130), "\n\",;-( )1ms#".charAt(random.nextInt(12)));
      }
      try {
        read(text.substring(0, round % 5 == 0 ? random.nextInt(200) : text.length()));
      } catch (IllegalArgumentException refusal) {
        assertEquals(IllegalArgumentException.class, refusal.getClass());
        assertTrue(refusal.getStackTrace()[0].getClassName().startsWith("gridless."));
        refused++;
      }
    }
    assertTrue(refused > 50 && refused < 295, refused + " refused");
  }
}

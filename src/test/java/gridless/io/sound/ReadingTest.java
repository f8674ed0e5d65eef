package gridless.io.sound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.signal.Recording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sound and text files as people have them. */
class ReadingTest {
  private static final int COUNT = 64;

  @TempDir Path folder;

  private static double value(int n, int track) {
    return Math.rint(50 * Math.sin(0.7 * n + track)) / 128 + 1 / 128.0;
  }

  private Recording read(String name, byte[] content, int track, boolean iq, double rate)
      throws IOException {
    return new Reading(track, iq, rate).read(Files.write(folder.resolve(name), content).toFile());
  }

  private static void assertHolds(Recording recording, int track, double rate) {
    assertEquals(COUNT, recording.length);
    assertEquals(rate, recording.rate, 1e-6 * rate);
    for (int n = 0; n < COUNT; n++) {
      assertEquals(value(n, track), recording.samples.getAt(n).getRealDouble(), 1e-6);
    }
  }

  private void assertRefused(String cause, String name, byte[] content, double rate) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> read(name, content, 1, false, rate))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  /** Three tracks at 1 MHz, after a chunk of odd length. The data chunk's size is at byte 76. */
  private static ByteBuffer wav(int format, int bits, boolean extensible) {
    ByteBuffer file = ByteBuffer.allocate(80 + 3 * COUNT * bits / 8).order(ByteOrder.LITTLE_ENDIAN);
    file.put("RIFF\0\0\0\0WAVEfmt ".getBytes(StandardCharsets.US_ASCII)).putInt(40);
    file.putShort((short) (extensible ? 0xfffe : format))
        .putShort((short) 3)
        .putInt(1_000_000)
        .putInt(0);
    file.putShort((short) (3 * bits / 8))
        .putShort((short) bits)
        .putLong(22)
        .putShort((short) format)
        .position(60);
    file.put("note\3\0\0\0abc\0data".getBytes(StandardCharsets.US_ASCII))
        .putInt(3 * COUNT * bits / 8);
    for (int i = 0; i < 3 * COUNT; i++) {
      double value = value(i / 3, i % 3 + 1);
      long code =
          format == 3
              ? (bits == 32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value))
              : (long) (value * (1L << (bits - 1))) + (bits == 8 ? 128 : 0);
      for (int shift = 0; shift < bits; shift += 8) {
        file.put((byte) (code >> shift));
      }
    }
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 8, false",
    "1, 16, false",
    "1, 24, true",
    "1, 32, false",
    "3, 32, true",
    "3, 64, false"
  })
  void readsEveryEncodingAndTrack(int format, int bits, boolean extensible) throws Exception {
    byte[] file = wav(format, bits, extensible).array();
    assertHolds(read("a.wav", file, 3, false, 0), 3, 1e6);
    Recording iq = read("a.wav", file, 2, true, 500);
    assertHolds(iq, 2, 500);
    assertEquals(value(9, 3), iq.samples.getAt(9).getImaginaryDouble(), 1e-6);
    assertRefused("cut off", "a.wav", Arrays.copyOf(file, file.length - 30), 0);
    assertRefused("cut off", "a.wav", Arrays.copyOf(file, 30), 0);
  }

  @Test
  void readsSloppyHeadersWhoseMeaningIsPlain() throws Exception {
    for (int size : new int[] {0, -1, 0x7fffffff, 80 + 6 * COUNT}) {
      assertHolds(
          read(
              "a.wav",
              wav(1, 16, false).putInt(76, size).putShort(32, (short) 2).array(),
              2,
              false,
              0),
          2,
          1e6);
    }
  }

  @Test
  void readsTwentyFourBitsAtEitherEndOfFourBytes() throws Exception {
    ByteBuffer file = wav(1, 32, false).putInt(28, 12_000_000).putShort(34, (short) 24);
    assertHolds(read("a.wav", file.array(), 1, false, 0), 1, 1e6);
    for (int at = 80; at < file.limit(); at += 4) {
      file.putInt(at, (file.getInt(at) >> 8) + 1);
    }
    assertHolds(read("a.wav", file.array(), 1, false, 0), 1, 1e6);
  }

  @ParameterizedTest
  @CsvSource({"%.5f, 96000, 0", "%.6g, 48000, 9.99", "%.3f, 8000, 0"})
  void readsRoundedTimes(String format, double rate, double start) throws Exception {
    String text =
        IntStream.range(0, 2000)
            .mapToObj(
                n -> String.format(Locale.ROOT, format + ",%.3f\n", start + n / rate, value(n, 1)))
            .collect(Collectors.joining("", "t,x\n", ""));
    assertEquals(
        rate, read("a.csv", text.getBytes(StandardCharsets.UTF_8), 1, false, 0).rate, 1e-3 * rate);
  }

  @Test
  void expandsMuLaw() throws Exception {
    byte[] file = wav(7, 8, false).put(80, (byte) 0x80).put(83, (byte) 0xff).array();
    Recording recording = read("a.wav", file, 1, false, 0);
    assertEquals(32124 / 32768.0, recording.samples.getAt(0).getRealDouble());
    assertEquals(0, recording.samples.getAt(1).getRealDouble());
  }

  @Test
  void namesWhatItCannotRead() {
    assertRefused("compressed WAV", "a.wav", wav(2, 16, false).array(), 0);
    assertRefused("FLAC", "a.wav", "fLaC and so on".getBytes(StandardCharsets.US_ASCII), 0);
    assertRefused("no sample rate", "a.wav", wav(1, 16, false).putInt(24, 0).array(), 0);
  }

  /** The pattern takes the row's number, its time in s and in ms, and two tracks. */
  private static String text(String head, String row, Locale locale) {
    var text = new StringBuilder(head.replace("/", "\r\n"));
    for (int n = 0; n < COUNT; n++) {
      text.append(String.format(locale, row, n, n / 2000.0, n / 2.0, value(n, 1), value(n, 2)))
          .append("\r\n");
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "''@%4$.7f@en@UTF-8@2000",
        "''@%4$.7f@de@UTF-8@2000",
        "''@%2$.4f,%4$.7f@en@UTF-8@0",
        "''@  %2$.4e   %4$.7e@en@UTF-16LE@0",
        "Bat 7/2024//Time (ms);Left;Right/@%3$.1f;%4$.7f;%5$.7f@de@UTF-16@0",
        "\ufefft,x/@%2$.4f,%4$.7f,@en@UTF-8@0",
        ",time,volts/@%1$d,%2$.4f,%4$.7f@en@UTF-8@0",
        "n\tx/@%1$d\t%4$.7f@en@UTF-8@2000",
        "x,t/@\"%4$.7f\",\"%2$.4f\"@de@UTF-8@0",
        "# time_ms signal/@%3$.1f %4$.7f@en@UTF-8@0",
        "Time (ms) Voltage (mV)/@%3$.1f %4$.7f@en@UTF-8@0",
        "TimeMs,x/@%3$.1f,%4$.7f@en@UTF-8@0",
        ",0/@%1$d,%4$.7f@en@UTF-8@2000",
        "time,t2,x/@%2$.4f,%3$.1f,%4$.7f@en@UTF-8@0",
        "timestamp,x/@2024-01-01 12:00:%2$.4f,%4$.7f@en@UTF-8@2000",
        "t,x,note/@%2$.4f,%4$.7f,fine@en@UTF-8@0",
        "Time,Channel A/(ms),(V)/@%3$.1f,%4$.7f@en@UTF-8@0",
        "Zeit [\u00b5s];U/@%1$d000;%4$.7f@de@ISO-8859-1@-1000"
      })
  void readsColumnsAsPeopleSaveThem(
      String head, String row, String language, String charset, double rate) throws Exception {
    byte[] file = text(head, row, Locale.forLanguageTag(language)).getBytes(charset);
    assertHolds(read("a.csv", file, 1, false, Math.max(0, rate)), 1, rate < 0 ? -rate : 2000);
  }

  @Test
  void refusesAmbiguousAndBrokenColumns() {
    String good = text("time,x,y/", "%2$.4f,%4$.7f,%5$.7f", Locale.ROOT);
    Map<String, String> cases =
        Map.of(
            text("", "%4$.7f", Locale.ROOT),
            "give rate",
            "12,5\n13,25\n".repeat(COUNT),
            "decimal comma",
            text("time,x/", "%1$d,%4$.7f", Locale.ROOT),
            "no known unit",
            good.substring(0, good.lastIndexOf(',')),
            "cut off",
            good.replaceFirst("0.0100,.*\r\n", ""),
            "not evenly spaced",
            good.replaceFirst("0.0100,[^,]*", "0.0100,NaN"),
            "line 22",
            good.replaceFirst("0.0000,[^,]*", "0.0000,n/a"),
            "line 2 ",
            text("x/", "%4$.7f", Locale.ROOT).replaceFirst("((.*\r\n){9}).*", "$1"),
            "line 10 is empty",
            text("All times are in ms/", "%3$.1f,%4$.7f", Locale.ROOT),
            "no known unit",
            "hello\nworld\n",
            "no columns of numbers");
    cases.forEach(
        (text, cause) -> assertRefused(cause, "a.csv", text.getBytes(StandardCharsets.UTF_8), 0));
    assertRefused(
        "time column gives 2000",
        "a.csv",
        good.replace("time", "time (s)").getBytes(StandardCharsets.UTF_8),
        44100);
  }

  @Test
  void damagedFilesGiveOnlyTheReadersOwnRefusal() throws Exception {
    var random = new Random(1);
    byte[][] samples = {
      wav(1, 24, true).array(),
      text("Title/t (s);x/", "%2$.4f;%4$.3f", Locale.GERMAN).getBytes(StandardCharsets.UTF_8)
    };
    int refused = 0;
    for (int round = 0; round < 3000; round++) {
      byte[] file = samples[round % 2].clone();
      for (int k = random.nextInt(4); k >= 0; k--) {
        file[random.nextInt(90)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt()
                    : "\0\n\";,-e# ".charAt(random.nextInt(9)));
      }
      try {
        read(
            "a.dat",
            random.nextInt(5) == 0 ? Arrays.copyOf(file, random.nextInt(file.length)) : file,
            1,
            round % 5 == 0,
            0);
      } catch (IllegalArgumentException refusal) {
        assertEquals(IllegalArgumentException.class, refusal.getClass());
        assertTrue(
            refusal.getStackTrace()[0].getClassName().startsWith("gridless."), refusal.toString());
        refused++;
      }
    }
    assertTrue(refused > 500 && refused < 2900, refused + " refused");
  }
}

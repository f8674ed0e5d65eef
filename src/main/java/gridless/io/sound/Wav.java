package gridless.io.sound;

import gridless.signal.Recording;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/**
 * Reads WAV files, scaled to ±1. The JDK decodes µ-law and A-law. Its own WAV reader is not used:
 * it takes a cut-off file for a short one, trusts a wrong block size, and knows no RF64.
 */
final class Wav {
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int A_LAW = 6;
  private static final int MU_LAW = 7;
  private static final int EXTENSIBLE = 0xfffe;
  private static final long UNKNOWN = 0xffffffffL;
  private static final int MOST_CHUNKS = 10_000;
  private static final int MOST_METADATA = 1 << 24;

  private final RandomAccessFile file;
  private final ByteOrder order;
  private int encoding;
  private int tracks;
  private long rate;
  private int bytes;

  /** Whether 24 bits lie in four bytes, and by how many bits they fall short of the top. */
  private boolean padded;

  private int slack;
  private long dataStart = -1;
  private long dataSize;
  private long longSize = -1;

  private Wav(RandomAccessFile file) throws IOException {
    this.file = file;
    order = name(0).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  static boolean recognises(String head) {
    return head.matches("(?s)(RIFF|RIFX|RF64|BW64)....WAVE");
  }

  static Recording read(File path, Reading reading) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path, "r")) {
      Wav wav = new Wav(file);
      wav.walk();
      reading.check(wav.tracks, "track");
      if (wav.rate == 0 && reading.rate == 0) {
        throw new IllegalArgumentException("the header gives no sample rate; give rate");
      }
      double expansion = reading.rate > 0 ? 1 : wav.timeExpansion();
      return reading.wrap(
          wav.samples(reading),
          reading.rate > 0 ? reading.rate : wav.rate * expansion,
          expansion == 1
              ? "the WAV header"
              : "GUANO, by which the WAV header's is slowed " + (float) expansion + " times");
    } catch (EOFException cut) {
      throw new IllegalArgumentException("the file is cut off in its header", cut);
    }
  }

  private void walk() throws IOException {
    long at = 12;
    for (int chunks = 0; tracks == 0 || dataStart < 0; chunks++) {
      if (at + 8 > file.length() || chunks > MOST_CHUNKS) {
        throw new IllegalArgumentException(
            "the file is cut off or damaged: it has no "
                + (tracks == 0 ? "format" : "data")
                + " chunk");
      }
      String name = name(at);
      long size = Integer.toUnsignedLong(bytes(at + 4, 4).getInt());
      if (name.equals("fmt ")) {
        format(bytes(at + 8, (int) Math.max(16, Math.min(size, 26))));
      } else if (name.equals("ds64")) {
        longSize = bytes(at + 16, 8).getLong();
      } else if (name.equals("data")) {
        dataStart = at + 8;
        dataSize = dataSize(size);
        size = dataSize;
      }
      at += 8 + size;
      // An odd chunk is padded with a zero, which some writers leave out.
      at += size % 2 == 1 && !isChunk(at) ? 1 : 0;
    }
  }

  /**
   * By what factor a bat detector slowed the sound. Its GUANO chunk, before or after the samples,
   * states that, and the true sample rate, which some put into the header too.
   */
  private double timeExpansion() throws IOException {
    long at = 12;
    for (int chunks = 0; chunks < MOST_CHUNKS && isChunk(at); chunks++) {
      long size =
          at + 8 == dataStart ? dataSize : Integer.toUnsignedLong(bytes(at + 4, 4).getInt());
      if (name(at).equals("guan") && size < MOST_METADATA && at + 8 + size <= file.length()) {
        String text = StandardCharsets.UTF_8.decode(bytes(at + 8, (int) size)).toString();
        double real = guano(text, "Samplerate");
        return real > 0 ? real / rate : guano(text, "TE") > 0 ? guano(text, "TE") : 1;
      }
      at += 8 + size;
      at += size % 2 == 1 && !isChunk(at) ? 1 : 0;
    }
    return 1;
  }

  /** The number of a key, or 0. */
  private static double guano(String text, String key) {
    Matcher line =
        Pattern.compile("(?m)^\\s*" + key + "\\s*:\\s*(\\d{1,9}(\\.\\d+)?)[\\s\\x00]*$")
            .matcher(text);
    return line.find() ? Double.parseDouble(line.group(1)) : 0;
  }

  /** A recorder that streams, or was switched off, never goes back to write the size. */
  private long dataSize(long stated) throws IOException {
    long left = file.length() - dataStart;
    long size = stated == UNKNOWN && longSize >= 0 ? longSize : stated;
    boolean streamed = size == UNKNOWN || (size >= 0x7fff0000L && size <= 0x80000000L);
    if ((streamed && size > left) || (size == 0 && !isChunk(dataStart))) {
      return left;
    }
    // Some count the header in.
    if (size > left && size != file.length() && size != file.length() - 8) {
      throw new IllegalArgumentException(
          "the file is cut off: it holds " + left + " of " + size + " bytes of sound");
    }
    if (left - size > 1024
        && !isChunk(dataStart + size)
        && !isChunk(dataStart + size + 1)
        && !name(dataStart + size).startsWith("ID3")
        && bytes(dataStart + size, 1024).compareTo(ByteBuffer.allocate(1024)) != 0) {
      throw new IllegalArgumentException(
          "the header gives "
              + size
              + " bytes of sound, but "
              + left
              + " follow; save it again from a sound editor");
    }
    return Math.min(size, left);
  }

  private boolean isChunk(long at) throws IOException {
    return at + 8 <= file.length()
        && name(at).matches("[\\w][\\w .-]{3}")
        && (name(at).equals("data")
            || at + 8 + Integer.toUnsignedLong(bytes(at + 4, 4).getInt()) <= file.length() + 1);
  }

  private void format(ByteBuffer chunk) {
    encoding = Short.toUnsignedInt(chunk.getShort(0));
    encoding =
        encoding == EXTENSIBLE && chunk.limit() == 26
            ? Short.toUnsignedInt(chunk.getShort(24))
            : encoding;
    tracks = Short.toUnsignedInt(chunk.getShort(2));
    rate = Integer.toUnsignedLong(chunk.getInt(4));
    int bits = Short.toUnsignedInt(chunk.getShort(14));
    int block = Short.toUnsignedInt(chunk.getShort(12));
    if (encoding != PCM && encoding != FLOAT && encoding != A_LAW && encoding != MU_LAW) {
      throw new IllegalArgumentException(
          "compressed WAV (format " + encoding + ") is not supported; save it as PCM");
    }
    bytes = (bits + 7) / 8;
    // Few bits may sit in a wider container. Any other odd block size is a writer's slip.
    if (tracks > 0 && encoding == PCM && (bits == 0 || (bytes == 3 && block == 4 * tracks))) {
      bytes = block / tracks;
      padded = bits == 24;
      if (bits != 0
          && (dataStart >= 0 || Integer.toUnsignedLong(chunk.getInt(8)) != rate * block)) {
        throw new IllegalArgumentException(
            "the header leaves open whether a sample has 3 bytes or 4");
      }
    }
    boolean known =
        encoding == FLOAT
            ? bytes == 4 || bytes == 8
            : bytes >= 1 && bytes <= (encoding == PCM ? 4 : 1);
    if (tracks == 0 || !known) {
      throw new IllegalArgumentException(
          "the header is damaged: it gives " + tracks + " tracks of " + bits + " bits");
    }
  }

  private float[] samples(Reading reading) throws IOException {
    int frame = tracks * bytes;
    long count = dataSize / frame;
    Recording.checkLength(count);
    if (padded) {
      checkPadding(count * tracks);
    }
    float[] values = new float[(int) count * reading.parts()];
    double[] table = encoding == A_LAW || encoding == MU_LAW ? expansion() : new double[0];
    int batch = Math.max(1, (1 << 16) / frame);
    for (int first = 0, i = 0; first < count; first += batch) {
      ByteBuffer block =
          bytes(dataStart + (long) first * frame, (int) Math.min(batch, count - first) * frame);
      for (int at = (reading.track - 1) * bytes; at < block.limit(); at += frame) {
        for (int part = 0; part < reading.parts(); part++) {
          values[i++] =
              (float)
                  (table.length > 0
                      ? table[block.get(at + part) & 255]
                      : sample(block, at + part * bytes));
        }
      }
    }
    return values;
  }

  /** The standard leaves the low byte empty. ALSA's recorder fills that, and leaves the top one. */
  private void checkPadding(long samples) throws IOException {
    ByteBuffer middle =
        bytes(dataStart + samples / 2 * 4, (int) Math.min(samples / 2, 1 << 16) * 4);
    boolean low = false;
    boolean top = false;
    while (middle.hasRemaining()) {
      int value = middle.getInt();
      low |= (value & 255) != 0;
      top |= value >> 24 != 0 && value >> 23 != -1;
    }
    slack = low && !top ? 8 : 0;
  }

  private double sample(ByteBuffer block, int at) {
    if (encoding == FLOAT) {
      return bytes == 4 ? block.getFloat(at) : block.getDouble(at);
    }
    if (bytes == 1) {
      return ((block.get(at) & 255) - 128) / 128.0;
    }
    int value = 0;
    for (int k = 0; k < bytes; k++) {
      value |=
          (block.get(at + (order == ByteOrder.BIG_ENDIAN ? k : bytes - 1 - k)) & 255)
              << (24 - 8 * k);
    }
    return (value << slack) / 0x1p31;
  }

  /** What each companded byte stands for. */
  private double[] expansion() throws IOException {
    byte[] codes = new byte[256];
    for (int code = 0; code < codes.length; code++) {
      codes[code] = (byte) code;
    }
    AudioFormat from =
        new AudioFormat(
            encoding == A_LAW ? AudioFormat.Encoding.ALAW : AudioFormat.Encoding.ULAW,
            8000,
            8,
            1,
            1,
            8000,
            true);
    double[] table = new double[codes.length];
    try (DataInputStream expanded =
        new DataInputStream(
            AudioSystem.getAudioInputStream(
                new AudioFormat(8000, 16, 1, true, true),
                new AudioInputStream(new ByteArrayInputStream(codes), from, codes.length)))) {
      byte[] linear = new byte[2 * codes.length];
      expanded.readFully(linear);
      Arrays.setAll(table, code -> ByteBuffer.wrap(linear).getShort(2 * code) / 0x1p15);
    }
    return table;
  }

  private String name(long at) throws IOException {
    byte[] name = new byte[4];
    file.seek(at);
    file.readFully(name);
    return new String(name, StandardCharsets.ISO_8859_1);
  }

  private ByteBuffer bytes(long at, int count) throws IOException {
    byte[] read = new byte[count];
    file.seek(at);
    file.readFully(read);
    return ByteBuffer.wrap(read).order(order);
  }
}

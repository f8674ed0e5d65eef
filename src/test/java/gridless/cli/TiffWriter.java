package gridless.cli;

import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.DeflaterOutputStream;

/** Writes TIFF files in any storage, straight from the specification. Set the fields, then add. */
final class TiffWriter {
  int width = 21;
  int height = 19;
  int bits = 16;
  int format = 1;
  int samples = 1;
  int photometric = 1;
  int compression = 1;
  int predictor = 1;
  boolean planar;
  boolean tiled;

  private final boolean big;
  private final ByteBuffer file = ByteBuffer.allocate(300_000);
  private final List<Map.Entry<Integer, Object>> tags = new ArrayList<>();
  private int link;

  /** The bits that are stored for a sample. */
  interface Codes {
    long at(int x, int y, int sample);
  }

  TiffWriter() {
    this(ByteOrder.LITTLE_ENDIAN, false);
  }

  TiffWriter(ByteOrder order, boolean big) {
    this.big = big;
    file.order(order).putShort((short) (order == ByteOrder.BIG_ENDIAN ? 0x4d4d : 0x4949));
    file.putShort((short) (big ? 43 : 42));
    if (big) {
      file.putShort((short) 8).putShort((short) 0);
    }
    link = file.position();
    pointer(0);
  }

  /** For the next page: text, bytes, whole numbers, or a double for a fraction. */
  TiffWriter tag(int number, Object value) {
    tags.add(Map.entry(number, value instanceof Integer n ? new long[] {n} : value));
    return this;
  }

  /** Pages whose pixels all hold 100 times the page's number, plus the sample's. */
  TiffWriter numberedPages(int count) throws IOException {
    for (int k = 0; k < count; k++) {
      int page = k;
      add((x, y, sample) -> 100L * page + sample);
    }
    return this;
  }

  TiffWriter add(Codes codes) throws IOException {
    int wide = tiled ? 16 : width;
    int high = tiled ? 16 : 10;
    var offsets = LongStream.builder();
    var counts = LongStream.builder();
    for (int plane = 0; plane < (planar ? samples : 1); plane++) {
      for (int top = 0; top < height; top += high) {
        for (int left = 0; left < width; left += wide) {
          var stored = new ByteArrayOutputStream();
          try (OutputStream stream = compressor(stored)) {
            for (int y = top; y < (tiled ? top + high : Math.min(height, top + high)); y++) {
              stream.write(row(codes, left, wide, y, plane));
            }
          }
          offsets.add(file.position());
          counts.add(stored.size());
          file.put(stored.toByteArray());
        }
      }
    }
    tag(256, width).tag(257, height).tag(258, bits).tag(259, compression).tag(262, photometric);
    tag(277, samples).tag(284, planar ? 2 : 1).tag(317, predictor).tag(339, format);
    tag(tiled ? 324 : 273, offsets.build().toArray())
        .tag(tiled ? 325 : 279, counts.build().toArray());
    return (tiled ? tag(322, wide).tag(323, high) : tag(278, high)).directory();
  }

  private OutputStream compressor(OutputStream stored) throws IOException {
    return compression == 8
        ? new DeflaterOutputStream(stored)
        : compression == 50000 ? new ZstdOutputStream(stored) : stored;
  }

  private byte[] row(Codes codes, int left, int wide, int y, int plane) {
    int step = planar ? 1 : samples;
    int count = wide * step;
    byte[] row = new byte[(count * bits + 7) / 8];
    for (int i = 0; i < count; i++) {
      int x = left + i / step;
      long code = codes.at(x, y, plane + i % step);
      code -= predictor == 2 && x > left ? codes.at(x - 1, y, plane + i % step) : 0;
      boolean swapped = bits % 8 == 0 && predictor != 3 && file.order() == ByteOrder.LITTLE_ENDIAN;
      code = swapped ? Long.reverseBytes(code) >>> 64 - bits : code;
      for (int bit = 0; bit < bits; bit++) {
        int at = predictor == 3 ? (bit / 8 * count + i) * 8 + bit % 8 : i * bits + bit;
        row[at / 8] |= (byte) ((code >> bits - 1 - bit & 1) << 7 - at % 8);
      }
    }
    for (int i = row.length - 1; predictor == 3 && i >= step; i--) {
      row[i] -= row[i - step];
    }
    return row;
  }

  private TiffWriter directory() {
    int field = big ? 8 : 4;
    int start = file.position();
    file.position(link);
    pointer(start);
    file.position(start);
    if (big) {
      file.putLong(tags.size());
    } else {
      file.putShort((short) tags.size());
    }
    link = file.position() + tags.size() * (4 + 2 * field);
    int free = link + field;
    tags.sort(Comparator.comparing(Map.Entry::getKey));
    for (var tag : tags) {
      Object value = tag.getValue();
      byte[] bytes = encode(value);
      int type =
          value instanceof String
              ? 2
              : value instanceof byte[]
                  ? 1
                  : value instanceof Double ? 5 : value instanceof short[] ? 3 : 4;
      file.putShort(tag.getKey().shortValue()).putShort((short) type);
      pointer(bytes.length / (type == 5 ? 8 : type == 4 ? 4 : type == 3 ? 2 : 1));
      if (bytes.length <= field) {
        file.put(Arrays.copyOf(bytes, field));
      } else {
        pointer(free);
        file.put(free, bytes);
        free += bytes.length;
      }
    }
    file.position(free);
    tags.clear();
    return this;
  }

  private byte[] encode(Object value) {
    if (value instanceof String text) {
      return (text + "\0").getBytes(StandardCharsets.UTF_8);
    }
    if (value instanceof byte[] bytes) {
      return bytes;
    }
    if (value instanceof short[] shorts) {
      ByteBuffer bytes = ByteBuffer.allocate(2 * shorts.length).order(file.order());
      bytes.asShortBuffer().put(shorts);
      return bytes.array();
    }
    long[] numbers =
        value instanceof Double d ? new long[] {Math.round(d * 1000), 1000} : (long[]) value;
    ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length).order(file.order());
    Arrays.stream(numbers).forEach(number -> bytes.putInt((int) number));
    return bytes.array();
  }

  private void pointer(int value) {
    if (big) {
      file.putLong(value);
    } else {
      file.putInt(value);
    }
  }

  byte[] bytes() {
    return Arrays.copyOf(file.array(), file.position());
  }

  Path save(Path path) throws IOException {
    return Files.write(path, bytes());
  }
}

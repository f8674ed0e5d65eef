package gridless.signal;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** The lines of a text file that hold anything, in the encoding that its first bytes show. */
final class TextLines implements AutoCloseable {
  /** No row of samples is longer. */
  private static final int LONGEST = 100_000;

  private final BufferedReader reader;
  private final StringBuilder line = new StringBuilder();
  private int number;
  private int previous;

  TextLines(File file) throws IOException {
    InputStream stream = new BufferedInputStream(Files.newInputStream(file.toPath()));
    byte[] head = new byte[400];
    stream.mark(head.length);
    int count = stream.read(head);
    stream.reset();
    int[] zeros = new int[2];
    for (int i = 0; i < count; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    Charset charset = StandardCharsets.UTF_8;
    if ((head[0] == -1 && head[1] == -2) || zeros[1] > count / 4) {
      charset = StandardCharsets.UTF_16LE;
    } else if ((head[0] == -2 && head[1] == -1) || zeros[0] > count / 4) {
      charset = StandardCharsets.UTF_16BE;
    }
    reader = new BufferedReader(new InputStreamReader(stream, charset));
  }

  /** The number of the line that was given last, from 1. */
  int number() {
    return number;
  }

  /** The next line with more than blanks and separators, or null at the end. */
  @Nullable String next() throws IOException {
    line.setLength(0);
    boolean content = false;
    for (int c = reader.read(); c >= 0; c = reader.read()) {
      boolean second = c == '\n' && previous == '\r';
      previous = c;
      if (c == '\n' || c == '\r') {
        number += second ? 0 : 1;
        if (content) {
          return line.toString();
        }
        line.setLength(0);
      } else if (c == 0) {
        throw new IllegalArgumentException("this is neither a WAV file nor text");
      } else if (line.length() > LONGEST) {
        throw new IllegalArgumentException(
            "line " + (number + 1) + " is too long; samples must run down a column");
      } else if (c != 0xfeff && c != 0x200b && c != 0x1a) {
        char plain = c == 0x2212 ? '-' : c == 0xa0 || c == 0x202f ? ' ' : (char) c;
        line.append(plain);
        content |= " \t,;|\"".indexOf(plain) < 0;
      }
    }
    number++;
    return content ? line.toString() : null;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

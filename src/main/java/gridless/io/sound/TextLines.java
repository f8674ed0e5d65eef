package gridless.io.sound;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text file that hold anything, in the encoding that its first bytes show. */
final class TextLines implements AutoCloseable {
  /** No row of samples is longer. */
  private static final int LONGEST = 100_000;

  /** A quoted cell may run over so many characters after a line break. */
  private static final int LONGEST_CELL = 2000;

  /** Underlining, the rules of a table, or the fence around a pasted block. */
  private static final Pattern RULE =
      Pattern.compile(
          "[\\s\"#%,;|:+]*+([-=_*~\u2014\u2500]{2}[-=_*~\u2014\u2500\\s\",;|:+]*|```\\w*\\s*)");

  private static final Pattern NUMBERS =
      Pattern.compile("(?m)^[-+\\d.,;|eE \t]*\\d[.,;|\t ]-?\\d[-+\\d.,;|eE \t]*$");
  private static final int FULL_WIDTH_OFFSET = 0xff01 - '!';

  private final BufferedReader reader;
  private final StringBuilder line = new StringBuilder();
  private int number;
  private int previous;

  /** The line breaks within the quoted cells of the line that was given last. */
  private int breaks;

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

  /** The number of the line on which that one began. */
  int firstNumber() {
    return number - breaks;
  }

  /** The next line with more than blanks, separators and rules, or null at the end. */
  @Nullable String next() throws IOException {
    String text = nextWithContent();
    while (text != null && RULE.matcher(text).matches()) {
      text = nextWithContent();
    }
    return text;
  }

  private @Nullable String nextWithContent() throws IOException {
    line.setLength(0);
    breaks = 0;
    boolean content = false;
    boolean quoted = false;
    for (int c = reader.read(); c >= 0; c = reader.read()) {
      boolean second = c == '\n' && previous == '\r';
      previous = c;
      if (second) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        number++;
        if (quoted && closes()) {
          breaks++;
          line.append(' ');
        } else if (content) {
          return line.toString();
        } else {
          line.setLength(0);
          quoted = false;
        }
      } else if (c == 0) {
        throw new IllegalArgumentException("this is neither a WAV file nor text");
      } else if (line.length() > LONGEST) {
        throw new IllegalArgumentException(
            "line " + (number + 1) + " is too long; samples must run down a column");
      } else if (c != 0xfeff && c != 0x200b && c != 0x1a) {
        // Within a cell's text, a quote may stand for inches or seconds.
        quoted ^=
            c == '"' && (quoted || line.length() == 0 || isEdge(line.charAt(line.length() - 1)));
        line.append(plain(c));
        content |= !isEdge(plain(c));
      }
    }
    number++;
    return content ? line.toString() : null;
  }

  private static boolean isEdge(int c) {
    return " \t,;|\"".indexOf(c) >= 0;
  }

  private static char plain(int c) {
    if (c > '~') {
      return c == 0x2212
          ? '-'
          : c == 0xa0 || c == 0x202f || c == 0x3000
              ? ' '
              : (char) (c >= 0xff01 && c <= 0xff5e ? c - FULL_WIDTH_OFFSET : c);
    }
    return (char) c;
  }

  /**
   * Whether an open quote is soon closed, at the end of a cell, and without a row of numbers in it.
   */
  private boolean closes() throws IOException {
    StringBuilder ahead = new StringBuilder();
    reader.mark(LONGEST_CELL + 3);
    int c = reader.read();
    for (; c >= 0 && c != '"' && ahead.length() < LONGEST_CELL; c = reader.read()) {
      ahead.append((char) c);
    }
    int after = c == '"' ? reader.read() : 'x';
    after = after == ' ' && reader.read() != '"' ? 'x' : after;
    reader.reset();
    return (after < 0 || after == '\n' || after == '\r' || isEdge(after))
        && !NUMBERS.matcher(ahead).find();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

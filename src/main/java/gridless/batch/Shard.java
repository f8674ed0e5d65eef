package gridless.batch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One of several equal shares of a batch: every n-th input, from the i-th on. */
public final class Shard {
  public static final Shard ALL = new Shard(1, 1);

  final int index;
  final int count;

  Shard(int index, int count) {
    this.index = index;
    this.count = count;
  }

  /** From "i/n". */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    if (!parts.matches()
        || Integer.parseInt(parts.group(1)) < 1
        || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
      throw new IllegalArgumentException(
          "--shard must be i/n, with i from 1 to n, not \"" + text + "\"");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  <T> List<T> of(List<T> all) {
    return IntStream.range(0, all.size())
        .filter(k -> k % count == index - 1)
        .mapToObj(all::get)
        .collect(Collectors.toList());
  }
}

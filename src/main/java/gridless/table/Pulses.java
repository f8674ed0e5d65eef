package gridless.table;

import java.util.Arrays;
import java.util.Locale;

/** How DNA fibres were labelled and stretched. */
public final class Pulses {
  /**
   * The channels of the first and the second label; none if they are not known, or there are none.
   */
  final int[] channels;

  /** Whether the channels are to be chosen from the image. */
  public final boolean isAutomatic;

  private final double[] minutes;
  private final double stretch;

  private Pulses(int[] channels, boolean isAutomatic, double[] minutes, double stretch) {
    this.channels = channels;
    this.isAutomatic = isAutomatic;
    this.minutes = minutes;
    this.stretch = stretch;
  }

  /**
   * From the settings, or an {@link IllegalArgumentException}. Times are in minutes, and 0 is not
   * known.
   */
  public static Pulses of(String labels, double first, double second, double stretch) {
    String text = labels.trim().toLowerCase(Locale.ROOT);
    int[] channels =
        text.matches("[1-9]\\d{0,3} *, *[1-9]\\d{0,3}")
            ? Arrays.stream(text.split(" *, *")).mapToInt(Integer::parseInt).distinct().toArray()
            : new int[0];
    if (channels.length != 2 && !text.matches("none|")) {
      throw new IllegalArgumentException(
          "labels must be two channels such as 1,2, or none; not \"" + labels + "\"");
    }
    return new Pulses(
        channels, text.isEmpty(), new double[] {first, second > 0 ? second : first}, stretch);
  }

  public Pulses withChannels(int first, int second) {
    return new Pulses(new int[] {first, second}, false, minutes, stretch);
  }

  public boolean hasChannels() {
    return channels.length == 2;
  }

  /** That of the label 0 or 1. */
  public int channel(int label) {
    return channels[label];
  }

  boolean isLabel(double channel) {
    return Arrays.stream(channels).anyMatch(own -> own == channel);
  }

  /** Whether speeds are wanted. */
  public boolean isTimed() {
    return minutes[0] > 0 && stretch > 0;
  }

  /** In kb a minute, of a fork that made so many µm of a label. */
  double speed(int label, double microns) {
    return isTimed() ? microns * stretch / minutes[label] : Double.NaN;
  }

  /** As the setting has them. */
  public String labels() {
    return hasChannels() ? channels[0] + "," + channels[1] : "none";
  }
}

package gridless.imagej;

import gridless.image.Bins;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Notices channels that are stored as the planes of one stack. In time or in depth a plane is most
 * like the next, and with interleaved channels most like a later one.
 */
public final class Interleaving {
  private static final int MOST_CHANNELS = 4;
  private static final int PLANES = 12;

  /**
   * Means in blocks of this side leave little of the noise, which is alike between any two planes.
   */
  private static final int BLOCK = 4;

  /** Each later plane must differ by less than this share of the next one's sum of squares. */
  private static final double CLEARLY = 0.8;

  private Interleaving() {}

  /** A warning for a summary, or nothing. */
  public static String warning(ImagePlus image) {
    if (image.getNChannels() > 1 || image.getStackSize() < 4 || image.getNDimensions() > 3) {
      return "";
    }
    Bins bins = new Bins(image.getWidth(), image.getHeight(), BLOCK);
    List<float[]> planes = new ArrayList<>();
    Source.of(image, 0, true).stream()
        .limit(PLANES)
        .forEach(source -> planes.add(bins.sum(source.values(), 1)));

    for (int channels = 2; channels <= Math.min(MOST_CHANNELS, planes.size() / 2); channels++) {
      int period = channels;
      if (IntStream.range(0, planes.size() - period)
          .allMatch(
              k ->
                  distance(planes.get(k), planes.get(k + period))
                      < CLEARLY * distance(planes.get(k), planes.get(k + 1)))) {
        return ". WARNING: the planes alternate as "
            + channels
            + " channels would, but were taken as one series; if they are channels, use Stack to Hyperstack";
      }
    }
    return "";
  }

  private static double distance(float[] one, float[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(i -> (one[i] - other[i]) * (double) (one[i] - other[i]))
        .sum();
  }
}

package gridless.imagej;

import gridless.simulate.Score;
import gridless.simulate.Stroke;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The truth that a simulated image carries as a property, which ImageJ keeps in its TIFF files. */
public final class Truth {
  static final String PROPERTY = "gridless.truth";

  private Truth() {}

  /**
   * The ends, amplitude, σ and inner points of each object, with commas between them and a
   * semicolon after.
   */
  static String write(List<Stroke> truth) {
    return truth.stream()
        .map(
            s ->
                s.x1
                    + ","
                    + s.y1
                    + ","
                    + s.x2
                    + ","
                    + s.y2
                    + ","
                    + s.amplitude
                    + ","
                    + s.sigma
                    + Arrays.stream(s.points, 1, s.points.length - 1)
                        .map(p -> "," + (float) p[0] + "," + (float) p[1])
                        .collect(Collectors.joining()))
        .collect(Collectors.joining(";", "", ";"));
  }

  /** A sentence on how the objects compare with the image's truth; empty if it has none. */
  public static String compare(ImagePlus image, List<Stroke> objects) {
    String text = image.getProp(PROPERTY);
    if (text == null) {
      return "";
    }
    List<Stroke> truth = new ArrayList<>();
    try {
      for (String record : text.split(";", -1)) {
        if (!record.isEmpty()) {
          double[] v =
              Arrays.stream(record.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
          double[][] points = new double[Math.max(2, v.length / 2 - 1)][];
          Arrays.setAll(
              points,
              k ->
                  k == 0
                      ? new double[] {v[0], v[1]}
                      : k == points.length - 1
                          ? new double[] {v[2], v[3]}
                          : new double[] {v[2 * k + 4], v[2 * k + 5]});
          truth.add(new Stroke(points, v[4], v[5]));
        }
      }
    } catch (NumberFormatException | IndexOutOfBoundsException damaged) {
      return ". The simulated truth in this image is damaged";
    }
    Score score = new Score(objects, truth);
    return String.format(
            Locale.ROOT,
            ". Against the simulated truth: %d of %d whole, F1 %.2f",
            score.pairs.size(),
            score.truth,
            score.f1())
        + (score.pairs.isEmpty()
            ? ""
            : String.format(
                Locale.ROOT, ", off by %.3f px, ends by %.2f px", score.offset, score.ends));
  }
}

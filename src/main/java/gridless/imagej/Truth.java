package gridless.imagej;

import gridless.StraightObject;
import gridless.simulate.Score;
import gridless.simulate.Stroke;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The truth that a simulated image carries as a property, which ImageJ keeps in its TIFF files. */
final class Truth {
  static final String PROPERTY = "gridless.truth";

  private Truth() {}

  /** The ends, amplitude and σ of each object, with commas between them and a semicolon after. */
  static String write(List<Stroke> truth) {
    return truth.stream()
        .map(s -> s.x1 + "," + s.y1 + "," + s.x2 + "," + s.y2 + "," + s.amplitude + "," + s.sigma)
        .collect(Collectors.joining(";", "", ";"));
  }

  /** A sentence on how the objects compare with the image's truth; empty if it has none. */
  static String compare(ImagePlus image, List<? extends StraightObject> objects) {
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
          truth.add(new Stroke(v[0], v[1], v[2], v[3], v[4], v[5]));
        }
      }
    } catch (NumberFormatException | IndexOutOfBoundsException damaged) {
      return ". The simulated truth in this image is damaged";
    }
    Score score =
        new Score(
            objects.stream()
                .map(o -> new Stroke(o.x1(), o.y1(), o.x2(), o.y2(), o.amplitude(), o.sigma()))
                .collect(Collectors.toList()),
            truth);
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

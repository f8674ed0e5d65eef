package gridless.fit.fibre.objective;

import gridless.model.Fibre;
import gridless.model.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A fibre that the neighbouring frames predict need not be searched for, and is spared most of the
 * cost of an object. That holds a faint one, and settles which arms belong together at a crossing.
 */
public final class TemporalPrior {
  public static final TemporalPrior NONE = new TemporalPrior(Collections.emptyList());

  /** The share that is spared. With all of it, two pieces of one filament would never be joined. */
  private static final double SPARED = 0.7;

  /** In pixels. A fibre whose middle is further off is not the predicted one. */
  private static final int CELL = 16;

  private final Map<Long, List<Prediction>> cells = new HashMap<>();

  public TemporalPrior(List<Prediction> predictions) {
    for (Prediction prediction : predictions) {
      for (int k = 0; k < 9; k++) {
        cells
            .computeIfAbsent(
                key(prediction.middle(), k % 3 - 1, k / 3 - 1), key -> new ArrayList<>())
            .add(prediction);
      }
    }
  }

  private static long key(Sample point, int right, int down) {
    return 1_000_003 * (long) Math.floor(point.x / CELL + right)
        + (long) Math.floor(point.y / CELL + down);
  }

  /** The share of an object's cost that a fibre is spared. */
  double spared(Fibre fibre) {
    if (cells.isEmpty()) {
      return 0;
    }
    Sample first = fibre.sample(fibre.start);
    Sample last = fibre.sample(fibre.end);
    double best = 0;
    for (Prediction prediction :
        cells.getOrDefault(key(first.towards(last, 0.5), 0, 0), Collections.emptyList())) {
      best = Math.max(best, prediction.agreement(first, last));
    }
    return SPARED * best;
  }
}

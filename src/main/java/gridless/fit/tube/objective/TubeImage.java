package gridless.fit.tube.objective;

import gridless.image.Volume;
import gridless.numeric.Stats;

/** The emitters of a tube on a grid, and what another emitter reads of them. */
final class TubeImage {
  /** Overlaps are left out beyond this many of their deviations. */
  private static final double REACH = 4.5;

  final Tube tube;
  final Emitter[] emitters;
  private final double blur;
  private final Widths widest;

  /** {@code blur} is that which the high-pass filter takes away. */
  TubeImage(Tube tube, Volume grid, double blur) {
    this.tube = tube;
    this.blur = blur;
    emitters = new Emitter[tube.size()];
    double[] widestNode = tube.nodes[0];
    for (int k = 0; k < emitters.length; k++) {
      emitters[k] = new Emitter(tube.nodes[k], tube.widthsOf(tube.nodes[k]), grid);
      widestNode =
          tube.nodes[k][Tube.LOG_SIGMA] > widestNode[Tube.LOG_SIGMA] ? tube.nodes[k] : widestNode;
    }
    widest = tube.widthsOf(widestNode);
  }

  /** The light of one emitter. */
  double light(int node) {
    return tube.nodes[node][Tube.STRENGTH] * tube.step;
  }

  /** Adds a multiple of what an emitter reads of it, after the high-pass filter. */
  void addTo(double[] reading, Emitter reader, double factor) {
    double lateral = REACH * Math.sqrt(2 * widest.lateral * widest.lateral + blur * blur);
    double axial = REACH * Math.sqrt(2) * widest.axial;
    double[] work = new double[9];
    for (int k = 0; k < emitters.length; ) {
      double x = reader.place[0] - tube.nodes[k][0];
      double y = reader.place[1] - tube.nodes[k][1];
      double beyond =
          Math.max(
              Math.sqrt(x * x + y * y) - lateral,
              Math.abs(reader.place[2] - tube.nodes[k][2]) - axial);
      if (beyond < 0) {
        reader.addOverlap(emitters[k], factor * light(k), blur, reading, work);
      }
      k += 1 + (int) Stats.clamp(beyond / tube.step, 0, emitters.length);
    }
  }

  /** Its scalar product with a volume. */
  double product(Volume volume) {
    double sum = 0;
    for (int k = 0; k < emitters.length; k++) {
      sum += light(k) * emitters[k].read(volume)[0];
    }
    return sum;
  }
}

package gridless;

import gridless.dynamics.edge.Course;
import gridless.dynamics.edge.FittedEdge;
import gridless.dynamics.edge.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.imglib2.Interval;

/**
 * One end of a filament that is labelled along its length, through a kymograph. Space is x, in
 * pixels; time is the row.
 */
public final class KymographEdge {
  final FittedEdge fitted;
  final long left;
  final long top;
  private final int track;
  private final int filament;
  private final boolean isPlus;
  private final List<EdgePhase> phases = new ArrayList<>();

  private KymographEdge(
      FittedEdge fitted, int track, int filament, boolean isPlus, Interval image) {
    this.fitted = fitted;
    this.track = track;
    this.filament = filament;
    this.isPlus = isPlus;
    left = image.min(0);
    top = image.min(1);
    List<Phase.Outcome> outcomes = fitted.course.outcomes(fitted.phases, fitted.sigma);
    for (int k = 0; k < outcomes.size(); k++) {
      phases.add(new EdgePhase(this, fitted.phases.get(k), outcomes.get(k)));
    }
  }

  /** Of edges from left to right. Neighbours that point away from each other are one filament. */
  static List<KymographEdge> paired(List<FittedEdge> found, Interval image) {
    List<KymographEdge> edges = new ArrayList<>();
    for (int filament = 1; edges.size() < found.size(); filament++) {
      int k = edges.size();
      FittedEdge first = found.get(k);
      boolean pair = k + 1 < found.size() && first.outward < found.get(k + 1).outward;
      boolean leads = !pair || first.speed(1) > found.get(k + 1).speed(1);
      edges.add(new KymographEdge(first, k + 1, filament, leads, image));
      if (pair) {
        edges.add(new KymographEdge(found.get(k + 1), k + 2, filament, !leads, image));
      }
    }
    return edges;
  }

  /** Its number, from 1 and from left to right. */
  public int track() {
    return track;
  }

  /** The number, from 1, that the two ends of one filament share. */
  public int filament() {
    return filament;
  }

  /** 1 if it points towards lower x, and 2 if towards higher x. */
  public int end() {
    return fitted.outward < 0 ? 1 : 2;
  }

  /** Whether it grows faster than its filament's other end, or is the only one that moves. */
  public boolean isPlus() {
    return isPlus;
  }

  /** In order of time. Each starts when the last ends, unless the end was out of view. */
  public List<EdgePhase> phases() {
    return Collections.unmodifiableList(phases);
  }

  /** For each row in which it is in view: the row, its x as measured there, and the error. */
  public double[][] positions() {
    Course course = fitted.course;
    double[][] rows = new double[course.times.length][];
    Arrays.setAll(
        rows, k -> new double[] {course.times[k] + top, x(course.places[k]), course.errors[k]});
    return rows;
  }

  double x(double outwards) {
    return left + fitted.outward * outwards;
  }

  /** The height of its step in intensity; negative if the filament is dark. */
  public double amplitude() {
    return fitted.height;
  }

  /** The deviation of the step's blur, in pixels. */
  public double sigma() {
    return fitted.sigma;
  }

  /** By how many deviations of the noise it stands out: the root of its χ². */
  public double score() {
    return fitted.score;
  }
}

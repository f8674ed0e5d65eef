package gridless.fit.tube;

import gridless.fit.Doubts;
import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeEquations;
import gridless.fit.tube.objective.TubeErrors;
import gridless.fit.tube.objective.TubeTrial;
import gridless.fit.tube.objective.Widths;
import java.util.Arrays;

/** A tube with its errors, in the source's space and intensities. */
public final class FittedTube {
  public final Tube tube;
  public final TubeErrors errors;
  public final double confidence;

  /** The strength times this is the sum of the source's voxels for each pixel width of length. */
  public final double unit;

  final Doubts doubts;

  /** The variance that the binning has added within a slice, and along z. */
  private final double[] binning;

  FittedTube(TubeTrial trial, Member member, double unit, double[] binning) {
    tube = member.tube;
    this.unit = unit;
    this.binning = binning;
    TubeEquations equations = trial.inspect(member);
    errors = new TubeErrors(equations, trial.model.stack);
    doubts = TubeDoubts.of(trial.model, member, equations);
    confidence = TubeDoubts.CALIBRATION.confidence(doubts);
  }

  /** Those of a sample, as the source shows them. */
  public Widths widthsOf(double[] sample) {
    return unbinned(tube.widthsOf(sample), binning);
  }

  static Widths unbinned(Widths fitted, double[] binning) {
    double[] widths = new double[2];
    Arrays.setAll(
        widths,
        k -> Math.sqrt(Math.max(Math.pow(fitted.along(2 * k), 2) - binning[k], binning[k])));
    return new Widths(widths[0], widths[1]);
  }
}

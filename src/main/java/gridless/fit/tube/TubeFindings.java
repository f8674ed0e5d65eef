package gridless.fit.tube;

import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.fit.Trace;
import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeModel;
import gridless.fit.tube.objective.Widths;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The tubes of a finished search that are filaments, and what it estimated. */
public final class TubeFindings {
  /** The search makes room for this many beyond those that may be reported. */
  static final int SPARE = 100_000;

  /** The brightest first. */
  public final Findings<FittedTube> findings;

  /** The usual widths. */
  public final Widths widths;

  /** How many of the source's have data. */
  public final long voxels;

  TubeFindings(TubeSearch search, int sign, double[] pitch, Settings settings, double minLength) {
    Work.begin("errors");
    TubeModel model = search.model;
    double[] binned = model.stack.response.pitch;
    double block = binned[0] * binned[1] * binned[2] / (pitch[0] * pitch[1] * pitch[2]);
    voxels = model.stack.sourceVoxels();
    double[] binning = {
      (binned[0] * binned[0] - pitch[0] * pitch[0]) / 12,
      (binned[2] * binned[2] - pitch[2] * pitch[2]) / 12
    };
    boolean searching = settings.guesses.isEmpty();
    List<Member> members = model.members();
    members.sort(Comparator.comparingDouble(member -> -member.tube.meanStrength()));
    List<FittedTube> all =
        search.search.evaluate(
            members,
            (trial, member) -> new FittedTube(trial, member, (sign < 0 ? -1 : 1) * block, binning));
    List<FittedTube> tubes = new ArrayList<>();
    List<FittedTube> spots = new ArrayList<>();
    for (int k = 0; k < all.size(); k++) {
      Tube tube = all.get(k).tube;
      boolean isBead = model.objective().widths.isBead(tube);
      if (!searching || (minLength > 0 ? tube.length() >= minLength : !isBead)) {
        tubes.add(all.get(k));
      } else if (isBead) {
        spots.add(all.get(k));
      }
    }
    widths = FittedTube.unbinned(model.objective().widths.usual, binning);
    List<FittedTube> kept = tubes.subList(0, Math.min(tubes.size(), settings.limit));
    double unexplained = searching && !tubes.isEmpty() ? TubeDoubts.unexplained(model) : 0;
    findings =
        new Findings<>(
            kept,
            spots,
            new Findings.Conditions(
                    widths.lateral,
                    sign < 0 ? -1 : 1,
                    model.objective().noise.whiteEquivalent(model.stack) * Math.sqrt(block),
                    0,
                    0)
                .withDoubts(
                    false,
                    unexplained,
                    searching && !tubes.isEmpty()
                        ? TubeDoubts.CALIBRATION.unresolved(
                            kept, found -> found.tube.length(), found -> found.doubts, unexplained)
                        : Double.NaN),
            new Trace(
                !searching
                    ? Trace.Stop.NO_SEARCH
                    : kept.size() < tubes.size() ? Trace.Stop.COUNT_LIMIT : Trace.Stop.NO_GAIN,
                Double.NaN,
                Collections.emptyList()),
            1,
            () -> new float[0]);
  }
}

package gridless.fit.tube;

import gridless.fit.Calibration;
import gridless.fit.Doubts;
import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeEquations;
import gridless.fit.tube.objective.TubeModel;
import gridless.fit.tube.objective.Widths;
import gridless.numeric.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What speaks for and against a tube's being whole, and for there being more of them. */
final class TubeDoubts {
  static final Calibration CALIBRATION =
      new Calibration(new double[] {-3.49, 1.44, 1.11, -0.75, -3.55, -7.35, 4.30}, 0.70, 8.5);

  /**
   * A ridge is explained within this many deviations of a tube, where the misfit of its profile
   * lies.
   */
  private static final double NEAR = 4;

  /** What is left is summed in cells of this many deviations. */
  private static final double CELL = 3;

  private TubeDoubts() {}

  static Doubts of(TubeModel model, Member member, TubeEquations equations) {
    Tube tube = member.tube;
    double faintness = member.penalty / Math.max(member.penalty, equations.gain);
    double alongside =
        model.touches(member).stream()
            .mapToDouble(
                touch ->
                    Math.pow(
                            Vectors.dot(
                                tube.tangent(touch.node),
                                touch.other.tube.tangent(touch.otherNode)),
                            4)
                        * (1 - touch.distance / TubeModel.TOUCHING))
            .sum();
    return new Doubts(
        faintness,
        1,
        -Math.log(faintness),
        Math.log(tube.aspect()),
        (double)
            IntStream.range(0, 2)
                .filter(
                    end -> !TubeJunctionMoves.partners(model, TubeArm.whole(member, end)).isEmpty())
                .count(),
        Math.sqrt(alongside),
        tube.priors.bending.looseness,
        tube.priors.strength.looseness);
  }

  /**
   * The share of the ridges' height, summed along them, that is clear of the noise and lies on no
   * tube.
   */
  static double unexplained(TubeModel model) {
    Widths widths = model.stack.widths;
    Map<List<Long>, Double> left = new HashMap<>();
    TubeBirth.seeds(model).stream()
        .flatMap(List::stream)
        .filter(
            seed ->
                seed[3] * seed[3] > 2 * model.objectCost() * model.objective().noise.variance(seed))
        .filter(
            seed ->
                model.around(seed, 2 * NEAR).stream()
                    .allMatch(
                        near ->
                            near.tube.widths.distance(
                                    seed,
                                    near.tube.nodes[near.tube.nearest(seed, near.tube.widths)])
                                > NEAR))
        .forEach(
            seed ->
                left.merge(
                    IntStream.range(0, 3)
                        .mapToObj(d -> Math.round(seed[d] / CELL / widths.along(d)))
                        .collect(Collectors.toList()),
                    seed[3],
                    Math::max));
    double missed = CELL * left.values().stream().mapToDouble(Double::doubleValue).sum();
    double explained =
        Vectors.sum(
            Vectors.map(
                model.tubes(),
                tube ->
                    tube.aspect()
                        * tube.meanStrength()
                        * model.stack.lineResponse(tube.tangent(tube.size() / 2))));
    return explained > 0 ? missed / (missed + explained) : 0;
  }
}

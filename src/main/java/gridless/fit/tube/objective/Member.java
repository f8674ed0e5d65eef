package gridless.fit.tube.objective;

import java.util.List;

/** A tube as a part of the model, with its share of the objective. Immutable. */
public final class Member {
  /** The identity of one that is yet to be added. */
  public static final int NEW = -1;

  public final int id;
  public final Tube tube;

  /** As {@link TubeEquations} has them. */
  public final double energy;

  public final double penalty;
  public final double variance;

  Member(int id, Tube tube, double energy, double penalty, double variance) {
    this.id = id;
    this.tube = tube;
    this.energy = energy;
    this.penalty = penalty;
    this.variance = variance;
  }

  Member(int id, TubeEquations equations) {
    this(id, equations.tube, equations.energy, equations.penalty(), equations.variance);
  }

  /** The variance in which a change of some members is judged: the least of theirs. */
  static double unit(List<Member> out, List<Member> in) {
    return (out.isEmpty() ? in : out)
        .stream().mapToDouble(member -> member.variance).min().orElse(1);
  }
}

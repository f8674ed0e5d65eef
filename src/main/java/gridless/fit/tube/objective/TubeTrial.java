package gridless.fit.tube.objective;

import gridless.fit.search.LocalSearch;
import gridless.fit.search.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A tentative change of a {@link TubeModel}, which it only reads. Each thread has one. */
public final class TubeTrial {
  /** A tolerance is that of so many nodes. */
  private static final double STRETCH = 20;

  public final TubeModel model;
  private final Runnable checkpoint;
  private final Map<Member, TubeImage> removed = new LinkedHashMap<>();
  private final Map<Member, TubeImage> added = new LinkedHashMap<>();

  /** In the unit of the misfit. */
  private double change;

  public TubeTrial(TubeModel model, Runnable checkpoint) {
    this.model = model;
    this.checkpoint = checkpoint;
  }

  private double unit() {
    return Member.unit(new ArrayList<>(removed.keySet()), new ArrayList<>(added.keySet()));
  }

  /** The change in the objective so far, in the variance of the tubes concerned. */
  public double change() {
    return change / unit();
  }

  /** Ends the trial, and leaves it ready for the next. */
  public Outcome<Member> finish() {
    Outcome<Member> outcome =
        new Outcome<>(new ArrayList<>(removed.keySet()), new ArrayList<>(added.keySet()), change());
    removed.clear();
    added.clear();
    change = 0;
    return outcome;
  }

  /** What an emitter reads of the residual as it is in this trial. */
  private double[] read(Emitter emitter) {
    double[] reading = emitter.read(model.stack.residual);
    removed.values().forEach(image -> image.addTo(reading, emitter, 1));
    added.values().forEach(image -> image.addTo(reading, emitter, -1));
    return reading;
  }

  /**
   * Takes out one of the model's members or of the trial's, and returns by how much the misfit
   * rises.
   */
  public double remove(Member member) {
    TubeImage own = added.get(member);
    TubeImage image = own == null ? model.stack.image(member.tube) : own;
    double gain = member.energy / 2;
    for (int k = 0; k < image.emitters.length; k++) {
      gain += image.light(k) * read(image.emitters[k])[0];
    }
    change += gain - member.penalty;
    if (added.remove(member) == null) {
      removed.put(member, image);
    }
    return gain;
  }

  /** What the residual says about a tube that is not in it. */
  public TubeEquations probe(Tube tube) {
    checkpoint.run();

    return new TubeEquations(model.stack.image(tube), this::read, model.stack, model.objective());
  }

  /** The same about one of the model's members. The trial must be finished. */
  public TubeEquations inspect(Member member) {
    removed.put(member, model.stack.image(member.tube));
    TubeEquations equations = probe(member.tube);
    removed.clear();
    return equations;
  }

  /** A part of one of the model's tubes, as a member that a trial can remove. */
  public Member detach(Tube part) {
    return new Member(Member.NEW, probe(part));
  }

  /** One of the model's members, with its penalty under the present objective. */
  public Member renew(Member member) {
    return new Member(member.id, inspect(member));
  }

  /**
   * Adds a tube, and slides it for at most so many steps, until one gains less than the tolerance,
   * or until the trial's change is not likely to fall to a goal. The best of them stays.
   */
  public Member add(int id, Tube start, int steps, double tolerance, double goal) {
    TubeEquations equations = probe(start);
    TubeEquations best = equations;
    Member kept = new Member(id, best);
    double last = kept.penalty - best.gain;
    for (int step = 0; step < steps; step++) {
      Optional<Tube> next = TubeStep.take(equations, this::read, model.stack);
      if (!next.isPresent()) {
        break;
      }
      equations = probe(next.get());
      Member member = new Member(id, equations);
      double cost = member.penalty - equations.gain;
      if (cost < kept.penalty - best.gain) {
        best = equations;
        kept = member;
      }
      double gain = Math.abs(last - cost) / member.variance;
      // Each stretch of a long tube may gain a little.
      if (!(gain > tolerance * Math.max(1, start.size() / STRETCH))
          || LocalSearch.isHopeless(
              (change + kept.penalty - best.gain) / member.variance - goal, gain)) {
        break;
      }
      last = cost;
    }
    change += kept.penalty - best.gain;
    added.put(kept, best.image);
    return kept;
  }

  public Member slide(Member member, int steps, double tolerance) {
    remove(member);
    return add(member.id, member.tube, steps, tolerance, Double.POSITIVE_INFINITY);
  }
}

package gridless.fit.tube;

import gridless.fit.search.LocalSearch;
import gridless.fit.search.Outcome;
import gridless.fit.search.Schedule;
import gridless.fit.tube.objective.FilteredStack;
import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeModel;
import gridless.fit.tube.objective.TubeObjective;
import gridless.fit.tube.objective.TubeTrial;
import gridless.numeric.Work;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The {@link LocalSearch} for tubes at one scale, with the steps that a pass is made of. */
final class TubeSearch {
  /** A rule is applied to what it has made at most so many times. */
  private static final int MOST_ROUNDS = 6;

  final TubeModel model;
  final LocalSearch<Member, TubeTrial> search;

  /** The fall of the objective since the pass began. */
  private double gain;

  TubeSearch(FilteredStack stack, TubeObjective objective, Runnable checkpoint) {
    model = new TubeModel(stack, objective);
    search =
        new LocalSearch<>(
            model, () -> new TubeTrial(model, checkpoint), checkpoint, change -> gain -= change);
  }

  double gain() {
    return gain;
  }

  /**
   * Estimates the noise and the usual widths anew, and begins a pass with this share of the
   * clutter.
   */
  void begin(double clutterScale) {
    Work.begin("noise");
    model.refreshResponse();
    model.reset(model.objective().updated(model.stack, model.tubes(), clutterScale));
    search.begin();
    search.evaluate(model.members(), TubeTrial::renew).forEach(model::renew);
    model.members().forEach(search::unsettle);
    gain = 0;
  }

  /** Tries the birth of each seed, while there is room for more. */
  void add(Predicate<TubeModel> hasRoom) {
    for (List<double[]> batch : TubeBirth.seeds(model)) {
      Work.begin("birth");
      if (hasRoom.test(model)) {
        search.run(Collections.singletonList(batch), TubeBirth::attempt);
      }
    }
  }

  /** Adds a tube, whatever that does to the objective. */
  void insert(Tube tube) {
    search.trial().add(Member.NEW, tube, 0, LocalSearch.TOLERANCE, Double.POSITIVE_INFINITY);
    model.replace(Collections.emptyList(), search.trial().finish().in, Double.POSITIVE_INFINITY);
  }

  void slide(int steps, double tolerance) {
    Work.begin("slide");
    search.run(
        Schedule.batches(model.members(), model::cells),
        (trial, member) -> {
          trial.slide(member, steps, tolerance);
          Outcome<Member> outcome = trial.finish();
          return outcome.change < -tolerance ? outcome : Outcome.none(0);
        });
  }

  void improve(Collection<TubeMove> moves, int sweeps) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      model.refreshResponse();
      search.improve(moves, 1);
    }
  }

  /**
   * Makes the changes that a rule gives for any member or for what comes of it, whatever they do to
   * the objective.
   */
  void enforce(BiFunction<TubeTrial, Member, Outcome<Member>> rule) {
    Work.begin("rules");
    List<Member> open = model.members();
    for (int round = 0; round < MOST_ROUNDS && !open.isEmpty(); round++) {
      List<Outcome<Member>> outcomes = search.evaluate(open, rule);
      Set<Integer> again = new TreeSet<>();
      for (int k = 0; k < open.size(); k++) {
        Outcome<Member> outcome = outcomes.get(k);
        if (outcome.out.stream().allMatch(model::holds)) {
          model
              .replace(outcome.out, outcome.in, Double.POSITIVE_INFINITY)
              .ifPresent(made -> made.forEach(member -> again.add(member.id)));
        } else {
          again.add(open.get(k).id);
        }
      }
      open =
          model.members().stream()
              .filter(member -> again.contains(member.id))
              .collect(Collectors.toList());
    }
  }
}

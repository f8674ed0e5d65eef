package gridless.fit.tube.objective;

import gridless.fit.search.State;
import gridless.image.Volume;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The solver's state: the tubes, and what they leave of the stack. */
public final class TubeModel implements State<Member> {
  /** Tubes touch within this many deviations. */
  public static final double TOUCHING = 3;

  /** The side of a cell of the grid, in deviations. */
  private static final double CELL = 8;

  public final FilteredStack stack;
  private final Map<Integer, Member> members = new TreeMap<>();
  private final Volume grid;
  private final Map<Integer, List<Member>> cells = new HashMap<>();

  /** By identity, as the response still has them: the tubes that have only slid since. */
  private final Map<Integer, Tube> outdated = new TreeMap<>();

  private TubeObjective objective;
  private int nextId;

  public TubeModel(FilteredStack stack, TubeObjective objective) {
    this.stack = stack;
    this.objective = objective;
    grid = stack.residual.blocks(CELL * stack.widths.lateral, CELL * stack.widths.axial);
  }

  public TubeObjective objective() {
    return objective;
  }

  /** Begins a pass. Each member has to be {@link #renew}ed. */
  public void reset(TubeObjective changed) {
    objective = changed;
  }

  /** Puts the same tube, with its penalty under the present objective, in the place of a member. */
  public void renew(Member renewed) {
    find(renewed.id).ifPresent(this::leave);
    enter(renewed);
  }

  /** In the order of their identities. */
  public List<Member> members() {
    return new ArrayList<>(members.values());
  }

  public List<Tube> tubes() {
    return members.values().stream().map(member -> member.tube).collect(Collectors.toList());
  }

  public int count() {
    return members.size();
  }

  @Override
  public int id(Member member) {
    return member.id;
  }

  @Override
  public Optional<Member> find(int id) {
    return Optional.ofNullable(members.get(id));
  }

  @Override
  public boolean holds(Member member) {
    return members.get(member.id) == member;
  }

  @Override
  public double objectCost() {
    return objective.objectCost;
  }

  @Override
  public int[] cells(Member member) {
    return Arrays.stream(member.tube.nodes)
        .mapToInt(
            node ->
                cell(grid.nearest(0, node[0]), grid.nearest(1, node[1]), grid.nearest(2, node[2])))
        .distinct()
        .toArray();
  }

  private int cell(int x, int y, int z) {
    return (z * grid.size[1] + y) * grid.size[0] + x;
  }

  /** Those that may pass within so many deviations of a place, in the order of their identities. */
  public Collection<Member> around(double[] place, double reach) {
    int[][] range = new int[3][];
    Arrays.setAll(
        range,
        d ->
            new int[] {
              grid.nearest(d, place[d] - reach * stack.widths.along(d)),
              grid.nearest(d, place[d] + reach * stack.widths.along(d))
            });
    Map<Integer, Member> near = new TreeMap<>();
    for (int z = range[2][0]; z <= range[2][1]; z++) {
      for (int y = range[1][0]; y <= range[1][1]; y++) {
        for (int x = range[0][0]; x <= range[0][1]; x++) {
          cells
              .getOrDefault(cell(x, y, z), Collections.emptyList())
              .forEach(member -> near.put(member.id, member));
        }
      }
    }
    return near.values();
  }

  /** Where a member comes closest to each that it touches. */
  public List<Touch> touches(Member member) {
    Map<Integer, Touch> closest = new TreeMap<>();
    for (int k = 0; k < member.tube.size(); k++) {
      for (Member other : around(member.tube.nodes[k], 2 * TOUCHING)) {
        if (other.id != member.id) {
          Touch touch = new Touch(member.tube, k, other);
          if (touch.distance < TOUCHING) {
            closest.merge(
                other.id, touch, (one, next) -> next.distance < one.distance ? next : one);
          }
        }
      }
    }
    return new ArrayList<>(closest.values());
  }

  @Override
  public List<Member> touching(Member member) {
    return touches(member).stream().map(touch -> touch.other).collect(Collectors.toList());
  }

  /** The limit is in the least variance of the members that go, or else of those that come. */
  @Override
  public Optional<List<Member>> replace(List<Member> out, List<Member> in, double limit) {
    if (!(exchange(out, in) / Member.unit(out, in) < limit)) {
      exchange(in, out);
      return Optional.empty();
    }
    boolean slid =
        out.size() == 1
            && in.size() == 1
            && out.get(0).id == in.get(0).id
            && Math.abs(out.get(0).tube.size() - in.get(0).tube.size()) < 2;
    for (Member member : out) {
      leave(member);
      outdated.putIfAbsent(member.id, member.tube);
      if (!slid) {
        stack.addToResponse(stack.image(Objects.requireNonNull(outdated.remove(member.id))), 1);
      }
    }
    List<Member> numbered = new ArrayList<>();
    for (Member given : in) {
      Member member =
          given.id == Member.NEW
              ? new Member(nextId++, given.tube, given.energy, given.penalty, given.variance)
              : given;
      enter(member);
      numbered.add(member);
      if (!slid) {
        stack.addToResponse(stack.image(member.tube), -1);
      }
    }
    return Optional.of(numbered);
  }

  /** Brings the response up to date with the tubes that have slid. */
  public void refreshResponse() {
    outdated.forEach(
        (id, old) -> {
          stack.addToResponse(stack.image(old), 1);
          find(id).ifPresent(member -> stack.addToResponse(stack.image(member.tube), -1));
        });
    outdated.clear();
  }

  private double exchange(List<Member> out, List<Member> in) {
    double change = 0;
    for (Member member : out) {
      change += add(member, 1) - member.penalty;
    }
    for (Member member : in) {
      change += add(member, -1) + member.penalty;
    }
    return change;
  }

  /** Adds a tube to the residual or takes it away, and returns the change of the misfit. */
  private double add(Member member, int sign) {
    TubeImage image = stack.image(member.tube);
    double change = sign * image.product(stack.residual) + member.energy / 2;
    stack.addToResidual(image, sign);
    return change;
  }

  private void enter(Member member) {
    members.put(member.id, member);
    IntStream.of(cells(member))
        .forEach(cell -> cells.computeIfAbsent(cell, none -> new ArrayList<>()).add(member));
  }

  private void leave(Member member) {
    members.remove(member.id);
    IntStream.of(cells(member))
        .forEach(cell -> Objects.requireNonNull(cells.get(cell)).remove(member));
  }
}

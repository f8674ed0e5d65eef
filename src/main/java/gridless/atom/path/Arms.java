package gridless.atom.path;

/** A trail in three parts: before a junction, within it, and after. */
final class Arms {
  /** An arm of no more points than this is only the atom's end. */
  static final int STUB = 3;

  final Trail before;
  final Trail within;
  final Trail after;

  /** The junction holds the points {@code from <= k < to}. */
  Arms(Trail trail, int from, int to) {
    before = trail.part(0, from);
    within = trail.part(from, to);
    after = trail.part(to, trail.size());
  }

  /** With at most so many points in each arm. */
  Arms shortened(int points) {
    Trail early = before.part(before.size() - points, before.size());
    return new Arms(
        early.then(within).then(after.part(0, points)), early.size(), early.size() + within.size());
  }

  Trail whole() {
    return before.then(within).then(after);
  }

  /** 1 if the one comes in and the other goes out, and else 0. */
  static int links(Arms in, Arms out) {
    return in.before.size() > STUB && out.after.size() > STUB ? 1 : 0;
  }

  /** In by this trail, and out by the other. */
  Trail joined(Arms other, double sigma) {
    Trail in = within.part(0, within.size() / 2).vague(sigma);
    Trail out = other.within.part(other.within.size() / 2 + 1, other.within.size()).vague(sigma);
    if (links(this, other) == 1) {
      return before.then(in).then(out).then(other.after);
    }
    return before.size() > STUB
        ? before.then(in)
        : other.after.size() > STUB ? out.then(other.after) : before.part(0, 0);
  }
}

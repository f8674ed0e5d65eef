package gridless.network;

/** A way on from an end of a filament, and what it costs: minus the logarithm of its likelihood. */
final class Gap {
  /** The end, numbered 2 × path + 0 or 1. */
  final int from;

  final End end;

  /** The point of the other path that it leads to, or the soma's index. */
  final int target;

  final double cost;

  Gap(int from, End end, int target, double cost) {
    this.from = from;
    this.end = end;
    this.target = target;
    this.cost = cost;
  }
}

package gridless.fit.search;

import java.util.List;
import java.util.function.Function;

/**
 * A change that is yet to be fitted.
 *
 * @param <C> the kind of object
 * @param <T> the kind of trial
 */
public final class Candidate<C, T> {
  /** Equal for those that are much the same; empty for one that is to be tried every time. */
  final List<Long> signature;

  final Function<T, Outcome<C>> fit;

  public Candidate(List<Long> signature, Function<T, Outcome<C>> fit) {
    this.signature = signature;
    this.fit = fit;
  }
}

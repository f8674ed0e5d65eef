package gridless.seed;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Candidates that are made only when they are asked for, on the residual as it then is.
 *
 * @param <A> the kind of atom
 */
public final class LazyCandidates<A> implements Iterator<A> {
  private final Supplier<Optional<A>> source;
  private Optional<A> next = Optional.empty();

  /** The source gives nothing once it is spent. */
  public LazyCandidates(Supplier<Optional<A>> source) {
    this.source = source;
  }

  @Override
  public boolean hasNext() {
    next = next.isPresent() ? next : source.get();
    return next.isPresent();
  }

  @Override
  public A next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    A atom = next.get();
    next = Optional.empty();
    return atom;
  }
}

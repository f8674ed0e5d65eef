package gridless.atom;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Candidates that are made only when they are asked for, on the residual as it then is.
 *
 * @param <A> the kind of atom
 */
public final class Lazy<A> implements Iterator<A> {
  private final Supplier<Optional<A>> source;
  private Optional<A> next = Optional.empty();

  /** The source gives nothing once it is spent. */
  public Lazy(Supplier<Optional<A>> source) {
    this.source = source;
  }

  /**
   * The candidates of one source, and then those of another, which is made only if it comes to
   * that.
   */
  public static <A> Iterable<A> chain(Iterable<A> first, Supplier<Iterable<A>> second) {
    return () -> {
      List<Iterator<A>> sources = new ArrayList<>();
      sources.add(first.iterator());
      return new Lazy<>(
          () -> {
            if (sources.size() == 1 && !sources.get(0).hasNext()) {
              sources.add(second.get().iterator());
            }
            Iterator<A> source = sources.get(sources.size() - 1);
            return source.hasNext() ? Optional.of(source.next()) : Optional.empty();
          });
    };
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

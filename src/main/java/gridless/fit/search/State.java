package gridless.fit.search;

import java.util.List;
import java.util.Optional;

/**
 * The objects that a {@link LocalSearch} changes. Each keeps an identity through its changes.
 *
 * @param <C> the kind of object, which is immutable
 */
public interface State<C> {
  int id(C object);

  Optional<C> find(int id);

  /** Whether this very object is still there. */
  boolean holds(C object);

  /**
   * Replaces some objects by others, if that changes the objective by less than {@code limit}.
   *
   * @return the new ones with their identities, if so
   */
  Optional<List<C>> replace(List<C> out, List<C> in, double limit);

  /** The others that an object touches. */
  List<C> touching(C object);

  /** The cells of a grid through which it passes, for a {@link Schedule}. */
  int[] cells(C object);

  /** What the faintest object costs. */
  double objectCost();
}

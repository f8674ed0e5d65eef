package gridless.fit.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Objects to be replaced by others, and what that does to the objective.
 *
 * @param <C> the kind of object
 */
public final class Outcome<C> {
  public final List<C> out;
  public final List<C> in;
  public final double change;

  /** The signatures of the candidates that failed on the way to it, and by how much. */
  final Map<List<Long>, Double> failed = new HashMap<>();

  public Outcome(List<C> out, List<C> in, double change) {
    this.out = new ArrayList<>(out);
    this.in = new ArrayList<>(in);
    this.change = change;
  }

  /** That of a trial which changes nothing, having fallen short by so much. */
  public static <C> Outcome<C> none(double shortfall) {
    return new Outcome<>(Collections.emptyList(), Collections.emptyList(), shortfall);
  }
}

package gridless.fit.search;

import java.util.List;

/**
 * One of the ways in which an object may change.
 *
 * @param <C> the kind of object
 * @param <T> the kind of trial
 */
public interface Proposer<C, T> {
  String name();

  /** What is worth trying for one object. The trial is for probing, and is left finished. */
  List<Candidate<C, T>> candidates(T trial, C object);
}

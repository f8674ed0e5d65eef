package gridless.review;

import gridless.imagej.result.PlaneResult;
import gridless.table.Pulses;
import java.awt.Rectangle;
import java.util.List;

/** What a review needs of the command whose result it holds. */
public interface Fitter {
  /**
   * Fits lines on a plane as it was searched, in its units.
   *
   * @param part the only pixels that are needed; it may use more
   * @return the objects along the lines alone
   */
  PlaneResult fit(PlaneResult plane, List<double[][]> lines, Rectangle part);

  /** The corrections that take a fit. */
  enum Correction {
    JOIN,
    CUT,
    ADD
  }

  boolean supports(Correction correction);

  /** How a plane's filaments were labelled, if they are DNA fibres. */
  Pulses pulses(PlaneResult plane);
}

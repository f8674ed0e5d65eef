package gridless.review;

import gridless.imagej.result.PlaneResult;
import java.util.List;

/** What a review needs of the command whose result it holds. */
public interface Fitter {
  /**
   * Fits lines on one plane, in place of its objects.
   *
   * @return the reports of all planes, in the same order
   */
  List<PlaneResult> refit(List<PlaneResult> reports, int plane, List<double[][]> lines);

  /** The corrections that take a fit. */
  enum Correction {
    JOIN,
    CUT,
    ADD
  }

  boolean supports(Correction correction);
}

package gridless.model;

/** The profile across a fibre, as a function g of the distance u from its centre in units of σ. */
interface CrossSection {
  /** A Gaussian is cut off at this many σ, where it has fallen to 2e-3 of its peak. */
  double TAIL = 3.5;

  /** Beyond this distance the profile counts as zero. */
  double reach();

  /**
   * For the pixels {@code from <= i < to}, whose {@link Raster#across} is u. Sets their {@link
   * Raster#unit} to g, {@link Raster#byOffset} to its derivative by a shift of the centre, and
   * {@link Raster#byWidth} to the derivative of g / √σ by ln σ.
   */
  void evaluate(Raster raster, int from, int to);

  /** About the deviation of the Gaussian that is most like it. */
  double spread();
}

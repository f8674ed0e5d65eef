package gridless;

/** Whether objects have higher or lower pixel values than their surroundings. */
public enum Polarity {
  /** Whichever of bright and dark stands out more. */
  AUTO,
  /** Positive amplitudes. */
  BRIGHT,
  /** Negative amplitudes. */
  DARK,
  /** Amplitudes of either sign. */
  BOTH
}

package gridless;

/** Why the solver stopped. Later versions may add reasons. */
public enum StopReason {
  /** The certificate is at most 1: nothing else stands out from the noise. */
  CERTIFICATE,
  /** What still stands out is not of the kind sought, or fitting it brought nothing. */
  NO_GAIN,
  /** The most objects allowed were found, and there are more. */
  COUNT_LIMIT,
  /** The solver was still finding objects when it ran out of rounds. */
  ROUND_LIMIT,
  /** Guesses were given, so nothing was searched for. */
  NO_SEARCH
}

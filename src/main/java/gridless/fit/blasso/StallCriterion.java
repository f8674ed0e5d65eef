package gridless.fit.blasso;

/**
 * Tells when rounds have stopped adding atoms. The cost cannot, since its weights keep changing.
 */
public final class StallCriterion {
  private static final int IDLE_ROUNDS = 2;

  /** Among this many atoms, one idle round is no accident. */
  private static final int MANY = 100;

  private int mostFound;
  private int idleRounds;

  /** Takes the count after a round, and returns whether to try another. */
  public boolean continuesAfter(int found) {
    idleRounds = found > mostFound ? 0 : idleRounds + 1;
    mostFound = Math.max(mostFound, found);
    return idleRounds < (found < MANY ? IDLE_ROUNDS : 1);
  }
}

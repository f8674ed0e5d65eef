package gridless.atom;

/**
 * Tells when rounds have stopped adding atoms. The cost cannot, since its weights keep changing.
 */
public final class Headway {
  private static final int IDLE_ROUNDS = 2;

  /** Among this many atoms, one idle round is no accident. */
  private static final int MANY = 100;

  private final double growth;
  private int mostFound;
  private int idleRounds;

  /** A round is idle unless it raises the highest count so far by more than this share. */
  public Headway(double growth) {
    this.growth = growth;
  }

  /**
   * Takes how much is found after a round, in so many atoms, and returns whether to try another.
   */
  public boolean continuesAfter(int found, int atoms) {
    idleRounds = found > (1 + growth) * mostFound ? 0 : idleRounds + 1;
    mostFound = Math.max(mostFound, found);
    return idleRounds < (atoms < MANY ? IDLE_ROUNDS : 1);
  }
}

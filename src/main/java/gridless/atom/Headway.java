package gridless.atom;

/**
 * Tells when rounds have stopped adding atoms. The cost cannot, since its weights keep changing.
 */
public final class Headway {
  private static final int IDLE_ROUNDS = 2;

  private final double growth;
  private int mostFound;
  private int idleRounds;

  /** A round is idle unless it raises the highest count so far by more than this share. */
  public Headway(double growth) {
    this.growth = growth;
  }

  /** Takes the count after a round, and returns whether another is worth trying. */
  public boolean continuesAfter(int count) {
    idleRounds = count > (1 + growth) * mostFound ? 0 : idleRounds + 1;
    mostFound = Math.max(mostFound, count);
    return idleRounds < IDLE_ROUNDS;
  }
}

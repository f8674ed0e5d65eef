package gridless.seed;

import java.util.OptionalInt;

/** Whether bright or dark objects are sought: as given, or those with more ridges to show. */
public final class PolarityVote {
  /** The vote is close if the other side has this share of the evidence. */
  private static final double CLOSE = 0.7;

  /** 1 for bright, -1 for dark, or 0 for both. */
  public final int sign;

  public final boolean isClose;

  public PolarityVote(OptionalInt given, double bright, double dark) {
    sign = given.orElse(bright >= dark ? 1 : -1);
    isClose =
        !given.isPresent()
            && Math.min(bright, dark) > CLOSE * Math.max(bright, dark) + RidgeSearch.CHANCE;
  }
}

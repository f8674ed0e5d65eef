package gridless.dynamics.edge;

/** The path down the rows that collects the most, less a cost for each column that it moves. */
final class Viterbi {
  private Viterbi() {}

  /** The path's column in each row. The rewards, row by row, are overwritten. */
  static int[] path(float[] rewards, int width, double cost) {
    float[] reached = new float[width];
    for (int start = 0; start < rewards.length; start += width) {
      float best = Float.NEGATIVE_INFINITY;
      for (int x = 0; x < width; x++) {
        rewards[start + x] += reached[x];
        best = Math.max(best, rewards[start + x]);
      }
      // With a linear cost, one sweep each way finds the best predecessor of every column.
      reached[0] = rewards[start] - best;
      for (int x = 1; x < width; x++) {
        reached[x] = Math.max(rewards[start + x] - best, reached[x - 1] - (float) cost);
      }
      for (int x = width - 2; x >= 0; x--) {
        reached[x] = Math.max(reached[x], reached[x + 1] - (float) cost);
      }
    }
    int[] path = new int[rewards.length / width];
    for (int y = path.length - 1; y >= 0; y--) {
      double best = Double.NEGATIVE_INFINITY;
      for (int x = 0; x < width; x++) {
        double value =
            rewards[y * width + x] - (y + 1 < path.length ? cost * Math.abs(x - path[y + 1]) : 0);
        if (value > best) {
          best = value;
          path[y] = x;
        }
      }
    }
    return path;
  }
}

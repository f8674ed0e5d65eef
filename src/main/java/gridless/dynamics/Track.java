package gridless.dynamics;

import gridless.fit.fibre.FittedFibre;
import gridless.model.Centreline;
import gridless.model.Trajectory;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One particle's motion, from all its pieces: its position in each row, and its runs. */
public final class Track {
  /** Motion over less than this many σ is jitter. */
  public static final double CONFINED = 3;

  /** A change of velocity must be this many times what random steps alone would give. */
  private static final double CLEARLY = 4;

  /** In fewer rows, no velocity could be told from random steps. */
  private static final double FEWEST = 12;

  final int firstRow;

  /** The rows, off the grid, at which it appears and vanishes. */
  public final double start;

  public final double end;
  public final double sigma;
  public final double score;

  /** That of its most doubtful piece. */
  public final double confidence;

  public final boolean isDiffusive;
  public final Diffusion diffusion;

  /** In order of time. A diffusive particle has one, from start to end. */
  public final List<Stretch> runs = new ArrayList<>();

  private final Trajectory path;
  private final double[] variances;

  /** A part of the track with one velocity, in pixels and rows. */
  public static final class Stretch {
    public final double x1;
    public final double y1;
    public final double x2;
    public final double y2;
    public final double velocityError;
    public final double amplitude;

    private Stretch(
        Positions positions, Trajectory line, double from, double to, double velocityError) {
      x1 = line.position(from);
      y1 = line.y(from);
      x2 = line.position(to);
      y2 = line.y(to);
      this.velocityError = velocityError;
      amplitude = positions.amplitude(from, to);
    }
  }

  /** With {@code keepPieces}, no run spans two pieces, as when a user has drawn them. */
  public Track(List<FittedFibre> pieces, boolean keepPieces) {
    Positions positions = new Positions(pieces);
    firstRow = positions.firstRow;
    start = positions.start;
    end = positions.end;
    sigma = positions.sigma;
    score = positions.score;
    confidence = pieces.stream().mapToDouble(piece -> piece.confidence).min().orElse(0);
    path = Trajectory.likeliest(firstRow, positions.xs, positions.information, sigma);
    variances = path.variances(positions.information, sigma);
    Optional<Persistence> random =
        path.randomStep > 0 ? Optional.of(new Persistence(positions)) : Optional.empty();
    double stepVariance = random.map(steps -> steps.stepVariance).orElse(0.0);
    DoubleSummaryStatistics range =
        IntStream.range(0, path.nodes()).mapToDouble(path::x).summaryStatistics();
    isDiffusive =
        random.isPresent()
            && end - start > FEWEST
            && !random.get().isDirected
            && range.getMax() - range.getMin() > CONFINED * sigma;
    if (isDiffusive) {
      runs.add(
          new Stretch(
              positions,
              path,
              start - firstRow,
              end - firstRow,
              Math.sqrt(stepVariance / (end - start))));
      diffusion = new Diffusion(positions, row -> 0);
      return;
    }
    Trajectory straight = random.isPresent() ? withCorners(positions, stepVariance) : path;
    diffusion = new Diffusion(positions, straight::x);
    if (keepPieces) {
      for (FittedFibre piece : pieces) {
        Positions own = new Positions(Collections.singletonList(piece));
        runs.addAll(runs(own, withCorners(own, stepVariance), stepVariance));
      }
    } else {
      runs.addAll(runs(positions, straight, stepVariance));
    }
  }

  /** Straight runs, less the corners that random steps of this variance explain. */
  private static Trajectory withCorners(Positions positions, double stepVariance) {
    double[] information =
        Vectors.map(positions.information, weight -> weight / (1 + weight * stepVariance));
    Trajectory line = Trajectory.withCorners(positions.firstRow, positions.xs, information);
    List<Double> corners =
        IntStream.rangeClosed(0, line.runs()).mapToObj(line::corner).collect(Collectors.toList());
    while (corners.size() > 2 && stepVariance > 0) {
      IntToDoubleFunction turn =
          k -> {
            double before = corners.get(k) - corners.get(k - 1);
            double after = corners.get(k + 1) - corners.get(k);
            double here = line.position(corners.get(k));
            double change =
                (line.position(corners.get(k + 1)) - here) / after
                    - (here - line.position(corners.get(k - 1))) / before;
            return Math.abs(change) / Math.sqrt(stepVariance * (1 / before + 1 / after));
          };
      int least =
          IntStream.range(1, corners.size() - 1)
              .reduce(1, (a, b) -> turn.applyAsDouble(b) < turn.applyAsDouble(a) ? b : a);
      if (turn.applyAsDouble(least) > CLEARLY) {
        break;
      }
      corners.remove(least);
    }
    return line.through(Vectors.map(corners, corner -> corner));
  }

  /** The runs of any series of positions, with NaN in the rows that have none. */
  static List<Stretch> runsOf(int firstRow, double[] measured, double[] information, double sigma) {
    Positions positions = new Positions(firstRow, measured, information, sigma);
    boolean random =
        Trajectory.likeliest(firstRow, positions.xs, information, sigma).randomStep > 0;
    double stepVariance = random ? new Persistence(positions).stepVariance : 0;
    return runs(positions, withCorners(positions, stepVariance), stepVariance);
  }

  private static List<Stretch> runs(Positions positions, Trajectory line, double stepVariance) {
    List<Stretch> runs = new ArrayList<>();
    double from = positions.start - positions.firstRow;
    double last = positions.end - positions.firstRow;
    for (int run = 0; run < line.runs(); run++) {
      double to = run + 1 < line.runs() ? Math.min(last, line.corner(run + 1)) : last;
      if (to > from + 0.1) {
        double variance =
            Centreline.slopeVariance(positions.information, from - 0.5, to + 0.5)
                + stepVariance / (to - from);
        runs.add(new Stretch(positions, line, from, to, Math.sqrt(variance)));
        from = to;
      }
    }
    return runs;
  }

  /** The fitted position at a time. */
  public double position(double row) {
    return path.position(row - firstRow);
  }

  /** Its standard error, in a row of the track. */
  public double positionError(int row) {
    return Math.sqrt(variances[row - firstRow]);
  }
}

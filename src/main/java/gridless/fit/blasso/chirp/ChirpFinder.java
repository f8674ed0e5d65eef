package gridless.fit.blasso.chirp;

import gridless.estimate.FalseAlarms;
import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.fit.Trace;
import gridless.fit.blasso.Covariance;
import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Penalty;
import gridless.fit.blasso.Sliding;
import gridless.fit.blasso.SlidingFrankWolfe;
import gridless.fit.blasso.Spike;
import gridless.image.Spans;
import gridless.numeric.Stats;
import gridless.signal.Grid;
import gridless.signal.Recording;
import gridless.signal.Signal;
import gridless.signal.Spectrogram;
import gridless.signal.Stft;
import gridless.signal.WindowChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the chirps of a recording or a spectrogram, piece by piece, so that memory is bounded. */
public final class ChirpFinder {
  /** The pixels of a piece. */
  private static final int PIECE = 1 << 20;

  /** Pieces overlap by this many units of blur. */
  private static final double OVERLAP = 60;

  /** By default a chirp is at least this long along its ridge, in units of blur. */
  private static final double SHORTEST_REPORTED = 6;

  private final Settings settings;
  private final boolean whole;
  private final Runnable checkpoint;
  private final DoubleConsumer progress;

  /** Of the settings, sensitivity, λ and the limit apply. */
  public ChirpFinder(
      Settings settings, boolean whole, Runnable checkpoint, DoubleConsumer progress) {
    this.settings = settings;
    this.whole = whole;
    this.checkpoint = checkpoint;
    this.progress = progress;
  }

  /** What was found. */
  public static final class Result {
    /** Each is the chirps of one curved ridge; both run in order of time. */
    public final List<List<Sweep>> components;

    public final Findings.Conditions conditions;
    public final Trace trace;

    Result(List<List<Sweep>> components, Findings.Conditions conditions, Trace trace) {
      this.components = components;
      this.conditions = conditions;
      this.trace = trace;
    }
  }

  public Result find(Recording recording, double window, boolean refine) {
    Stft stft = new Stft(recording, WindowChoice.of(recording, window, checkpoint));
    double end = recording.start() + recording.duration();
    return find(
        stft.grid(),
        stft.columns(),
        stft.rows,
        end,
        (from, to) -> new Piece(stft.of(from, to), refine ? stft.excerpt(from, to) : null));
  }

  public Result find(Spectrogram image) {
    return find(
        image.grid,
        image.width,
        image.height,
        image.grid.time(image.width - 1),
        (from, to) -> new Piece(image.columns(from, to), null));
  }

  private static final class Piece {
    final Spectrogram image;
    final @Nullable Signal signal;

    Piece(Spectrogram image, @Nullable Signal signal) {
      this.image = image;
      this.signal = signal;
    }
  }

  private Result find(
      Grid grid, int columns, int rows, double end, BiFunction<Integer, Integer, Piece> source) {
    int overlap = (int) Math.ceil(OVERLAP * Math.max(1, grid.blurX()));
    int count = Math.max(1, columns / Math.max(4 * overlap, PIECE / rows));
    double area =
        (double) columns * rows / (Math.max(0.5, grid.blurX()) * Math.max(0.5, grid.blurY()));
    // Place, slope and length; the threshold hangs only on the logarithm of the rough factor.
    double usual =
        FalseAlarms.threshold(whole ? area : 2 * area, whole ? 2 : 3) / settings.sensitivity;
    PieceMerger merger = new PieceMerger(grid, rows, whole);
    List<Trace> traces = new ArrayList<>();
    double[] floors = new double[count];
    double[] lambdas = new double[count];
    for (int k = 0; k < count; k++) {
      int from = (int) Math.max(0, (long) columns * k / count - overlap);
      int to = (int) Math.min(columns, (long) columns * (k + 1) / count + overlap);
      Piece piece = source.apply(from, to);
      Field field = new Field(piece.image, whole, checkpoint);
      double perZ = lambdaPerZ(field);
      double threshold = settings.lambda > 0 ? Math.max(3, settings.lambda / perZ) : usual;
      double done = k;
      int room = Math.max(1, settings.limit - merger.count());
      ChirpProblem problem = new ChirpProblem(field, threshold);
      traces.add(
          settings.guesses.isEmpty()
              ? SlidingFrankWolfe.solve(
                  field.fit, problem, room, p -> progress.accept((done + 0.9 * p) / count))
              : problem.fitGuesses(settings));
      List<Sweep> found = estimates(field, k == count - 1 ? end : grid.time(to - 1));
      merger.add(
          piece.signal == null ? found : new SignalFit(piece.signal, field).refine(found),
          grid.time(from),
          grid.time(to - 1));
      floors[k] = field.typicalFloor() * piece.image.unit;
      lambdas[k] = threshold * perZ;
      progress.accept((done + 1) / count);
      if (traces.get(k).stop == Trace.Stop.COUNT_LIMIT) {
        break;
      }
    }
    Findings.Conditions conditions =
        new Findings.Conditions(
            grid.window,
            1,
            Math.sqrt(Stats.median(Arrays.copyOf(floors, traces.size()))),
            0,
            Stats.median(Arrays.copyOf(lambdas, traces.size())));
    return new Result(
        Components.of(merger.sweeps(), grid, rows, whole), conditions, Trace.joined(traces));
  }

  /** The paper's λ for a z-score of 1, for a tone that is 20 units of blur long. */
  private static double lambdaPerZ(Field field) {
    double squaredNorm = 20 * field.blurX * Math.sqrt(Math.PI) * field.blurY;
    return field.typicalFloor() * field.image.unit * Math.sqrt(field.cell() * squaredNorm);
  }

  /** Ends with a fit without penalty, and converts it to seconds and hertz. */
  private List<Sweep> estimates(Field field, double end) {
    Fit<ChirpAtom> fit = field.fit;
    for (int round = 0; round < 2 && fit.count() > 0; round++) {
      field.update();
      new Sliding<>(fit, Penalty.NONE, 1e-4).settle(10);
    }
    Covariance<ChirpAtom> covariance = new Covariance<>(fit, 8);
    Grid grid = field.image.grid;
    List<Sweep> found = new ArrayList<>();
    for (Spike<ChirpAtom> spike : fit.spikes()) {
      ChirpAtom atom = spike.atom;
      if (atom.isClick() || atom.length() < SHORTEST_REPORTED) {
        continue;
      }
      double amplitude = Math.sqrt(spike.amplitude * field.image.unit);
      double[][] block = covariance.of(spike);
      double deviation = misfit(field, spike);
      Sweep.Errors errors =
          new Sweep.Errors(
              deviation * Math.sqrt(block[1][1]) * Math.abs(grid.frequencyStep),
              deviation * Math.sqrt(block[2][2]) * Math.abs(grid.frequencyStep) / grid.timeStep,
              deviation * Math.sqrt(block[0][0]) * amplitude / (2 * spike.amplitude));
      List<double[]> course = new ArrayList<>();
      for (double[] point : new RidgeProfile(atom, 0, Collections.singletonList(spike)).course()) {
        course.add(
            new double[] {
              grid.time(point[0]),
              grid.frequency(point[1]),
              amplitude * Math.sqrt(atom.brightness.at(point[0]))
            });
      }
      double start = grid.time(atom.start);
      double stop = atom.end >= field.last ? end : grid.time(atom.end);
      found.add(
          new Sweep(
              start,
              stop,
              grid.frequency(atom.rowAt(grid.x((start + stop) / 2))),
              atom.slope * grid.frequencyStep / grid.timeStep,
              amplitude,
              errors,
              false,
              course));
    }
    return found;
  }

  /** The deviation of the residual on a ridge, over what the weights imply. */
  private static double misfit(Field field, Spike<ChirpAtom> spike) {
    Spans spans = spike.patch.spans;
    double sum = 0;
    double total = 1e-300;
    for (int run = 0; run < spans.runs(); run++) {
      for (int x = spans.from(run), k = spans.index(run); x < spans.to(run); x++, k++) {
        int i = spans.y(run) * field.width + x;
        double share = field.fit.weights()[i] * Math.pow(spike.patch.columns[1][k], 2);
        sum += share * field.fit.weights()[i] * field.cell() * Math.pow(field.fit.residual[i], 2);
        total += share;
      }
    }
    return Math.sqrt(sum / total);
  }
}

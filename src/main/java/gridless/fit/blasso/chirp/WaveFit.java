package gridless.fit.blasso.chirp;

import gridless.numeric.FftBatch;
import gridless.numeric.Stats;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;

/**
 * Fits one {@link Wave} to the residual. It is subtracted before and after, unless a method says
 * otherwise.
 */
final class WaveFit {
  private static final int BLOCKS = 64;
  private static final int MOST_RATES = 300;

  private WaveFit() {}

  /**
   * Moves to the highest peak of the dechirped spectrum within these distances, in cycles a sample,
   * at the middle and at the ends. The fit has a local minimum at every cycle gained or lost.
   */
  static void search(Wave wave, double atMiddle, double atEnds) {
    wave.add(1);
    double length = wave.length();
    double cycles = Math.max(2, atMiddle * length);
    int rates = (int) Stats.clamp(atEnds * length, 2, MOST_RATES);
    int size = Integer.highestOneBit((int) Stats.clamp(6 * (cycles + rates), 32, 8192));
    int blocks = Math.min(size, wave.length());
    double[][] means = wave.means(blocks);
    double[][] turns = new double[2][blocks];
    double[][] firstTurns = new double[2][blocks];
    for (int k = 0; k < blocks; k++) {
      double u = (k + 0.5) / blocks - 0.5;
      double weight = wave.envelope(wave.centre + u * length);
      turns[0][k] = FastMath.cos(2 * Math.PI * u * u);
      turns[1][k] = -FastMath.sin(2 * Math.PI * u * u);
      firstTurns[0][k] = weight * FastMath.cos(2 * Math.PI * rates * u * u);
      firstTurns[1][k] = weight * FastMath.sin(2 * Math.PI * rates * u * u);
    }
    multiply(means, firstTurns);
    FftBatch batch = new FftBatch(2 * size, 2 * rates + 1);
    int reach = (int) Math.min(size - 1, cycles * 2 * size / blocks);
    double[] best = new double[3];
    for (int first = -rates; first <= rates; first += batch.count()) {
      int count = Math.min(batch.count(), rates + 1 - first);
      batch.clear();
      for (int j = 0; j < count; j++) {
        for (int k = 0; k < blocks; k++) {
          batch.re[k][j] = means[0][k];
          batch.im[k][j] = means[1][k];
        }
        multiply(means, turns);
      }
      batch.transform();

      for (int bin = -reach; bin <= reach; bin++) {
        double[] re = batch.re[bin & (2 * size - 1)];
        double[] im = batch.im[bin & (2 * size - 1)];
        for (int j = 0; j < count; j++) {
          double power = re[j] * re[j] + im[j] * im[j];
          if (power > best[0]) {
            best = new double[] {power, bin, first + j};
          }
        }
      }
    }

    wave.frequency += best[1] * blocks / (2 * size * length);
    wave.rate += 2 * best[2] / (length * length);
    double[] mean = wave.mean(wave.from, wave.to);
    wave.phase += Math.atan2(mean[1], mean[0]) / (2 * Math.PI);
    wave.amplitude = Math.hypot(mean[0], mean[1]);
    wave.add(-1);
  }

  /** Of complex numbers, given as their real and their imaginary parts. */
  private static void multiply(double[][] values, double[][] factors) {
    for (int k = 0; k < values[0].length; k++) {
      double re = values[0][k] * factors[0][k] - values[1][k] * factors[1][k];
      values[1][k] = values[0][k] * factors[1][k] + values[1][k] * factors[0][k];
      values[0][k] = re;
    }
  }

  /**
   * One Gauss-Newton step for amplitude, phase, frequency and rate, which leaves the wave in the
   * residual. Returns its size in cycles.
   */
  static double polish(Wave wave) {
    int blocks = Math.min(BLOCKS, wave.length());
    double[] pull = new double[3];
    double louder = 0;
    double[][] means = wave.means(blocks);
    for (int k = 0; k < blocks; k++) {
      int first = wave.boundary(k, blocks);
      int end = wave.boundary(k + 1, blocks);
      double middle = (first + end - 1) / 2.0;
      double weight = (end - first) * wave.envelope(middle);
      double u = (middle - wave.centre) / wave.length();
      louder += weight * means[0][k];
      pull[0] += weight * means[1][k];
      pull[1] += weight * means[1][k] * u;
      pull[2] += weight * means[1][k] * u * u;
    }
    RealMatrix moments = moments(wave);
    double amplitude = wave.amplitude + louder / moments.getEntry(0, 0);
    double[] step = MatrixUtils.inverse(moments).operate(pull);
    double size =
        (Math.abs(step[0]) + Math.abs(step[1]) / 2 + Math.abs(step[2]) / 4)
            / (2 * Math.PI * amplitude);
    wave.add(1);
    if (amplitude > 0) {
      double scale = Math.min(1, 0.2 / size) / (2 * Math.PI * amplitude);
      wave.phase += scale * step[0];
      wave.frequency += scale * step[1] / wave.length();
      wave.rate += scale * 2 * step[2] / Math.pow(wave.length(), 2);
    }
    wave.amplitude = Math.max(0, amplitude);
    return amplitude > 0 ? size : 0;
  }

  /** The sums of e² uⁱ⁺ʲ over the samples, with u from −½ to ½. */
  static RealMatrix moments(Wave wave) {
    int blocks = Math.min(BLOCKS, wave.length());
    double[] sums = new double[5];
    for (int k = 0; k < blocks; k++) {
      double middle = (wave.boundary(k, blocks) + wave.boundary(k + 1, blocks) - 1) / 2.0;
      double term =
          (wave.boundary(k + 1, blocks) - wave.boundary(k, blocks))
              * (1e-6 + Math.pow(wave.envelope(middle), 2));
      for (int p = 0; p < sums.length; p++, term *= (middle - wave.centre) / wave.length()) {
        sums[p] += term;
      }
    }
    return MatrixUtils.createRealMatrix(
        new double[][] {
          Arrays.copyOfRange(sums, 0, 3),
          Arrays.copyOfRange(sums, 1, 4),
          Arrays.copyOfRange(sums, 2, 5)
        });
  }

  /**
   * Moves both ends of a wave that is in the residual, and stays there, to where they fit best, in
   * steps of so many samples, but over no longer a silence than {@code pause}. Returns whether one
   * moved by more than a step.
   */
  static boolean stretch(Wave wave, int step, int pause) {
    int middle = (wave.from + wave.to) / 2;
    int from = end(wave, middle, -step, pause);
    int to = end(wave, middle, step, pause);
    boolean moved = Math.max(Math.abs(from - wave.from), Math.abs(to - wave.to)) > step;
    if (to - from >= 4) {
      wave.span(from, to);
    }
    return moved && to - from >= 4;
  }

  private static int end(Wave wave, int inside, int step, int pause) {
    int best = inside;
    double sum = 0;
    int limit = step < 0 ? 0 : wave.residual.re.length;
    Oscillator oscillator =
        new Oscillator(wave, step < 0 ? inside - 1 : inside, Integer.signum(step));
    for (int at = inside; at != limit && wave.isInBand(at); ) {
      int next = step < 0 ? Math.max(limit, at + step) : Math.min(limit, at + step);
      oscillator.pass(Math.abs(next - at), 0);
      sum += (oscillator.inPhase - wave.amplitude / 2) * Math.abs(next - at);
      at = next;
      if (sum > 0) {
        best = at;
        sum = 0;
      } else if (sum <= -wave.amplitude / 2 * pause && (at < wave.from || at > wave.to)) {
        break;
      }
    }
    return best;
  }
}

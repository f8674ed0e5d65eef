package gridless.fit.blasso.chirp;

import gridless.numeric.Stats;
import gridless.signal.Grid;
import gridless.signal.Signal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The final fit to the signal itself, phases included, in which chirps add up exactly. Each is
 * fitted in turn to what the others leave. One that does not account for its band keeps the
 * spectrogram's estimate.
 */
final class SignalFit {
  /** A fit is kept if it leaves less than this share of its power in its band, beyond the noise. */
  private static final double GOOD = 0.1;

  /** A chirp that the spectrogram did not show is believed only if this little is left. */
  private static final double EXACT = 0.01;

  /** The energy, over the noise's, that a wave needs. */
  private static final double AUDIBLE = 20;

  /** A fit that is only good must keep this share of the duration. */
  private static final double MOST = 0.85;

  private final Signal residual;
  private final Field field;
  private final double window;
  private final List<Wave> waves = new ArrayList<>();

  /** Uses up the signal. */
  SignalFit(Signal signal, Field field) {
    residual = signal;
    this.field = field;
    window = field.image.grid.window * signal.rate;
  }

  List<Sweep> refine(List<Sweep> estimates) {
    List<Sweep> sorted = new ArrayList<>(estimates);
    sorted.sort(
        Comparator.comparingDouble(sweep -> -sweep.amplitude * Math.sqrt(sweep.end - sweep.start)));
    for (Sweep estimate : sorted) {
      Wave wave = new Wave(residual, estimate);
      waves.add(wave);
      start(wave);
    }
    relax(waves);
    for (Wave wave : new ArrayList<>(waves)) {
      if (waves.contains(wave) && !fits(wave, EXACT)) {
        mend(wave);
      }
    }
    List<Sweep> result = new ArrayList<>();
    for (Wave wave : waves) {
      // A bent or uneven chirp fits well only without its ends, which are real all the same.
      double covered = wave.length() / residual.rate / (wave.origin.end - wave.origin.start);
      if (fits(wave, covered > MOST ? GOOD : EXACT)) {
        result.add(sweep(wave));
      } else if (sorted.contains(wave.origin) && !isAccountedFor(wave)) {
        result.add(wave.origin);
      }
    }
    return result;
  }

  private void start(Wave wave) {
    field.fit.checkpoint();
    Sweep.Errors errors = wave.origin.errors;
    double most = 1.5 * width(wave);
    double atEnds = 8 * errors.rate * (wave.origin.end - wave.origin.start) / 2 / residual.rate;
    WaveFit.search(
        wave, Math.min(most, 8 * errors.frequency / residual.rate), Math.min(2 * most, atEnds));
    relax(Collections.singletonList(wave));
  }

  private void relax(List<Wave> group) {
    List<Wave> moving = new ArrayList<>(group);
    for (int sweep = 0; sweep < 30 && !moving.isEmpty(); sweep++) {
      List<Wave> moved = new ArrayList<>();
      for (Wave wave : moving) {
        field.fit.checkpoint();
        double noise = Math.sqrt(noise(wave) / wave.length()) / (2 * Math.PI);
        boolean turned = WaveFit.polish(wave) * wave.amplitude > 0.05 * noise;
        int step = (int) Math.max(1, 0.02 / width(wave));
        boolean stretched =
            !field.whole
                && !wave.shaped
                && wave.amplitude > 0
                && WaveFit.stretch(wave, step, (int) (1 / width(wave)));
        wave.add(-1);
        if (turned || stretched) {
          moved.add(wave);
        }
      }
      moving = new ArrayList<>(group);
      moving.removeIf(wave -> moved.stream().noneMatch(other -> meet(wave, other)));
    }
  }

  /**
   * Tries an uneven loudness, and then a second chirp that the spectrogram could not tell apart.
   */
  private void mend(Wave wave) {
    Wave present = wave;
    if (wave.origin.course.stream().anyMatch(point -> point[2] != wave.origin.course.get(0)[2])) {
      double before = fits(wave, GOOD) ? excess(wave) : Double.MAX_VALUE;
      present = new Wave(residual, wave.origin);
      present.shaped = true;
      exchange(wave, present);
      start(present);
      if (!fits(present, GOOD) || excess(present) > before / 2) {
        exchange(present, wave);
        present = wave;
      }
    }
    split(present, wave);
  }

  /**
   * Puts {@code even} in the place of {@code present}, adds up to two chirps beside it, and keeps
   * them if that makes the whole group exact.
   */
  private void split(Wave present, Wave even) {
    List<Wave> saved = new ArrayList<>(waves);
    saved.removeIf(other -> !meet(other, present));
    List<Wave> group = new ArrayList<>();
    for (Wave other : saved) {
      group.add((other == present ? even : other).copy());
      exchange(other, group.get(group.size() - 1));
    }
    // The pieces of a curved ridge meet many others, and no number of lines makes it exact.
    for (int added = 0; added < 3 && saved.size() < 4; added++) {
      if (added > 0) {
        Wave extra = new Wave(residual, even.origin.part(even.origin.start, even.origin.end));
        WaveFit.search(extra, 3 * width(even), 6 * width(even));
        waves.add(extra);
        group.add(extra);
      }
      for (int round = 0; round < 2; round++) {
        relax(group);
        group.forEach(member -> WaveFit.search(member, width(member) / 2, width(member)));
      }
      relax(group);
      if (group.stream()
          .allMatch(
              member -> fits(member, EXACT) || (!isAudible(member) && isAccountedFor(member)))) {
        return;
      }
      // A third chirp cannot make up for what two leave of a bent one.
      if (added > 0
          && group.stream()
              .anyMatch(member -> excess(member) > GOOD * Math.pow(member.origin.amplitude, 2))) {
        break;
      }
    }
    group.forEach(member -> member.add(1));
    waves.removeAll(group);
    saved.forEach(other -> other.add(-1));
    waves.addAll(saved);
  }

  private void exchange(Wave out, Wave in) {
    out.add(1);
    in.add(-1);
    waves.set(waves.indexOf(out), in);
  }

  /** Whether two waves come within a few widths of each other. */
  private boolean meet(Wave a, Wave b) {
    int from = Math.max(a.from, b.from);
    int to = Math.min(a.to, b.to);
    double early = a.frequencyAt(from) - b.frequencyAt(from);
    double late = a.frequencyAt(to) - b.frequencyAt(to);
    return from < to + window
        && (early * late <= 0
            || Math.min(Math.abs(early), Math.abs(late)) < 3 * (width(a) + width(b)) / 2);
  }

  /** The deviation of the wave's ridge, in cycles a sample. */
  private double width(Wave wave) {
    return Grid.ridgeWidth(window, wave.rate);
  }

  /** The variance of a complex sample of white noise that would give the floor along the wave. */
  private double noise(Wave wave) {
    double sum = 0;
    for (int k = 0; k < 8; k++) {
      int sample = wave.boundary(2 * k + 1, 16);
      Grid grid = field.image.grid;
      sum +=
          field.floor(grid.x(wave.time(sample)), grid.y(wave.frequencyAt(sample) * residual.rate));
    }
    return sum / 8 * field.image.unit * window * Math.sqrt(2);
  }

  /** The blocks in which the residual is judged: each takes in about the band of the ridge. */
  private int blocks(Wave wave) {
    return (int) Stats.clamp(4 * width(wave) * wave.length(), 4, wave.length());
  }

  /** The same variance as the residual in the wave's band shows it, without the very ends. */
  private double left(Wave wave) {
    int blocks = blocks(wave);
    double sum = 0;
    double[][] means = wave.means(blocks);
    for (int k = 1; k < blocks - 1; k++) {
      sum += (means[0][k] * means[0][k] + means[1][k] * means[1][k]) * wave.length() / blocks;
    }
    return sum / (blocks - 2);
  }

  /** The power that is clearly left in the wave's band. */
  private double excess(Wave wave) {
    int blocks = blocks(wave);
    return (left(wave) - noise(wave) * (1.3 + 4 / Math.sqrt(blocks - 2))) * blocks / wave.length();
  }

  private boolean isAudible(Wave wave) {
    double energy = wave.amplitude * wave.amplitude * wave.length();
    double expected =
        Math.pow(wave.origin.amplitude, 2) * (wave.origin.end - wave.origin.start) * residual.rate;
    return Math.abs(wave.rate) * window * window < ChirpAtom.STEEPEST
        && energy > AUDIBLE * noise(wave)
        && energy > 0.1 * expected;
  }

  private boolean fits(Wave wave, double share) {
    return isAudible(wave)
        && excess(wave) < share * wave.amplitude * wave.amplitude
        && !leavesOut(wave);
  }

  /** Whether the wave ends early, as an even one does on a fading call, and leaves the rest. */
  private boolean leavesOut(Wave wave) {
    Wave place = new Wave(residual, wave.origin);
    int block = place.length() / blocks(place) + 1;
    int heard = 0;
    for (int n = place.from; n + block <= place.to; n += block) {
      if (n + block < wave.from || n > wave.to) {
        double[] mean = place.mean(n, n + block);
        double expected = Math.pow(wave.origin.amplitudeAt(place.time(n + block / 2.0)), 2);
        heard +=
            mean[0] * mean[0] + mean[1] * mean[1]
                    > Math.max(0.2 * expected, 5 * noise(place) / block)
                ? 1
                : 0;
      }
    }
    return heard > 0;
  }

  /** Whether other chirps took all the power that the spectrogram gave this one. */
  private boolean isAccountedFor(Wave wave) {
    Wave place = new Wave(residual, wave.origin);
    double power = Math.pow(wave.origin.amplitude, 2);
    return !isAudible(wave)
        && excess(place) < GOOD * power
        && waves.stream()
            .anyMatch(other -> other != wave && meet(other, place) && fits(other, GOOD));
  }

  /** The estimate, with errors from the Cramér-Rao bound under the noise or what is left. */
  private Sweep sweep(Wave wave) {
    double variance = (excess(wave) > 0 ? left(wave) : noise(wave)) / 2;
    RealMatrix moments = WaveFit.moments(wave);
    RealMatrix covariance = MatrixUtils.inverse(moments).scalarMultiply(variance);
    double seconds = wave.length() / residual.rate;
    double scale = 1 / (2 * Math.PI * wave.amplitude * seconds);
    Sweep.Errors errors =
        new Sweep.Errors(
            scale * Math.sqrt(covariance.getEntry(1, 1)),
            2 * scale / seconds * Math.sqrt(covariance.getEntry(2, 2)),
            Math.sqrt(variance / moments.getEntry(0, 0)));
    double rate = wave.rate * residual.rate * residual.rate;
    List<double[]> course = new ArrayList<>();
    for (int k = 0, count = Math.max(1, blocks(wave)); k <= count; k++) {
      int sample = wave.boundary(k, count);
      course.add(
          new double[] {
            wave.time(sample),
            wave.frequencyAt(sample) * residual.rate,
            wave.amplitude * wave.envelope(sample)
          });
    }
    return new Sweep(
        wave.time(wave.from),
        wave.time(wave.to),
        wave.frequencyAt(wave.centre + 0.5) * residual.rate,
        rate,
        wave.amplitude * Math.sqrt(moments.getEntry(0, 0) / wave.length()),
        errors,
        true,
        course);
  }
}

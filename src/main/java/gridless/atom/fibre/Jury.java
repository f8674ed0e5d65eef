package gridless.atom.fibre;

import gridless.atom.Gain;
import gridless.atom.Normal;
import gridless.image.Plane;
import gridless.image.Stats;
import gridless.image.Strip;
import gridless.solver.Fit;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Decides which atoms of the final fit are objects. The others stay in the model, where they keep
 * spots and the misfit of bright objects from disturbing their neighbours.
 */
final class Jury<A extends Fibre<A>> {
  /** The shortest segment reported by default, in its σ. */
  private static final double SHORTEST = 4;

  /** The χ² by which a segment must beat a round spot. */
  private static final double BEYOND_SPOT = 16;

  /** An atom shorter than this many σ is round. */
  private static final double ROUND = 1.8;

  /** The share of the support that must lie outside the brightest few places. */
  private static final double REST = 0.7;

  /** This share of the neighbours' {@link Halo} is taken for uncertain. */
  private static final double DOUBT = 0.3;

  /** The share of the threshold that must remain without bright places and neighbours' halos. */
  private static final double SUPPORT = 0.95;

  /** An atom with this share of its length within so many σ of a stronger one may be its misfit. */
  private static final double COVERED = 0.6;

  private static final double BESIDE = 3;

  /** It is, if the misfit left around that one is this share of its own χ². */
  private static final double MISFIT = 0.03;

  /** Dimmer means below this share of the usual amplitude. */
  private static final double DIM = 0.45;

  private final Fit<A> fit;
  private final Noise<A> noise;
  private final Plane plane;
  private final Looks<A> looks;
  private final double minLength;
  private final double inflation;
  private final double usual;
  private final Map<Spike<A>, Double> misfits = new ConcurrentHashMap<>();

  /** {@code plane} has the pixels that can be seen. */
  Jury(Fit<A> fit, Noise<A> noise, Plane plane, double minLength) {
    this.plane = plane;
    this.fit = fit;
    this.noise = noise;
    this.minLength = minLength;
    inflation = noise.inflation();
    usual =
        Stats.median(
            fit.spikes().stream()
                .filter(spike -> Looks.isLong(spike.atom))
                .mapToDouble(spike -> Math.abs(spike.amplitude))
                .toArray());
    looks = new Looks<>(fit, noise.threshold() * inflation);
  }

  /** The spikes to report. */
  Set<Spike<A>> verdict() {
    Set<Spike<A>> accepted = fit.where(this::accepts);
    accepted.removeIf(this::isTwoSpots);
    return accepted;
  }

  private boolean accepts(Spike<A> spike) {
    A atom = spike.atom;
    Piece<A> piece = new Piece<>(atom, plane);
    double seen = piece.end() - piece.start();
    double least = minLength > 0 ? minLength : SHORTEST * atom.grain();
    if (seen < least || !isElongated(spike, Math.min(least, SHORTEST * atom.grain()))) {
      return false;
    }
    List<Spike<A>> neighbours = fit.near(atom.surroundings(4 * atom.sigma(), 4 * atom.sigma()));
    neighbours.remove(spike);
    return support(spike, neighbours) * noise.sobriety(atom) > needed(spike)
        && !isMisfit(spike, neighbours)
        && looks.isRidge(spike, true);
  }

  /**
   * A bending atom that is dimmer than the others may only string up specks, more so in rough
   * ground.
   */
  private double needed(Spike<A> spike) {
    double share = Math.abs(spike.amplitude) / usual;
    double luck = share < DIM ? spike.atom.luck() : 0;
    boolean lost = luck > 0 && inflation > Noise.TAIL && share < DIM * DIM;
    return (lost ? 2 : SUPPORT) * Math.sqrt(Math.pow(noise.threshold(), 2) + luck);
  }

  /** Whether a short atom is clearly better fitted as two round spots. */
  private boolean isTwoSpots(Spike<A> spike) {
    A atom = spike.atom;
    if (atom.length() > 2 * Looks.SPOT * atom.grain()) {
      return false;
    }
    List<Spike<A>> spots = new ArrayList<>();
    for (int side : new int[] {-1, 1}) {
      double at = side * atom.length() / Math.sqrt(12);
      A spot = atom.with(Gain.EVEN).part(at, at);
      spots.add(new Spike<>(spot, spike.amplitude * atom.length() / (2 * spot.length())));
    }
    double unit = inflation * inflation;
    Trial<A> trial =
        new Trial<>(fit, Collections.singletonList(spike), spots, Collections.emptyList(), unit);
    trial.undo();
    return trial.loss() < -BEYOND_SPOT * unit / 2
        && trial.after.stream().allMatch(s -> s.atom.length() < ROUND * s.atom.sigma());
  }

  /** Whether the light is really spread along the atom, and not gathered in a spot or two. */
  private boolean isElongated(Spike<A> spike, double least) {
    A atom = spike.atom;
    double[] gains = new double[50];
    Arrays.setAll(
        gains, k -> atom.gain().at(atom.start() + atom.length() * (k + 0.5) / gains.length));
    double cap = 3 * Stats.median(gains);
    double sum = Arrays.stream(gains).map(gain -> Math.min(gain, cap)).sum();
    double squares = Arrays.stream(gains).map(gain -> Math.pow(Math.min(gain, cap), 2)).sum();
    double spread = atom.length() * sum * sum / squares / gains.length;
    // The best round spot explains about 4.4 σ / length of a long segment's χ².
    double beyondSpot = 1 - 4.4 / Math.hypot(4.4, spread / atom.grain());
    return spread >= least && beyondSpot * Math.pow(fit.score(spike) / inflation, 2) > BEYOND_SPOT;
  }

  /** The z-score, with the brightest places capped and those near other atoms doubted. */
  private double support(Spike<A> spike, List<Spike<A>> neighbours) {
    A atom = spike.atom;
    Profile<A> profile =
        new Profile<>(
            fit,
            atom,
            Math.signum(spike.amplitude),
            0,
            Collections.singletonList(spike),
            inflation);
    double typical = Math.max(0, Stats.median(profile.own));
    List<Spike<A>> exact = new ArrayList<>(neighbours);
    exact.removeIf(other -> !isExact(other));
    List<Spike<A>> inexact = new ArrayList<>(neighbours);
    inexact.removeAll(exact);
    double[] values = new double[profile.size()];
    double[] weights = new double[profile.size()];
    for (int k = 0; k < profile.size(); k++) {
      double x = atom.x(profile.along(k + 0.5), 0);
      double y = atom.y(profile.along(k + 0.5), 0);
      double halo = Halo.at(inexact, x, y) + Halo.at(exact, x, y) / 4;
      double doubt = DOUBT * halo * atom.sigma() / Normal.density(0);
      double information = 1 / (1 / profile.information[k] + doubt * doubt);
      if (information > 0) {
        double cap = typical + Math.max(typical, 1.5 / Math.sqrt(profile.information[k]));
        values[k] = Math.min(profile.own[k], cap);
        weights[k] = information;
      }
    }
    double whole = score(values, weights);
    // Without its brightest few places, a row of faint spots has nothing left.
    int window = (int) Math.ceil(Looks.SPOT * atom.grain() / profile.step);
    for (int spots = Math.min(3, profile.size() / window / 2); spots > 0; spots--) {
      int best = 0;
      for (int k = 1; k + window <= values.length; k++) {
        best = light(values, weights, k, window) > light(values, weights, best, window) ? k : best;
      }
      Arrays.fill(weights, best, best + window, 0);
    }
    return Math.min(whole, score(values, weights) / REST);
  }

  /** Whether the model fits a long atom down to the noise, so that its halo is hardly in doubt. */
  private boolean isExact(Spike<A> spike) {
    return Looks.isLong(spike.atom) && spike.atom.gain().even() && misfit(spike) == 0;
  }

  private double misfit(Spike<A> spike) {
    float[] weights = noise.calibration.noiseWeights();
    return misfits.computeIfAbsent(
        spike, s -> Strip.misfit(s.atom, fit.residual, weights, fit.plane.width, inflation));
  }

  private static double light(double[] values, double[] weights, int from, int count) {
    return IntStream.range(from, from + count).mapToDouble(k -> values[k] * weights[k]).sum();
  }

  private static double score(double[] values, double[] weights) {
    return light(values, weights, 0, values.length)
        / Math.sqrt(Arrays.stream(weights).sum() + 1e-300);
  }

  /** Whether the atom runs along stronger ones whose profile the model does not fit. */
  private boolean isMisfit(Spike<A> spike, List<Spike<A>> neighbours) {
    A atom = spike.atom;
    double own = Math.pow(fit.score(spike), 2);
    List<Spike<A>> hosts = new ArrayList<>(neighbours);
    hosts.removeIf(other -> mass(other) <= mass(spike) || misfit(other) <= MISFIT * own);
    int samples = 20;
    int covered = 0;
    for (int k = 0; k < samples; k++) {
      double along = atom.start() + atom.length() * (k + 0.5) / samples;
      double x = atom.x(along, 0);
      double y = atom.y(along, 0);
      covered +=
          hosts.stream().anyMatch(h -> h.atom.distance(x, y) < BESIDE * h.atom.sigma()) ? 1 : 0;
    }
    return covered >= COVERED * samples;
  }

  private double mass(Spike<A> spike) {
    return spike.atom.length() * Math.abs(spike.amplitude);
  }
}

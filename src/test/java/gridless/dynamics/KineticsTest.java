package gridless.dynamics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.model.Sample;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is made of contours that were measured with noise. */
class KineticsTest {
  private static final double SIGMA = 1.3;
  private static final double ERROR = 0.3;
  private final Random random = new Random(1);

  /** A straight one between two places, whose label is given at each place and frame. */
  private List<Sighting> track(
      int frames, IntToDoubleFunction from, IntToDoubleFunction to, DoubleBinaryOperator label) {
    List<Sighting> track = new ArrayList<>();
    for (int frame = 0; frame < frames; frame++) {
      double first = from.applyAsDouble(frame) + ERROR * random.nextGaussian();
      double length = to.applyAsDouble(frame) + ERROR * random.nextGaussian() - first;
      List<Sample> path = new ArrayList<>();
      for (int k = 0; k <= 60; k++) {
        double x = first + length * k / 60;
        path.add(new Sample(x, 0, label.applyAsDouble(x, frame), SIGMA));
      }
      track.add(
          new Sighting(
              frame, frame, new Contour(path, SIGMA, new double[] {ERROR, ERROR}), new double[2]));
    }
    return track;
  }

  private List<Sighting> track(int frames, IntToDoubleFunction from, IntToDoubleFunction to) {
    return track(frames, from, to, (x, frame) -> 1);
  }

  private static Kinetics of(List<Sighting> track) {
    return new MovieKinetics(List.of(track)).tracks.get(0);
  }

  /** Through these corners, each as its frame and its place. */
  private static IntToDoubleFunction corners(double... pairs) {
    return frame -> {
      int k = 0;
      while (pairs[k + 2] < frame) {
        k += 2;
      }
      return pairs[k + 1]
          + (pairs[k + 3] - pairs[k + 1]) * (frame - pairs[k]) / (pairs[k + 2] - pairs[k]);
    };
  }

  @Test
  void oneThatBacksUpHasItsSpeedAndItsReversals() {
    IntToDoubleFunction way = corners(0, 0, 10, 20, 22, -4, 29, 10);
    Kinetics motion = of(track(30, way, frame -> way.applyAsDouble(frame) + 40));
    assertEquals(Kinetics.Kind.GLIDING, motion.kind);
    assertEquals(2, motion.reversals);
    assertEquals(2, motion.path.velocity, 0.05);
    assertTrue(motion.net.velocity >= 0 && motion.net.velocity < 1);
    IntStream.range(1, 30).forEach(k -> assertEquals(2, motion.speed(k), 1));
  }

  @Test
  void aMisplacedEndIsNoReversal() {
    Kinetics motion = of(track(30, frame -> frame, frame -> frame + (frame / 3 == 4 ? 25 : 40)));
    assertEquals(0, motion.reversals);
    assertEquals(1, motion.path.velocity, 0.03);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7})
  void aSpeedsErrorIsAboutItsScatter(double unsteady) {
    double squares = 0;
    double variances = 0;
    for (int trial = 0; trial < 200; trial++) {
      double[] way = new double[25];
      for (int k = 1; k < way.length; k++) {
        way[k] = way[k - 1] + 2 + unsteady * random.nextGaussian();
      }
      Glide glide = of(track(way.length, frame -> way[frame], frame -> way[frame] + 30)).net;
      squares += Math.pow(glide.velocity - 2, 2);
      variances += glide.error * glide.error;
    }
    assertEquals(0, Math.log(variances / squares) / 2, Math.log(1.6));
  }

  @Test
  void treadmillingIsToldFromGlidingByItsRatesOrItsSpeckles() {
    Kinetics unequal = of(track(30, frame -> 0.7 * frame, frame -> 40 + frame));
    assertEquals(Kinetics.Kind.DYNAMIC, unequal.kind);
    assertArrayEquals(
        new double[] {-0.7, 1}, Vectors.map(unequal.phases, phase -> phase.rate), 0.03);
    DoubleUnaryOperator speckles = x -> 1 + 0.2 * Math.sin(0.7 * x) + 0.2 * Math.sin(0.43 * x + 1);
    assertEquals(
        Kinetics.Kind.DYNAMIC,
        of(track(30, frame -> frame, frame -> 50 + frame, (x, frame) -> speckles.applyAsDouble(x)))
            .kind);
    assertEquals(
        Kinetics.Kind.GLIDING,
        of(track(
                30,
                frame -> frame,
                frame -> 50 + frame,
                (x, frame) -> speckles.applyAsDouble(x - frame)))
            .kind);
  }

  @Test
  void oneThatGlidesOverABrightSpotDoesNotTreadmill() {
    DoubleBinaryOperator spot = (x, frame) -> 1 + Math.exp(-Math.pow(x - 40, 2) / 8);
    assertEquals(
        Kinetics.Kind.GLIDING, of(track(30, frame -> frame, frame -> 50 + frame, spot)).kind);
  }

  @Test
  void aReturnToTheSeedIsNoRescueAndThePlusEndGrowsFaster() {
    IntToDoubleFunction plus = corners(0, 0, 30, 30, 35, 15, 50, 30, 60, 0, 80, 20);
    Kinetics motion = of(track(81, frame -> -plus.applyAsDouble(frame), frame -> 20 + 0.2 * frame));
    List<EndPhase.Outcome> outcomes =
        IntStream.range(0, motion.phases.size())
            .filter(k -> motion.phases.get(k).end == motion.plusEnd)
            .mapToObj(motion.outcomes::get)
            .toList();
    assertEquals("[CATASTROPHE, RESCUE, CATASTROPHE, SEED, NONE]", outcomes.toString());
  }

  @Test
  void aDivisionAndAUnionAreEventsButABriefBreakIsNone() {
    List<Sighting> whole = track(30, frame -> 0, frame -> frame / 10 == 1 ? 30 : 53);
    List<Sighting> part = track(30, frame -> 33, frame -> 53);
    var movie = new MovieKinetics(List.of(whole, part.subList(10, 20)));
    assertEquals(
        List.of("true 10", "false 20"),
        movie.events.stream().map(e -> e.isFission + " " + e.frame).toList());
    assertEquals(31.5, movie.events.get(0).x, 1);
    assertEquals(Kinetics.Kind.STUCK, movie.tracks.get(0).kind);
    List<Sighting> flawed = track(30, frame -> 0, frame -> frame / 2 == 5 ? 30 : 53);
    assertEquals(List.of(), new MovieKinetics(List.of(flawed, part.subList(10, 12))).events);
    List<Sighting> beside = track(30, frame -> 0, frame -> 53);
    assertEquals(List.of(), new MovieKinetics(List.of(beside, part.subList(10, 20))).events);
  }

  @Test
  void aMeansErrorComesFromTheScatterAndAFrequencysFromTheCount() {
    double[] values = {1, 2, 4, 7};
    Statistic mean = Statistic.mean(values, new double[4], new double[] {3, 3, 3, 3}, 12);
    double deviation = Math.sqrt(StatUtils.variance(values));
    assertArrayEquals(
        new double[] {3.5, deviation, deviation / 2},
        new double[] {mean.value, mean.deviation, mean.error},
        1e-12);
    assertEquals(
        0.1,
        Statistic.mean(new double[] {5}, new double[] {0.1}, new double[] {2}, 2).error,
        1e-12);
    assertEquals(0.03, Statistic.frequency(9, 100).error, 1e-12);
    assertEquals(Double.NaN, Statistic.frequency(0, 0).value);
  }
}

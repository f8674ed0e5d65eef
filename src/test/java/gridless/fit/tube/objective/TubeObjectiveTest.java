package gridless.fit.tube.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Tubes;
import gridless.image.Volume;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TubeObjectiveTest {
  private static final Widths WIDTHS = new Widths(Tubes.SIGMA, Tubes.AXIAL);
  private static final double H = 1e-5;

  private final FilteredStack stack =
      new FilteredStack(
          Volume.binned(
              Tubes.three(6).noise(1).voxels(),
              new double[] {1, 1, Tubes.DEPTH},
              new int[] {1, 1, 1},
              () -> {}),
          WIDTHS,
          FilteredStack.WIDE,
          () -> {});

  /** With x, y, z, a spare entry, and the logarithms of the two widths, as in a reading. */
  private Emitter emitter(double[] values) {
    return new Emitter(
        Arrays.copyOfRange(values, 1, 4),
        new Widths(Math.exp(values[Emitter.LATERAL]), Math.exp(values[Emitter.AXIAL])),
        stack.residual);
  }

  private void checkDerivatives(
      double[] values, double tolerance, Function<Emitter, double[]> reader) {
    double[] reading = reader.apply(emitter(values));
    for (int k = 1; k < Emitter.READING; k++) {
      double[] more = values.clone();
      double[] less = values.clone();
      more[k] += H;
      less[k] -= H;
      assertEquals(
          (reader.apply(emitter(more))[0] - reader.apply(emitter(less))[0]) / (2 * H),
          reading[k],
          tolerance * Math.abs(reading[0]),
          "entry " + k);
    }
  }

  @ParameterizedTest
  @CsvSource({"20.3, 29.4, 15.1", "1.2, 30.6, 0.7", "62.6, 61.3, 52.9"})
  void readingsHaveTheirDerivativesAtBordersToo(double x, double y, double z) {
    double[] values = {0, x, y, z, 0.41, 1.13};
    checkDerivatives(values, 1e-7, one -> one.read(stack.residual));
    Emitter other = emitter(new double[] {0, x + 0.9, y - 1.3, z + 1.7, 0.3, 1.2});
    checkDerivatives(values, 1e-7, one -> overlap(one, other, 1e6));
    // The wide blur's density is interpolated in a table.
    checkDerivatives(values, 2e-4, one -> overlap(one, other, stack.blur));
  }

  private static double[] overlap(Emitter one, Emitter other, double blur) {
    double[] reading = new double[Emitter.READING];
    one.addOverlap(other, 1, blur, reading, new double[9]);
    return reading;
  }

  private static Tube along(double y, double z, double strength) {
    return Tube.through(
        IntStream.range(0, 24)
            .mapToObj(k -> new double[] {10 + 1.9 * k, y + Math.sin(k / 5.0), z, strength, 0.4})
            .toList(),
        2);
  }

  @Test
  void aTrialPredictsWhatTheVoxelsThenShow() {
    var model =
        new TubeModel(
            stack,
            new TubeObjective(
                StackNoise.first(stack), new WidthPrior(WIDTHS, false, false), 15, 1));
    var trial = new TubeTrial(model, () -> {});
    Tube probe = along(31, 15, 40);
    Member first = trial.add(Member.NEW, along(29.5, 13, 30), 0, 0, 0);
    double predicted = trial.probe(probe).gain;
    trial.finish();
    double alone = trial.probe(probe).gain;
    model.replace(List.of(), List.of(first), Double.POSITIVE_INFINITY);
    assertTrue(Math.abs(predicted - alone) > 0.3 * Math.abs(alone));
    assertEquals(predicted, trial.probe(probe).gain, 1e-3 * Math.abs(alone));
  }

  @Test
  void slidingNeverRaisesTheObjectiveAndFindsTheTube() {
    var model =
        new TubeModel(
            stack,
            new TubeObjective(
                StackNoise.first(stack), new WidthPrior(WIDTHS, false, false), 15, 1));
    var trial = new TubeTrial(model, () -> {});
    Member member = trial.add(Member.NEW, along(30.5, 15.5, 30), 0, 0, 0);
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < 12; step++) {
      double cost = member.penalty - trial.remove(member);
      assertTrue(cost <= last + 1e-9 * Math.abs(cost), "step " + step);
      last = cost;
      member = trial.add(Member.NEW, member.tube, 1, 0, Double.POSITIVE_INFINITY);
    }
    assertEquals(50, member.tube.length(), 1);
    assertEquals(14, member.tube.nodes[member.tube.size() / 2][2], 0.2);
  }
}

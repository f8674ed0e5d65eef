package gridless;

import gridless.fit.Findings;
import gridless.fit.tube.FittedTube;
import gridless.fit.tube.TubeFinder;
import gridless.fit.tube.TubeFindings;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.WidthPrior;
import gridless.fit.tube.objective.Widths;
import gridless.network.Soma;
import gridless.network.SomaFinder;
import gridless.network.StackIntensities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds curved, blurred objects with two ends in a z-stack, by fitting tubes to its voxels. They
 * may run in any direction, and two that cross at different depths do not touch.
 */
public final class FilamentDetector3D {
  private static final long MEGABYTE = 1 << 20;

  private FilamentDetector3D() {}

  /** As {@link #detect(RandomAccessibleInterval, StackOptions, Monitor)}, unobserved. */
  public static Detection<Filament3D> detect(
      RandomAccessibleInterval<? extends RealType<?>> stack, StackOptions options) {
    return detect(stack, options, Monitor.NONE);
  }

  /**
   * Finds the filaments in a stack with the axes x, y and z, which is only read.
   *
   * @throws IllegalArgumentException if it is not one stack of at least four slices, or if the heap
   *     cannot hold its search
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Detection<Filament3D> detect(
      RandomAccessibleInterval<? extends RealType<?>> stack,
      StackOptions options,
      Monitor monitor) {
    StackSpace space = new StackSpace(stack, options.pitch);
    checkMemory(Intervals.numElements(stack));
    Values values = options.shared.values;
    List<double[][]> guesses =
        options.guesses.stream()
            .map(line -> Arrays.stream(line).map(space::fitted).toArray(double[][]::new))
            .collect(Collectors.toList());
    TubeFindings tubes =
        new TubeFinder(
                space.stack,
                options.pitch,
                values.settings(Detectors.MOST_FIBRES, 0, 0).withGuesses(guesses),
                options.axialSigma * options.pitch[2],
                Detectors.checkpoint(monitor),
                Detectors.rising(monitor))
            .find(values.minLength);
    Findings<FittedTube> findings = tubes.findings;
    List<Soma> somata = new ArrayList<>();
    if (values.somata && guesses.isEmpty()) {
      StackIntensities image =
          new StackIntensities(space.stack, options.pitch, findings.conditions.sign);
      SomaFinder.of(
              filaments(findings, space, somata).stream()
                  .map(filament -> filament.path().projected())
                  .collect(Collectors.toList()),
              tubes.widths.lateral,
              image)
          .stream()
          .filter(disc -> image.isCompact(disc, tubes.widths.axial))
          .forEach(disc -> somata.add(image.placed(disc)));
    }
    Detection<Filament3D> fit =
        Detectors.finish(
            findings,
            filaments(findings, space, somata).stream(),
            Filament3D::score,
            stack,
            options.shared,
            monitor);
    List<Spot> spots =
        findings.spots.stream()
            .map(found -> new Spot(found, space))
            .filter(
                spot ->
                    spot.score() >= values.minScore
                        && isOutside(
                            space.place(new double[] {spot.x(), spot.y(), spot.z()}),
                            somata,
                            tubes.widths))
            .sorted(Comparator.comparingDouble(spot -> -Math.abs(spot.intensity())))
            .collect(Collectors.toList());
    return new Detection<>(
            fit,
            fit.objects(),
            spots,
            somata.stream()
                .map(
                    soma ->
                        new CellBody(
                            new Soma(
                                MathArrays.ebeDivide(soma.centre, options.pitch), soma.radius)))
                .collect(Collectors.toList()))
        .inStack(options.pitch, tubes.widths.axial, tubes.voxels);
  }

  private static void checkMemory(long voxels) {
    Runtime runtime = Runtime.getRuntime();
    long needed = TubeFinder.bytesNeeded(voxels);
    if (needed > runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) {
      System.gc();
      long total = needed + runtime.totalMemory() - runtime.freeMemory();
      if (total > runtime.maxMemory()) {
        throw new IllegalArgumentException(
            "this stack needs a heap of "
                + (total + total / 10) / MEGABYTE
                + " MB, and Java has "
                + runtime.maxMemory() / MEGABYTE
                + " MB; raise it (Edit > Options > Memory & Threads, or java -Xmx), or crop the stack");
      }
    }
  }

  /** The blur draws a body out along z. */
  private static boolean isOutside(double[] place, List<Soma> somata, Widths blur) {
    return somata.stream()
        .allMatch(
            soma ->
                new Widths(soma.radius, Math.hypot(soma.radius, 2 * blur.axial))
                        .distance(place, soma.centre)
                    > 1);
  }

  /** Without what lies beyond the stack or in a soma at either end. */
  private static List<Filament3D> filaments(
      Findings<FittedTube> findings, StackSpace space, List<Soma> somata) {
    List<Filament3D> filaments = new ArrayList<>();
    for (FittedTube found : findings.objects) {
      Tube tube = found.tube;
      DoublePredicate free =
          along -> isOutside(space.place(space.voxel(tube.at(along))), somata, tube.widths);
      double[] outside = stretch(tube, free);
      double[] kept = stretch(tube, along -> free.test(along) && space.contains(tube.at(along)));
      // One that lies mostly just beyond the border runs along it.
      double[] ends = 2 * (kept[1] - kept[0]) > outside[1] - outside[0] ? kept : outside;
      if (ends[1] - ends[0]
          > Math.min(tube.size() / 2.0, WidthPrior.SHORTEST * tube.size() / tube.aspect())) {
        filaments.add(new Filament3D(found, ends[0], ends[1], space));
      }
    }
    return filaments;
  }

  /** The first and the last place along a tube that pass a test, to a tenth of a node. */
  private static double[] stretch(Tube tube, DoublePredicate test) {
    int from = 0;
    int to = 10 * tube.size();
    while (from < to && !test.test(tube.end(0) + from / 10.0)) {
      from++;
    }
    while (from < to && !test.test(tube.end(0) + to / 10.0)) {
      to--;
    }
    return new double[] {tube.end(0) + from / 10.0, tube.end(0) + to / 10.0};
  }
}

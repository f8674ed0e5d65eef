package gridless;

import gridless.fit.Findings;
import gridless.fit.fibre.FittedFibre;
import gridless.model.Geometry;
import gridless.network.Intensities;
import gridless.network.Soma;
import gridless.network.SomaFinder;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Finds curved, blurred objects with two ends, whole through their crossings and sharp bends. A
 * branch is a filament of its own, which ends on its trunk.
 */
public final class FilamentDetector {
  private FilamentDetector() {}

  /** As {@link #detect(RandomAccessibleInterval, SegmentOptions, Monitor)}, unobserved. */
  public static Detection<Filament> detect(
      RandomAccessibleInterval<? extends RealType<?>> image, SegmentOptions options) {
    return detect(image, options, Monitor.NONE);
  }

  /**
   * Finds the filaments in one plane, which is only read.
   *
   * @throws IllegalArgumentException if the image is not one plane of at most 200 million pixels
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Detection<Filament> detect(
      RandomAccessibleInterval<? extends RealType<?>> image,
      SegmentOptions options,
      Monitor monitor) {
    Findings<FittedFibre> findings = Detectors.fibres(Geometry.FILAMENT, image, options, monitor);
    Detection<Filament> fit =
        Detectors.finish(
            findings,
            findings.objects.stream().map(found -> new Filament(found, image)),
            Filament::score,
            image,
            options,
            monitor);
    if (!options.values.guesses.isEmpty()) {
      return fit;
    }
    List<Soma> somata =
        options.values.somata
            ? SomaFinder.of(
                fit.objects().stream().map(Filament::path).collect(Collectors.toList()),
                fit.sigma(),
                Intensities.of(Detectors.onePlane(image)))
            : Collections.emptyList();
    List<Spot> spots =
        findings.spots.stream()
            .map(found -> new Spot(found, image))
            .filter(
                spot ->
                    spot.score() >= options.values.minScore
                        && somata.stream()
                            .allMatch(
                                soma ->
                                    soma.distance(new double[] {spot.x(), spot.y()})
                                        > spot.sigma()))
            .sorted(Comparator.comparingDouble(spot -> -Math.abs(spot.intensity())))
            .collect(Collectors.toList());
    return new Detection<>(
        fit,
        Splicing.outside(Splicing.joined(fit.objects(), spots), somata),
        spots,
        somata.stream().map(CellBody::new).collect(Collectors.toList()));
  }
}

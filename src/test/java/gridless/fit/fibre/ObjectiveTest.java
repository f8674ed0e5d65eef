package gridless.fit.fibre;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.estimate.Artefacts;
import gridless.estimate.BackgroundKind;
import gridless.estimate.NoiseMap;
import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.fit.fibre.move.FibreSearch;
import gridless.fit.fibre.move.Move;
import gridless.fit.fibre.move.Seeds;
import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.NormalEquations;
import gridless.fit.fibre.objective.Objective;
import gridless.fit.fibre.objective.Observations;
import gridless.fit.fibre.objective.Population;
import gridless.fit.fibre.objective.Prediction;
import gridless.fit.fibre.objective.Residual;
import gridless.fit.fibre.objective.Weights;
import gridless.fit.fibre.weights.PassEstimates;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.model.Geometry;
import gridless.model.Raster;
import gridless.seed.RidgeSearch;
import gridless.simulate.Recipe;
import gridless.simulate.SpecimenScenes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The search as a whole: it only descends, and it can start from an earlier result. */
public class ObjectiveTest {
  public static final Settings SETTINGS =
      new Settings(0, OptionalInt.empty(), 1, 0, 0, BackgroundKind.ADAPTIVE, 0, 1000, List.of());

  /** Worked out from the image and the fibres, with none of the search's running sums. */
  private static double objective(Configuration configuration, float[] background) {
    Objective objective = configuration.objective();
    Plane plane = configuration.plane;
    Raster raster = new Raster(plane.width, plane.height);
    double[] residual =
        IntStream.range(0, background.length)
            .mapToDouble(i -> plane.values[i] - background[i])
            .toArray();
    double sum = 0;
    for (Component component : configuration.components()) {
      component.fibre.render(raster);
      IntStream.range(0, raster.size).forEach(i -> residual[raster.pixels[i]] -= raster.values[i]);
      var seen = new Observations();
      seen.read(raster, new Residual(configuration));
      sum += objective.penalty(new NormalEquations(component.fibre, raster, seen, objective));
    }
    Weights weights = objective.weights;
    float[] left = Filters.map(residual.length, i -> (float) residual[i]);
    return sum
        - weights.offset.gain(weights.offset.project(weights.values, left))
        + IntStream.range(0, residual.length)
            .mapToDouble(i -> weights.values[i] * residual[i] * residual[i] / 2)
            .sum();
  }

  @ParameterizedTest
  @EnumSource(Geometry.class)
  void itNeverRisesWithinAPass(Geometry geometry) {
    Plane plane = Canvas.of(SpecimenScenes.mesh(new Recipe(110, 110, 20, 1.3, 12), 1)).plane();
    var source = new RidgeSearch.Source(plane, new BitSet(), 0, 0, () -> {});
    var ridges = new RidgeSearch(source, plane, 1, 4);
    Population population = Population.first(1.3, 1.3, false);
    var pass =
        new PassEstimates(
            new Artefacts(plane),
            plane,
            List.of(),
            Seeds.elongated(ridges.ridges(1)),
            new NoiseMap(ridges.noise(1.3).grain(1), source.white),
            1.3,
            SETTINGS);
    float[] background = pass.background.values;
    var objective = new Objective(pass.weights(), 5.5, population);
    var configuration = new Configuration(plane, background, objective);
    List<Double> values = new ArrayList<>(List.of(objective(configuration, background)));
    var search =
        new FibreSearch(
            configuration, () -> {}, change -> values.add(objective(configuration, background)));
    search.add(Seeds.along(ridges.ridges(1), geometry, population), 1000);
    int births = values.size();
    search.improve(List.of(Move.values()), 3);
    search.slide(4, 0.1);
    assertTrue(births > 10 && values.size() > births + 20, births + " of " + values.size());
    for (int k = 1; k < values.size(); k++) {
      // The residual is held in single precision.
      assertTrue(values.get(k) < values.get(k - 1) + 0.01, "move " + k);
    }
    assertEquals(values.get(values.size() - 1), configuration.cost(), 0.1);
  }

  /** That bounds the heap: with them, 8192 × 8192 pixels fit in 4 GB. */
  @ParameterizedTest
  @EnumSource(Geometry.class)
  void allPassesShareFourWorkingImages(Geometry geometry) {
    Plane plane = Canvas.of(SpecimenScenes.mesh(new Recipe(110, 110, 20, 1.3, 12), 1)).plane();
    Findings<FittedFibre> found =
        new FibreFinder(geometry, plane, SETTINGS, () -> {}, share -> {}).find(0);
    assertTrue(found.objects.size() > 5);
    assertEquals(4, plane.buffers.made());
  }

  private static FibreFinder finder(Canvas canvas) {
    return new FibreFinder(Geometry.FILAMENT, canvas.plane(), SETTINGS, () -> {}, share -> {});
  }

  private static Map<Long, Integer> identitiesByRow(List<FittedFibre> found) {
    return found.stream()
        .collect(Collectors.toMap(f -> Math.round(f.fibre.sample(f.start).y / 10) * 10, f -> f.id));
  }

  @Test
  void aWarmStartKeepsIdentitiesAndMayAddAndDrop() {
    var first =
        new Canvas(120, 100)
            .segment(10, 20, 90, 20, 12, 1.4)
            .segment(10, 40, 90, 40, 8, 1.4)
            .segment(10, 60, 90, 60, 5, 1.4);
    var second =
        new Canvas(120, 100)
            .segment(16, 41, 96, 41, 5, 1.4)
            .segment(16, 61, 96, 61, 8, 1.4)
            .segment(10, 80, 90, 80, 12, 1.4);
    List<Prediction> earlier =
        finder(first.noise(1, 1)).find(0).objects.stream()
            .map(
                found ->
                    new Prediction(
                        found.fibre, found.unit, found.fibre.samples(found.start, found.end), 3))
            .toList();
    List<FittedFibre> found =
        finder(second.noise(1, 2)).startingFrom(earlier, earlier).find(0).objects;
    Map<Long, Integer> after = identitiesByRow(found);
    assertEquals(Set.of(40L, 60L, 80L), after.keySet());
    // The starts are numbered in their order, which is that of their brightness.
    assertEquals(List.of(1, 2), List.of(after.get(40L), after.get(60L)));
    assertTrue(after.get(80L) > 2);
  }
}

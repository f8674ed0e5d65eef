package gridless.fit.tube;

import static gridless.fit.CalibrationScene.logUniform;

import gridless.estimate.BackgroundKind;
import gridless.fit.CalibrationScene;
import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.simulate.Recipe;
import gridless.simulate.SpaceCurve;
import gridless.simulate.StackScene;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/** Random stacks, from sparse to crowded and from faint to bright, confocal and wide-field. */
public final class RandomStacks {
  private static final int SIZE = 80;
  private static final int SLICES = 26;
  private static final Settings DEFAULTS =
      new Settings(0, OptionalInt.empty(), 1, 0, 0, BackgroundKind.ADAPTIVE, 0, 10_000, List.of());

  private RandomStacks() {}

  public static CalibrationScene searched(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Recipe recipe =
        new Recipe(
            SIZE,
            SIZE,
            (int) logUniform(random, 3, 45),
            logUniform(random, 1, 1.6),
            logUniform(random, 0.7, 20));
    StackScene scene =
        new StackScene(recipe, SLICES, random.nextInt(3) * 0.2, random.nextInt(4) == 0, seed);
    Findings<FittedTube> findings =
        new TubeFinder(
                scene.voxels(),
                new double[] {1, 1, StackScene.DEPTH},
                DEFAULTS,
                0,
                () -> {},
                share -> {})
            .find(0)
            .findings;
    List<CalibrationScene.Found> found =
        findings.objects.stream()
            .map(
                fitted ->
                    new CalibrationScene.Found(
                        fitted.doubts,
                        fitted.tube.length(),
                        scene
                            .match(fitted.tube.samples(fitted.tube.end(0), fitted.tube.end(1)))
                            .isPresent()))
            .toList();
    return new CalibrationScene(
        found,
        findings.conditions.unexplained,
        scene.truth.stream().mapToDouble(SpaceCurve::length).sum());
  }
}

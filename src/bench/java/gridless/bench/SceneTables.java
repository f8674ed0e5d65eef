package gridless.bench;

import gridless.Canvas;
import gridless.ChirpDetector;
import gridless.ChirpOptions;
import gridless.numeric.Stats;
import gridless.simulate.CurveScenes;
import gridless.simulate.LineScenes;
import gridless.simulate.Recipe;
import gridless.simulate.Scene;
import gridless.simulate.Score;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Sound;
import gridless.simulate.SpecimenScenes;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import net.imglib2.img.array.ArrayImgs;

/** Random scenes: how much is found, how honest the errors are, and what noise alone gives. */
final class SceneTables {
  private static final int DRAWS = 12;

  /** A coverage needs more of them, to be known to within 0.01. */
  private static final int COVERAGE_DRAWS = 48;

  private static final int BLANKS = 100;

  /**
   * What one input gave: true and found objects together, whole ones, and errors over their
   * standard errors.
   */
  private record Tally(int objects, int whole, double offset, List<Double> scores) {}

  private SceneTables() {}

  private static Recipe recipe(int count, double snr) {
    return new Recipe(256, 256, count, 1.5, snr);
  }

  static String found() {
    return Validation.head("Scene", "Objects", "Signal", "F1", "Off by (px)", "Covered")
        + row("Lines", 8, 4, image(Finder.LINES, seed -> LineScenes.random(recipe(8, 4), seed)))
        + row(
            "Segments",
            25,
            5,
            image(Finder.SEGMENTS, seed -> SegmentScenes.random(recipe(25, 5), false, seed)))
        + row(
            "Patchy segments among dirt",
            25,
            10,
            image(Finder.SEGMENTS, seed -> SegmentScenes.random(recipe(25, 10), true, seed)))
        + row(
            "Filaments",
            12,
            5,
            image(Finder.FILAMENTS, seed -> CurveScenes.filaments(recipe(12, 5), seed)))
        + row(
            "Kymograph",
            10,
            4,
            image(Finder.KYMOGRAPH, seed -> CurveScenes.kymograph(recipe(10, 4), seed)))
        + row("Calls", 12, 3, SceneTables::calls);
  }

  static String specimens() {
    return Validation.head("Scene", "Objects", "F1", "Traced", "Length")
        + specimen("Mesh in haze", 30, 1.3, SpecimenScenes::mesh)
        + specimen("Mesh in haze", 100, 1.3, SpecimenScenes::mesh)
        + specimen("Beaded", 6, 1.3, SpecimenScenes::beaded)
        + specimen("Flat-topped, 12 px wide", 2, 4, SpecimenScenes::flatTopped);
  }

  private static String specimen(
      String name, int count, double sigma, BiFunction<Recipe, Integer, Scene> scene) {
    List<double[]> figures =
        Validation.draws(
            DRAWS,
            seed -> {
              Canvas canvas = Canvas.of(scene.apply(new Recipe(256, 256, count, sigma, 15), seed));
              List<Stroke> found =
                  Finder.FILAMENTS.find(canvas, 0).stream().map(Finder.Find::stroke).toList();
              return new double[] {
                new Score(found, canvas.truth).f1(),
                Score.traced(found, canvas.truth),
                length(found) / length(canvas.truth)
              };
            });
    IntFunction<Double> mean = k -> figures.stream().mapToDouble(row -> row[k]).sum() / DRAWS;
    return Validation.row(name, count, mean.apply(0), mean.apply(1), mean.apply(2));
  }

  private static double length(List<Stroke> strokes) {
    return strokes.stream().mapToDouble(Stroke::length).sum();
  }

  private static String row(String name, int count, int signal, IntFunction<Tally> draw) {
    List<Tally> tallies = Validation.draws(COVERAGE_DRAWS, draw);
    double offset = Stats.median(tallies.stream().mapToDouble(Tally::offset).toArray());
    return Validation.row(
        name,
        count,
        signal,
        2.0
            * tallies.stream().mapToInt(Tally::whole).sum()
            / tallies.stream().mapToInt(Tally::objects).sum(),
        offset > 0 ? String.format(Locale.ROOT, "%.3f", offset) : "",
        tallies.stream()
            .flatMap(tally -> tally.scores.stream())
            .mapToDouble(z -> Math.abs(z) < 1.96 ? 1 : 0)
            .average()
            .orElseThrow());
  }

  private static IntFunction<Tally> image(Finder finder, IntFunction<Scene> scene) {
    return seed -> {
      Canvas canvas = Canvas.of(scene.apply(seed));
      var finds = finder.find(canvas, 0);
      var score = Finder.score(finds, canvas);
      List<Double> scores = new ArrayList<>();
      score.pairs.forEach(
          pair ->
              Arrays.stream(finds.get(pair[0]).scores().apply(canvas.truth.get(pair[1])))
                  .forEach(scores::add));
      return new Tally(score.found + score.truth, score.pairs.size(), score.offset, scores);
    };
  }

  private static Tally calls(int seed) {
    Sound sound = Sound.calls(recipe(12, 3), seed);
    var found =
        ChirpDetector.detect(sound.recording().samples, sound.rate, ChirpOptions.defaults())
            .objects();
    List<Double> scores = new ArrayList<>();
    for (Sound.Call call : sound.truth) {
      found.stream()
          .filter(
              c ->
                  Math.max(Math.abs(c.startTime() - call.start), Math.abs(c.endTime() - call.end))
                          < 0.008
                      && Math.abs(c.frequencyAt(call.start) - call.frequency) < 50)
          .findFirst()
          .ifPresent(chirp -> scores.add((chirp.rate() - call.rate) / chirp.rateError()));
    }
    return new Tally(found.size() + sound.truth.size(), scores.size(), 0, scores);
  }

  static String falseAlarms() {
    var table = new StringBuilder(Validation.head("Command", "White noise", "Correlated noise"));
    for (Finder finder : Finder.values()) {
      table.append(
          Validation.row(
              "`" + finder.name().toLowerCase(Locale.ROOT) + "`",
              alarms(
                  seed ->
                      !finder
                          .find(
                              Canvas.of(LineScenes.random(new Recipe(128, 128, 0, 1.5, 0), seed)),
                              0)
                          .isEmpty()),
              alarms(
                  seed ->
                      !finder
                          .find(new Canvas(128, 128).noise(1, seed).grain(0.7, 1.2, -seed), 0)
                          .isEmpty())));
    }
    return table
        + Validation.row(
            "`chirps`", alarms(seed -> hears(0, seed)), alarms(seed -> hears(0.95, seed)));
  }

  private static long alarms(IntPredicate finds) {
    return Validation.draws(BLANKS, finds::test).stream().filter(any -> any).count();
  }

  private static boolean hears(double memory, int seed) {
    double[] sound = new Canvas(8000, 1).noise(1, seed).pixels;
    for (int n = 1; n < sound.length; n++) {
      sound[n] += memory * sound[n - 1];
    }
    return !ChirpDetector.detect(
            ArrayImgs.doubles(sound, sound.length), 8000, ChirpOptions.defaults())
        .objects()
        .isEmpty();
  }
}

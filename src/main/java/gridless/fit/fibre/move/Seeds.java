package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.NormalEquations;
import gridless.fit.fibre.objective.Objective;
import gridless.fit.fibre.objective.Population;
import gridless.fit.fibre.objective.Trial;
import gridless.image.Bins;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Geometry;
import gridless.model.Profile;
import gridless.model.Sample;
import gridless.numeric.Stats;
import gridless.numeric.Work;
import gridless.seed.RadonSeeds;
import gridless.seed.Ridge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Unfitted fibres where the coarse searches have seen something. */
public final class Seeds {
  /**
   * A Radon seed must reach this share of the threshold, since it holds only part of its object.
   */
  private static final double RADON_SHARE = 0.8;

  /** Shorter ones, in σ, are left to the ridge filter. */
  private static final double SHORTEST_RADON_SEED = 10;

  /** A guess is tried this many half σ to each side. */
  private static final int GUESS_STEPS = 6;

  private Seeds() {}

  /** The elongated ridges, as they are. */
  public static List<Fibre> elongated(List<Ridge> ridges) {
    return ridges.stream()
        .filter(ridge -> ridge.elongated)
        .map(ridge -> Geometry.FILAMENT.along(ridge.path(), ridge.sign, Profile.GAUSSIAN))
        .collect(Collectors.toList());
  }

  /** From ridges. Those that are wide and round are bodies, and left to the background. */
  public static List<Fibre> along(List<Ridge> ridges, Geometry geometry, Population population) {
    GeometryStrategy strategy = GeometryStrategy.of(geometry);
    List<Fibre> seeds = new ArrayList<>();
    for (Ridge ridge : ridges) {
      // The filters' scales are an octave apart, and favour the finer.
      double stretch = strategy.stretch(ridge);
      double ratio = ridge.scale * stretch / population.sigma;
      boolean usual = population.widthIsGiven || (ratio > 0.45 && ratio < 1.5);
      if (usual || ratio < 1 || ridge.elongated) {
        List<Sample> path = ridge.path();
        path.replaceAll(
            p -> new Sample(p.x, p.y, p.strength, usual ? population.sigma : p.sigma * stretch));
        strategy
            .seeds(path)
            .forEach(piece -> seeds.add(geometry.along(piece, ridge.sign, Profile.GAUSSIAN)));
      }
    }
    return seeds;
  }

  /**
   * A round one at the brightest place of each ridge that is not elongated: a line through a spot
   * fits it badly.
   */
  public static List<Fibre> round(List<Ridge> ridges, Configuration configuration) {
    Plane plane = configuration.plane;
    return ridges.stream()
        .filter(ridge -> !ridge.elongated)
        .map(
            ridge -> {
              Sample peak =
                  Collections.max(
                      ridge.path(),
                      Comparator.comparingDouble(
                          point ->
                              ridge.sign
                                  * configuration.residual[plane.nearest(point.x, point.y)]));
              return Geometry.FILAMENT.along(
                  Arrays.asList(peak, peak), ridge.sign, Profile.GAUSSIAN);
            })
        .collect(Collectors.toList());
  }

  /** The median {@link GeometryStrategy#stretch} of the elongated ridges. */
  public static double usualStretch(List<Ridge> ridges, Geometry geometry) {
    return Math.max(
        1,
        Stats.median(
            ridges.stream()
                .filter(ridge -> ridge.elongated)
                .mapToDouble(GeometryStrategy.of(geometry)::stretch)
                .toArray()));
  }

  /** The first and the last point of a path. */
  static List<Sample> ends(List<Sample> path) {
    return Arrays.asList(path.get(0), path.get(path.size() - 1));
  }

  /** A path in pieces that are straight to within σ (Douglas-Peucker). */
  static List<List<Sample>> straightPieces(List<Sample> path) {
    Sample first = path.get(0);
    Sample last = path.get(path.size() - 1);
    int furthest = 0;
    double most = first.sigma;
    for (int k = 1; k < path.size() - 1; k++) {
      Sample point = path.get(k);
      double aside =
          first.distance(point) * Math.abs(Math.sin(first.heading(point) - first.heading(last)));
      furthest = aside > most ? k : furthest;
      most = Math.max(most, aside);
    }
    List<List<Sample>> pieces = new ArrayList<>();
    if (furthest == 0) {
      pieces.add(path);
    } else {
      pieces.addAll(straightPieces(path.subList(0, furthest + 1)));
      pieces.addAll(straightPieces(path.subList(furthest, path.size())));
    }
    return pieces;
  }

  /** From Radon transforms of the residual, which show what is too faint for a ridge, but long. */
  public static List<Fibre> faint(Configuration configuration, Geometry geometry, int sign) {
    Work.begin("Radon seeds");
    Objective objective = configuration.objective();
    double sigma = objective.population.sigma;
    Bins.Row white =
        (row, first) -> {
          for (int x = 0; x < row.length; x++) {
            row[x] =
                configuration.levelled(x, first / row.length)
                    * (float) Math.sqrt(objective.weights.values[first + x]);
          }
        };
    double least = RADON_SHARE * Math.sqrt(2 * objective.objectCost);
    List<Fibre> seeds = new ArrayList<>();
    for (RadonSeeds.Seed seed :
        new RadonSeeds(configuration.plane.width, configuration.plane.height, white, sigma)
            .seeds(sign, least, 4)) {
      Sample from = new Sample(seed.x1, seed.y1, 1, sigma);
      Sample to = from.at(seed.x2, seed.y2);
      if (from.distance(to) > SHORTEST_RADON_SEED * sigma) {
        seeds.add(
            geometry.along(Arrays.asList(from, to), seed.score > 0 ? 1 : -1, Profile.GAUSSIAN));
      }
    }
    return seeds;
  }

  /** A line that a user drew, moved across onto the nearest light of a sign, or of either for 0. */
  public static Optional<Fibre> guessed(
      Trial trial, double[][] points, Geometry geometry, int sign) {
    double sigma = trial.configuration.objective().population.sigma;
    List<Sample> path =
        GeometryStrategy.of(geometry)
            .guess(
                Arrays.stream(points)
                    .map(point -> new Sample(point[0], point[1], 1, sigma))
                    .collect(Collectors.toList()));
    Optional<Fibre> best = Optional.empty();
    double most = 0;
    for (int side : sign == 0 ? new int[] {1, -1} : new int[] {sign}) {
      Fibre drawn = geometry.along(path, side, Profile.GAUSSIAN);
      for (int k = -GUESS_STEPS; k <= GUESS_STEPS; k++) {
        NormalEquations equations = trial.probe(drawn.shifted(k * sigma / 2, k * sigma / 2));
        // A line that is on its object stays there, even beside a brighter one.
        double score = equations.score() / (1 + Math.abs(k));
        best = score > most ? Optional.of(equations.scaled()) : best;
        most = Math.max(most, score);
      }
    }
    return best;
  }
}

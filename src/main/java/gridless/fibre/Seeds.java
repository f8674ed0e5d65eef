package gridless.fibre;

import gridless.image.Bins;
import gridless.image.Stats;
import gridless.model.Fibre;
import gridless.model.Geometry;
import gridless.model.Profile;
import gridless.model.Sample;
import gridless.search.RadonSeeds;
import gridless.search.Ridge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Unfitted fibres where the coarse searches have seen something. */
final class Seeds {
  /**
   * A Radon seed must reach this share of the threshold, since it holds only part of its object.
   */
  private static final double RADON_SHARE = 0.8;

  /** Shorter ones, in σ, are left to the ridge filter. */
  private static final double RADON_SHORTEST = 10;

  /** A guess is tried this many half σ to each side. */
  private static final int GUESS_STEPS = 6;

  /** So much of a ridge's variance, in square pixels, is that of the rows and the finest filter. */
  private static final double UNRESOLVED = 0.6;

  private Seeds() {}

  /** The elongated ridges, as they are. */
  static List<Fibre> elongated(List<Ridge> ridges) {
    return ridges.stream()
        .filter(ridge -> ridge.elongated)
        .map(ridge -> Geometry.FILAMENT.along(ridge.path(), ridge.sign, Profile.GAUSSIAN))
        .collect(Collectors.toList());
  }

  /** From ridges. Those that are wide and round are bodies, and left to the background. */
  static List<Fibre> along(List<Ridge> ridges, Geometry geometry, Population population) {
    List<Fibre> seeds = new ArrayList<>();
    for (Ridge ridge : ridges) {
      // The filters' scales are an octave apart, and favour the finer.
      double stretch = stretch(ridge, geometry);
      double ratio = ridge.scale * stretch / population.sigma;
      boolean usual = population.widthIsGiven || (ratio > 0.45 && ratio < 1.5);
      if (usual || ratio < 1 || ridge.elongated) {
        List<Sample> path = ridge.path();
        path.replaceAll(
            p -> new Sample(p.x, p.y, p.strength, usual ? population.sigma : p.sigma * stretch));
        pieces(geometry, path)
            .forEach(piece -> seeds.add(geometry.along(piece, ridge.sign, Profile.GAUSSIAN)));
      }
    }
    return seeds;
  }

  /**
   * A fibre's σ over its ridge's. That of a track is along the row, less the smear of its motion.
   */
  private static double stretch(Ridge ridge, Geometry geometry) {
    if (geometry != Geometry.TRACK) {
      return 1;
    }
    List<Sample> path = ridge.path();
    Sample first = path.get(0);
    Sample last = path.get(path.size() - 1);
    double speed = Math.abs(last.x - first.x) / (Math.abs(last.y - first.y) + 1);

    return Math.sqrt(1 + speed * speed * Math.max(0, 1 - UNRESOLVED / (ridge.scale * ridge.scale)));
  }

  /** Its median over the elongated ridges. */
  static double usualStretch(List<Ridge> ridges, Geometry geometry) {
    return Math.max(
        1,
        Stats.median(
            ridges.stream()
                .filter(ridge -> ridge.elongated)
                .mapToDouble(ridge -> stretch(ridge, geometry))
                .toArray()));
  }

  /** A path as one filament, or as the straight pieces of segments or tracks (Douglas-Peucker). */
  private static List<List<Sample>> pieces(Geometry geometry, List<Sample> path) {
    Sample first = path.get(0);
    Sample last = path.get(path.size() - 1);
    int furthest = 0;
    double most = first.sigma;
    for (int k = 1; k < path.size() - 1 && geometry != Geometry.FILAMENT; k++) {
      Sample point = path.get(k);
      double aside =
          first.distance(point) * Math.abs(Math.sin(first.heading(point) - first.heading(last)));
      furthest = aside > most ? k : furthest;
      most = Math.max(most, aside);
    }
    List<List<Sample>> pieces = new ArrayList<>();
    if (furthest == 0) {
      pieces.add(geometry == Geometry.TRACK ? Arrays.asList(first, last) : path);
    } else {
      pieces.addAll(pieces(geometry, path.subList(0, furthest + 1)));
      pieces.addAll(pieces(geometry, path.subList(furthest, path.size())));
    }
    return pieces;
  }

  /** From Radon transforms of the residual, which show what is too faint for a ridge, but long. */
  static List<Fibre> faint(Configuration configuration, Geometry geometry, int sign) {
    Objective objective = configuration.objective();
    double sigma = objective.population.sigma;
    float[] residual = configuration.residual;
    Bins.Row white =
        (row, first) -> {
          for (int x = 0; x < row.length; x++) {
            row[x] = residual[first + x] * (float) Math.sqrt(objective.weights[first + x]);
          }
        };
    double least = RADON_SHARE * Math.sqrt(2 * objective.objectCost);
    List<Fibre> seeds = new ArrayList<>();
    for (RadonSeeds.Seed seed :
        new RadonSeeds(configuration.plane.width, configuration.plane.height, white, sigma)
            .seeds(sign, least, 4)) {
      Sample from = new Sample(seed.x1, seed.y1, 1, sigma);
      Sample to = from.at(seed.x2, seed.y2);
      if (from.distance(to) > RADON_SHORTEST * sigma) {
        seeds.add(
            geometry.along(Arrays.asList(from, to), seed.score > 0 ? 1 : -1, Profile.GAUSSIAN));
      }
    }
    return seeds;
  }

  /** A line that a user drew, moved across onto the nearest light of a sign, or of either for 0. */
  static Optional<Fibre> guessed(Trial trial, double[][] points, Geometry geometry, int sign) {
    double sigma = trial.configuration.objective().population.sigma;
    List<Sample> path = new ArrayList<>();
    for (int k = 0; k < points.length; k++) {
      if (geometry != Geometry.SEGMENT || k == 0 || k == points.length - 1) {
        path.add(new Sample(points[k][0], points[k][1], 1, sigma));
      }
    }
    Optional<Fibre> best = Optional.empty();
    double most = 0;
    for (int side : sign == 0 ? new int[] {1, -1} : new int[] {sign}) {
      Fibre drawn = geometry.along(path, side, Profile.GAUSSIAN);
      for (int k = -GUESS_STEPS; k <= GUESS_STEPS; k++) {
        Measurement measured = trial.probe(drawn.shifted(k * sigma / 2, k * sigma / 2));
        // A line that is on its object stays there, even beside a brighter one.
        double score = measured.score() / (1 + Math.abs(k));
        best = score > most ? Optional.of(measured.scaled()) : best;
        most = Math.max(most, score);
      }
    }
    return best;
  }
}

package gridless.bench;

import gridless.Canvas;
import gridless.FilamentDetector;
import gridless.KymographDetector;
import gridless.LineDetector;
import gridless.LineOptions;
import gridless.SegmentDetector;
import gridless.SegmentOptions;
import gridless.StraightObject;
import gridless.simulate.Score;
import gridless.simulate.Stroke;
import java.util.List;
import java.util.function.Function;

/** The four detectors of images, behind one face. */
enum Finder {
  LINES,
  SEGMENTS,
  FILAMENTS,
  KYMOGRAPH;

  /** An object, and its errors against a true one, each over its standard error. */
  record Find(Stroke stroke, Function<Stroke, double[]> scores) {}

  /** A σ of 0 is estimated. */
  List<Find> find(Canvas canvas, double sigma) {
    SegmentOptions options = SegmentOptions.defaults().withSigma(sigma);
    return switch (this) {
      case LINES ->
          LineDetector.detect(canvas.image(), LineOptions.defaults().withSigma(sigma))
              .objects()
              .stream()
              .map(
                  line ->
                      new Find(
                          stroke(line),
                          truth ->
                              new double[] {
                                turn(line, truth), offset(line, truth), amplitude(line, truth)
                              }))
              .toList();
      case SEGMENTS ->
          SegmentDetector.detect(canvas.image(), options).objects().stream()
              .map(
                  s ->
                      new Find(
                          stroke(s),
                          truth ->
                              new double[] {
                                turn(s, truth),
                                offset(s, truth),
                                amplitude(s, truth),
                                (s.length() - truth.length()) / s.lengthError()
                              }))
              .toList();
      case FILAMENTS ->
          FilamentDetector.detect(canvas.image(), options).objects().stream()
              .map(
                  f -> {
                    var stroke =
                        new Stroke(
                            f.points().stream()
                                .map(p -> new double[] {p.x(), p.y()})
                                .toArray(double[][]::new),
                            0,
                            0);
                    var point = f.points().get(f.points().size() / 3);
                    return new Find(
                        stroke,
                        truth ->
                            new double[] {
                              truth.distance(new double[] {point.x(), point.y()})
                                  / point.offsetError(),
                              (f.amplitude() - truth.amplitude) / f.amplitudeError(),
                              (f.length() - truth.length()) / f.lengthError()
                            });
                  })
              .toList();
      case KYMOGRAPH ->
          KymographDetector.detect(canvas.image(), options).objects().stream()
              .map(
                  run ->
                      new Find(
                          new Stroke(run.x1(), run.y1(), run.x2(), run.y2(), 0, 0),
                          truth ->
                              new double[] {
                                (run.velocity() - (truth.x2 - truth.x1) / (truth.y2 - truth.y1))
                                    / run.velocityError()
                              }))
              .toList();
    };
  }

  static Score score(List<Find> finds, Canvas canvas) {
    return new Score(finds.stream().map(Find::stroke).toList(), canvas.truth);
  }

  private static Stroke stroke(StraightObject object) {
    return new Stroke(object.x1(), object.y1(), object.x2(), object.y2(), 0, 0);
  }

  private static double turn(StraightObject object, Stroke truth) {
    return Math.IEEEremainder(object.angle() - truth.angle(), 180) / object.angleError();
  }

  private static double offset(StraightObject object, Stroke truth) {
    return truth.across((object.x1() + object.x2()) / 2, (object.y1() + object.y2()) / 2)
        / object.offsetError();
  }

  private static double amplitude(StraightObject object, Stroke truth) {
    return (object.amplitude() - truth.amplitude) / object.amplitudeError();
  }
}

package gridless.fit.blasso.line;

import gridless.fit.blasso.Atom;
import gridless.fit.blasso.Patch;
import gridless.image.Chord;
import gridless.image.Frame;
import gridless.image.Spans;
import gridless.model.BrightnessProfile;
import gridless.model.Normal;
import gridless.model.Width;

/**
 * The paper's Gaussian Line, {@code exp(-d² / 2σθ²) / (√(2π) σθ)}, where {@code d = u1 cos θ + u2
 * sin θ - ρ}, u is measured from the image's centre, and {@code σθ² = σ1² cos² θ + σ2² sin² θ}.
 *
 * <p>The parameters are ρ, θ and, if the width slides, ln σ1. The paper's η = ρ / cos θ would be
 * infinite for a level line. Unlike the paper's, the line may fade along its length, by a {@link
 * BrightnessProfile}.
 */
public final class LineAtom implements Atom<LineAtom>, Chord {
  /** The band reaches this many σ to each side, where the profile is 4e-6 of its peak. */
  private static final double BAND = 5;

  private static final int WIDTH = 2;

  public final double rho;
  public final double theta;
  final Width width;
  final BrightnessProfile brightness;
  private final Field field;
  private final Frame frame;
  private final double[] chord;

  /** The image that lines lie in. */
  public static final class Field {
    final int width;
    final int height;

    /** σ2 / σ1. */
    final double aspect;

    public Field(int width, int height, double aspect) {
      this.width = width;
      this.height = height;
      this.aspect = aspect;
    }

    /** σθ / σ1. */
    double stretch(double cos, double sin) {
      return Math.sqrt(cos * cos + aspect * aspect * sin * sin);
    }
  }

  public LineAtom(Field field, double rho, double theta, Width width) {
    this(field, rho, theta, width, BrightnessProfile.EVEN);
  }

  private LineAtom(
      Field field, double rho, double theta, Width width, BrightnessProfile brightness) {
    this.brightness = brightness;
    this.field = field;
    this.rho = rho;
    this.theta = theta;
    this.width = width;
    frame =
        new Frame(
            (field.width - 1) / 2.0 + rho * Math.cos(theta),
            (field.height - 1) / 2.0 + rho * Math.sin(theta),
            theta);
    chord = frame.chord(field.width, field.height);
  }

  /** The line through a pixel position, with its normal at {@code theta}. */
  static LineAtom through(Field field, double x, double y, double theta, Width width) {
    Frame centre = new Frame((field.width - 1) / 2.0, (field.height - 1) / 2.0, theta);
    return new LineAtom(field, centre.across(x, y), theta, width);
  }

  LineAtom with(Width changed) {
    return new LineAtom(field, rho, theta, changed, brightness);
  }

  LineAtom with(BrightnessProfile changed) {
    return new LineAtom(field, rho, theta, width, changed);
  }

  @Override
  public Frame frame() {
    return frame;
  }

  @Override
  public double start() {
    return length() > 0 ? chord[0] : 0;
  }

  @Override
  public double end() {
    return length() > 0 ? chord[1] : 0;
  }

  /** The length inside the image. */
  double length() {
    return chord[1] > chord[0] ? chord[1] - chord[0] : 0;
  }

  /** σθ. */
  @Override
  public double sigma() {
    return width.sigma * field.stretch(frame.cos, frame.sin);
  }

  /** Whether both ends lie within σ of another line. */
  boolean coincides(LineAtom other) {
    return Math.abs(other.frame.across(frame.x(start(), 0), frame.y(start(), 0))) < sigma()
        && Math.abs(other.frame.across(frame.x(end(), 0), frame.y(end(), 0))) < sigma();
  }

  /** The height of the profile at unit amplitude. */
  double peak() {
    return 1 / (Math.sqrt(2 * Math.PI) * sigma());
  }

  @Override
  public Patch render() {
    double sigma = sigma();
    double far = field.width + field.height;
    Spans spans = frame.box(-far, far, BAND * sigma, field.width, field.height);
    Patch patch = new Patch(spans, width.slides() ? 3 : 2);
    double decay = Math.exp(-Math.pow(frame.cos / sigma, 2));
    for (int run = 0; run < spans.runs(); run++) {
      renderRun(patch.columns, spans, run, sigma, decay);
    }
    return patch;
  }

  private void renderRun(float[][] columns, Spans spans, int run, double sigma, double decay) {
    float[] values = columns[0];
    float[] byRho = columns[1];
    float[] byTheta = columns[2];
    float[] byWidth = columns[columns.length - 1];
    double inverse = 1 / sigma;
    double step = frame.cos * inverse;
    double turning =
        (field.aspect * field.aspect - 1)
            * frame.sin
            * frame.cos
            * Math.pow(width.sigma * inverse, 2);
    double u = frame.across(spans.from(run), spans.y(run)) * inverse;
    double along = frame.along(spans.from(run), spans.y(run));
    // Along a row, the ratio of neighbouring values of a Gaussian falls geometrically.
    double profile = inverse * Normal.density(0) * Math.exp(-u * u / 2);
    double ratio = Math.exp(-step * (u + step / 2));
    boolean even = brightness.even();
    boolean slides = width.slides();
    for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
      double value = even ? profile : profile * brightness.at(along);
      double fading = even ? 0 : profile * brightness.slope(along) * (u * sigma + rho);
      double slope = value * u * inverse;
      double widening = value * (u * u - 1);
      values[i] = (float) value;
      byRho[i] = (float) slope;
      byTheta[i] = (float) (widening * turning - slope * along - fading);
      if (slides) {
        byWidth[i] = (float) widening;
      }
      profile *= ratio;
      ratio *= decay;
      u += step;
      along -= frame.sin;
    }
  }

  @Override
  public LineAtom moved(double[] step) {
    return new LineAtom(
        field,
        rho + step[0],
        theta + step[1],
        width.slides() ? width.moved(step[WIDTH]) : width,
        brightness);
  }

  @Override
  public boolean blocked(int parameter, double direction) {
    return parameter == WIDTH && width.blocked(direction);
  }

  @Override
  public double priorPrecision(int parameter) {
    return parameter == WIDTH ? width.priorPrecision() : 0;
  }

  @Override
  public double priorOffset(int parameter) {
    return parameter == WIDTH ? width.priorOffset() : 0;
  }
}

package gridless.fit.blasso.chirp;

import gridless.fit.blasso.Atom;
import gridless.fit.blasso.Patch;
import gridless.image.Spans;
import gridless.model.BrightnessProfile;
import gridless.model.Normal;
import gridless.numeric.Stats;

/**
 * The paper's Chirp Line, in the pixels of a spectrogram whose blur is (bx, by). At the slope s its
 * power is a Gaussian along frequency of deviation w = √(by² + s² bx²) and height by / w, so that
 * its amplitude is the square of the signal's.
 *
 * <p>A finite one is multiplied by a {@link BrightnessProfile} and by the square of a blurred box,
 * both taken at the time of the nearest point of the ridge. The parameters are the row at the
 * middle, the slope, and the columns of the ends if it has any.
 */
final class ChirpAtom implements Atom<ChirpAtom> {
  static final int START = 2;
  static final int END = 3;
  private static final int SLOPE = 1;

  /** The band reaches this many deviations. */
  private static final double BAND = 4.5;

  /** In units of the blur. A steeper ridge is a click. */
  static final double STEEPEST = 12;

  /** The least length along the ridge, in units of the blur. */
  private static final double LEAST_LENGTH = 2;

  final Field field;
  final double start;
  final double end;

  /** The row at the middle. */
  final double row;

  final double slope;
  final BrightnessProfile brightness;

  /** The deviation along frequency, in rows. */
  final double width;

  private final double middle;

  /** The columns by which the nearest point of the ridge is later, for each deviation above it. */
  private final double lean;

  /** The deviation, in columns, by which the magnitude's ends are blurred. */
  private final double edge;

  private ChirpAtom(
      Field field,
      double start,
      double end,
      double row,
      double slope,
      BrightnessProfile brightness) {
    this.field = field;
    this.start = start;
    this.end = end;
    this.row = row;
    this.slope = slope;
    this.brightness = brightness;
    middle = (start + end) / 2;
    width = Math.hypot(field.blurY, slope * field.blurX);
    lean = field.blurX * field.blurX * slope / width;
    double cos = field.blurY / width;
    edge = 2 * field.blurX * Math.sqrt(cos / (1 + cos));
  }

  /** An even, finite stretch of the line through a point, within the bounds of slope and length. */
  static ChirpAtom through(Field field, double x, double y, double slope, double from, double to) {
    double steepest = STEEPEST * field.blurY / field.blurX;
    double bounded = Stats.clamp(slope, -steepest, steepest);
    double least =
        LEAST_LENGTH * field.blurX * field.blurY / Math.hypot(field.blurY, bounded * field.blurX);
    double first = field.first;
    double last = field.last;
    if (!field.periodic && !field.whole && bounded != 0) {
      double low = x - y / bounded;
      double high = x + (field.height - 1 - y) / bounded;
      first = Stats.clamp(Math.min(low, high), first, last - least);
      last = Stats.clamp(Math.max(low, high), first + least, last);
    }
    double start = Stats.clamp(Math.min(from, (from + to - least) / 2), first, last - least);
    double end = Stats.clamp(to, start + least, last);
    double row = y + bounded * ((start + end) / 2 - x);
    return new ChirpAtom(field, start, end, field.wrap(row), bounded, BrightnessProfile.EVEN);
  }

  /** The chirp on the same line between two columns. */
  ChirpAtom part(double from, double to) {
    return shifted(0, 0, from, to);
  }

  /**
   * The chirp between two columns, on the line that is higher at this one's middle, and steeper.
   */
  ChirpAtom shifted(double higher, double steeper, double from, double to) {
    return through(field, middle, row + higher, slope + steeper, from, to).with(brightness);
  }

  /** The brightness's coordinate is the column. */
  ChirpAtom with(BrightnessProfile changed) {
    return new ChirpAtom(field, start, end, row, slope, changed);
  }

  double middle() {
    return middle;
  }

  double rowAt(double x) {
    return row + slope * (x - middle);
  }

  /** The columns that one unit of blur along the ridge takes. */
  double pace() {
    return field.blurX * field.blurY / width;
  }

  /** The length along the ridge, in units of the blur. */
  double length() {
    return (end - start) / pace();
  }

  /** The column of the point that lies {@code across} units of blur above the ridge at x. */
  double x(double x, double across) {
    return x - across * lean;
  }

  double y(double x, double across) {
    return rowAt(x(x, across)) + across * width;
  }

  /** The distance of a point above the line, in units of the blur. */
  double across(double x, double y) {
    return field.shortest(y - rowAt(x)) / width;
  }

  /** The height of the ridge at unit amplitude. */
  double height() {
    return field.blurY / width;
  }

  /** The share of the magnitude that the ends leave at a column. */
  double envelope(double x) {
    return field.whole
        ? 1
        : Normal.cumulative((x - start) / edge) - Normal.cumulative((x - end) / edge);
  }

  double valueAt(double x, double y) {
    double across = across(x, y);
    if (Normal.density(across) == 0) {
      return 0;
    }
    double at = x + across * lean;
    double envelope = envelope(at);
    return height()
        * Normal.density(across)
        / Normal.density(0)
        * envelope
        * envelope
        * brightness.at(at);
  }

  /**
   * The pixels within {@code reach} units of blur of the line, to so many columns past each end.
   */
  Spans surroundings(double beyond, double reach) {
    double margin = beyond + reach * Math.abs(lean);
    double left = Math.max(0, Math.ceil(start - margin));
    double right = Math.min(field.width - 1, Math.floor(end + margin));
    double band = field.periodic ? Math.min(reach * width, 0.4999 * field.height) : reach * width;
    double low = Math.min(rowAt(left), rowAt(right)) - band;
    double high = Math.max(rowAt(left), rowAt(right)) + band;
    Spans.Builder spans = new Spans.Builder((int) Math.min(field.height, high - low + 1));
    int bottom =
        field.periodic ? field.height - 1 : (int) Math.min(field.height - 1, Math.floor(high));
    for (int y = field.periodic ? 0 : (int) Math.max(0, Math.ceil(low)); y <= bottom; y++) {
      int first = field.periodic ? (int) Math.ceil((low - y) / field.height) : 0;
      int last = field.periodic ? (int) Math.floor((high - y) / field.height) : 0;
      for (int k = 0; k <= last - first; k++) {
        double above = y + (slope < 0 ? last - k : first + k) * (double) field.height - row;
        double run = Math.abs(slope) < 1e-12 ? Double.MAX_VALUE : band / Math.abs(slope);
        double centre = Math.abs(slope) < 1e-12 ? middle : middle + above / slope;
        spans.add(
            y,
            (int) Math.ceil(Math.max(left, centre - run)),
            (int) Math.floor(Math.min(right, centre + run)) + 1);
      }
    }
    return spans.build();
  }

  @Override
  public Patch render() {
    Spans spans = surroundings(BAND * edge, BAND);
    Patch patch = new Patch(spans, field.whole ? START : END + 1);
    float[][] columns = patch.columns;
    double peak = height() / Normal.density(0);
    for (int run = 0; run < spans.runs(); run++) {
      for (int x = spans.from(run), i = spans.index(run); x < spans.to(run); x++, i++) {
        double across = across(x, spans.y(run));
        double at = x + across * lean;
        double envelope = envelope(at);
        double profile = peak * Normal.density(across) * envelope;
        double value = profile * envelope * brightness.at(at);
        double byTime = profile * envelope * brightness.slope(at);
        double byEdge = 0;
        if (!field.whole && envelope < 1) {
          double early = (at - start) / edge;
          double late = (at - end) / edge;
          double atStart = 2 * profile * brightness.at(at) * Normal.density(early) / edge;
          double atEnd = 2 * profile * brightness.at(at) * Normal.density(late) / edge;
          columns[1 + START][i] = (float) -atStart;
          columns[1 + END][i] = (float) atEnd;
          byTime += atStart - atEnd;
          byEdge = edge * (early * atStart - late * atEnd) / (2 + 2 * height());
        }
        double byRow = (value * across - byTime * lean) / width;
        double turning = byTime * across * (field.blurX * field.blurX - 2 * lean * lean);
        columns[0][i] = (float) value;
        columns[1][i] = (float) byRow;
        columns[1 + SLOPE][i] =
            (float)
                (byRow * (x - middle)
                    + ((value * (across * across - 1) + byEdge) * lean + turning) / width);
      }
    }
    return patch;
  }

  @Override
  public ChirpAtom moved(double[] step) {
    double stride = 3 * edge;
    return field.whole
        ? shifted(step[0], step[SLOPE], start, end)
        : shifted(
            step[0],
            step[SLOPE],
            start + Stats.clamp(step[START], -stride, stride),
            end + Stats.clamp(step[END], -stride, stride));
  }

  @Override
  public boolean blocked(int parameter, double direction) {
    if (parameter == SLOPE) {
      return isClick() && direction * slope > 0;
    }
    if (parameter < START || (parameter == END) != (direction > 0)) {
      return false;
    }
    double x = parameter == END ? end : start;
    boolean leaves = !field.periodic && Math.min(rowAt(x), field.height - 1 - rowAt(x)) < 1e-6;
    return leaves || x <= field.first || x >= field.last;
  }

  boolean isClick() {
    return Math.abs(slope) * field.blurX > 0.999 * STEEPEST * field.blurY;
  }

  /** Ends that the data leave open get a weak prior, centred where they are. */
  @Override
  public double priorPrecision(int parameter) {
    return parameter >= START ? 1 / (100 * edge * edge) : 0;
  }

  @Override
  public double priorOffset(int parameter) {
    return 0;
  }
}

package gridless;

import gridless.fit.Findings;
import gridless.fit.Trace;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;

/**
 * What a detector found, what it estimated about the image, and how the solver ended. Where an
 * option was given, its value stands in for the estimate.
 *
 * @param <T> the kind of object
 */
public final class Detection<T> {
  private final List<T> objects;
  private final Findings.Conditions conditions;
  private final List<Spot> spots;
  private final List<CellBody> somata;

  /**
   * Of a stack: the sides of a voxel in pixel widths, the axial width, and the voxels with data.
   */
  double[] pitch = {1, 1, 1};

  private double axialSigma = Double.NaN;
  long voxels;
  private final StopReason stopReason;
  private final double certificate;
  private final List<Double> objectives;

  private final @Nullable RandomAccessibleInterval<FloatType> residual;

  Detection(
      List<T> objects,
      Findings.Conditions conditions,
      Trace trace,
      double costUnit,
      @Nullable RandomAccessibleInterval<FloatType> residual) {
    this.residual = residual;
    spots = Collections.emptyList();
    somata = Collections.emptyList();
    this.objects = Collections.unmodifiableList(objects);
    this.conditions = conditions;
    stopReason = StopReason.valueOf(trace.stop.name());
    certificate = trace.certificate;
    objectives =
        Collections.unmodifiableList(
            trace.objectives.stream().map(cost -> cost * costUnit).collect(Collectors.toList()));
  }

  /** Another detection's fit, with what was made of its objects. */
  Detection(Detection<?> fit, List<T> objects, List<Spot> spots, List<CellBody> somata) {
    this.objects = Collections.unmodifiableList(objects);
    this.spots = Collections.unmodifiableList(spots);
    this.somata = Collections.unmodifiableList(somata);
    conditions = fit.conditions;
    stopReason = fit.stopReason;
    certificate = fit.certificate;
    objectives = fit.objectives;
    residual = fit.residual;
  }

  /** Completes a new one. */
  Detection<T> inStack(double[] sides, double axial, long count) {
    pitch = sides;
    axialSigma = axial;
    voxels = count;
    return this;
  }

  /** The usual width along z, as a Gaussian deviation in slices; NaN in a plane. */
  public double axialSigma() {
    return axialSigma / pitch[2];
  }

  /** The round objects that a search for filaments fitted beside them, the brightest first. */
  public List<Spot> spots() {
    return spots;
  }

  /** The cell bodies from which such filaments grow, the largest first. */
  public List<CellBody> somata() {
    return somata;
  }

  /** The objects, from the largest absolute amplitude down unless their detector says otherwise. */
  public List<T> objects() {
    return objects;
  }

  /** The usual width, as a Gaussian deviation in pixels. */
  public double sigma() {
    return conditions.sigma;
  }

  /** The polarity that was sought; never {@link Polarity#AUTO}. */
  public Polarity polarity() {
    if (conditions.sign == 0) {
      return Polarity.BOTH;
    }
    return conditions.sign > 0 ? Polarity.BRIGHT : Polarity.DARK;
  }

  /** Whether the polarity was estimated, and the other one had nearly as much to show. */
  public boolean polarityWasClose() {
    return conditions.closePolarity;
  }

  /**
   * The share of the image's line-like signal that lies on no object that was found. It is measured
   * in a search for segments, filaments or tracks, and is 0 otherwise.
   */
  public double unexplained() {
    return conditions.unexplained;
  }

  /**
   * The estimated share of the length present that is not among the objects, because it is too
   * faint or too crowded. It is NaN for lines and chirps, and if nothing shows any length at all.
   */
  public double unresolved() {
    return conditions.unresolved;
  }

  /**
   * The deviation of the white pixel noise that would disturb an object as much as the real one.
   */
  public double noise() {
    return conditions.noise;
  }

  /** The kind of background that was fitted. */
  public BackgroundModel background() {
    if (conditions.spacing == 0) {
      return BackgroundModel.NONE;
    }
    return Double.isInfinite(conditions.spacing) ? BackgroundModel.FLAT : BackgroundModel.SMOOTH;
  }

  /** The distance in pixels between the knots of a smooth background, or else 0. */
  public double backgroundSpacing() {
    return background() == BackgroundModel.SMOOTH ? conditions.spacing : 0;
  }

  /** The paper's λ: the given one, or the one that sets the same threshold for a typical object. */
  public double lambda() {
    return conditions.lambda;
  }

  /**
   * The image less the objects, the spots and the background, if the options asked to keep it. It
   * is NaN where data are missing.
   */
  public Optional<RandomAccessibleInterval<FloatType>> residual() {
    return Optional.ofNullable(residual);
  }

  int area() {
    return conditions.area;
  }

  /** Why the solver stopped. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** The certificate's maximum in the last search. At most 1 means that nothing is left. */
  public double certificate() {
    return certificate;
  }

  /**
   * The objective at the start and after each round. With a given λ it is the paper's, and falls.
   * Otherwise it is half the residual's χ² under the first estimate of the noise.
   */
  public List<Double> objectives() {
    return objectives;
  }
}

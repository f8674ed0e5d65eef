package gridless.imagej;

import gridless.io.UnitNames;
import gridless.table.Units;
import ij.ImagePlus;
import ij.measure.Calibration;

/**
 * Settles the distance between slices, from what the user gave and from an image's calibration, and
 * says where it is from.
 */
public final class ZStep {
  /** Those of a plane, with the depth. */
  public final Units units;

  /** A clause for a summary, with a warning if the step was assumed. */
  public final String description;

  /**
   * For an image.
   *
   * @param plane the units of the tables
   * @param known the calibrated ones, which give a voxel its shape even if the tables are in pixels
   * @param given the step in µm, or 0
   */
  public ZStep(ImagePlus image, Units plane, Units known, double given) {
    Calibration stated = image.getCalibration();
    boolean scaled = !known.length.equals(Units.PIXEL);
    double step =
        given > 0
            ? given * UnitNames.ratio("micron", known.length)
            : scaled
                ? stated.pixelDepth * UnitNames.ratio(stated.getZUnit(), known.length)
                : stated.pixelDepth / stated.pixelWidth;
    if (given > 0 && !(step > 0)) {
      throw new IllegalArgumentException("zstep needs the size of a pixel too; give pixelsize");
    }
    boolean assumed = !(step > 0 && Double.isFinite(step)) || (!scaled && step == 1);
    double ratio = assumed ? 1 : step / known.scale.length(1);
    units =
        plane.withDepth(
            assumed || plane.length.equals(Units.PIXEL) ? ratio * plane.scale.length(1) : step);
    // ImageJ's files leave a step of 1 out, so that it cannot be told from none.
    description =
        assumed
            ? ". WARNING: there is no z step, so a slice is taken to be one pixel deep; give zstep"
            : "; z step "
                + Calibrations.rounded(units.depth())
                + " "
                + units.length
                + (given > 0 ? " (given)" : " (the image's calibration)")
                + (given == 0 && stated.pixelDepth == 1
                    ? ". WARNING: a z step of 1 is also what a file without one gets; give zstep to confirm it"
                    : "");
  }
}

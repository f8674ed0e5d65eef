package gridless.imagej;

import gridless.Filament;
import gridless.StraightObject;
import gridless.network.Polyline;
import ij.ImagePlus;
import ij.measure.Calibration;

/** Converts an object's pixel measures to an image's calibration, whose pixels may be oblong. */
final class Ruler {
  private final Calibration calibration;
  private final int height;

  Ruler(ImagePlus image, boolean calibrated) {
    calibration = calibrated ? image.getCalibration() : new Calibration();
    height = image.getHeight();
  }

  String unit() {
    return calibration.getUnit().trim().isEmpty() ? "pixel" : calibration.getUnit();
  }

  double x(double pixels) {
    return calibration.getX(pixels);
  }

  double y(double pixels) {
    return calibration.getY(pixels, height);
  }

  double pixelWidth() {
    return calibration.pixelWidth;
  }

  /** In degrees, as ImageJ's Measure gives it. */
  double angle(StraightObject object) {
    return Math.toDegrees(
        Math.atan2(
            (object.y1() - object.y2()) * calibration.pixelHeight,
            (object.x2() - object.x1()) * calibration.pixelWidth));
  }

  /** The paper's θ for the calibrated image. */
  double theta(double pixelTheta) {
    return Math.atan(Math.tan(pixelTheta) * calibration.pixelWidth / calibration.pixelHeight);
  }

  /** The length of one pixel's step along an object. */
  double along(double degrees) {
    double angle = Math.toRadians(degrees);
    return Math.hypot(
        Math.cos(angle) * calibration.pixelWidth, Math.sin(angle) * calibration.pixelHeight);
  }

  /** The distance between two parallels to an object that are one pixel apart. */
  double across(double degrees) {
    return calibration.pixelWidth * calibration.pixelHeight / along(degrees);
  }

  /** The change of the calibrated angle for a unit change of the angle in pixels. */
  double turn(double degrees) {
    return across(degrees) / along(degrees);
  }

  double curvature(Filament.Point point) {
    return point.curvature() * turn(point.angle()) / along(point.angle());
  }

  /** In degrees anticlockwise, for a heading in radians from x towards y. */
  double direction(double heading) {
    return -Math.toDegrees(
        Math.atan2(
            Math.sin(heading) * calibration.pixelHeight,
            Math.cos(heading) * calibration.pixelWidth));
  }

  double area(int pixels) {
    return pixels * calibration.pixelWidth * calibration.pixelHeight;
  }

  Polyline scaled(Polyline path) {
    return path.scaled(calibration.pixelWidth, calibration.pixelHeight);
  }

  /** The mean length of one pixel's step along a filament. */
  double along(Filament filament) {
    return FilamentTables.mean(filament, point -> along(point.angle()));
  }

  /** The reverse of {@link #x}. */
  double column(double x) {
    return calibration.getRawX(x);
  }

  double row(double y) {
    return calibration.getRawY(y, height);
  }
}

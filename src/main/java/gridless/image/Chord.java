package gridless.image;

/** The part of a straight line of Gaussian profile that lies in an image. */
public interface Chord {
  Frame frame();

  /** The first value of the coordinate along it. */
  double start();

  /** The last. */
  double end();

  /** The deviation of the profile. */
  double sigma();
}

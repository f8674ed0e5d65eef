package gridless.noise;

import gridless.image.Plane;

/** What cameras, scanners and image editors add to an image. */
public final class Artefacts {
  private Artefacts() {}

  /** The plane with padding and hot pixels missing, and without the offsets of rows and columns. */
  public static Plane removed(Plane plane) {
    return RowOffsets.removed(HotPixels.removed(ConstantAreas.withoutPadding(plane)));
  }
}

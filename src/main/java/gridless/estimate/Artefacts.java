package gridless.estimate;

import gridless.image.Plane;
import java.util.BitSet;

/** What cameras, scanners and image editors add to an image. */
public final class Artefacts {
  /** The plane with padding and hot pixels missing, and without the offsets of rows and columns. */
  public final Plane cleaned;

  /** Its {@link ConstantAreas}. */
  public final BitSet constant;

  public final Saturation saturation;

  /** The number of pixels that hold data, hot ones included. */
  public final int area;

  /** Finds them in a plane. */
  public Artefacts(Plane plane) {
    constant = ConstantAreas.of(plane);
    Plane data = ConstantAreas.withoutPadding(plane, constant);
    area = data.known();
    cleaned = RowOffsets.removed(HotPixels.removed(data));
    saturation = new Saturation(cleaned);
  }
}

package gridless.fit.fibre.objective;

import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Raster;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The rasters of the fibres that one thread drew last, since a trial often returns to them. */
final class RasterCache {
  /** A fibre before and after a step, for each of the four that slide together at most. */
  private static final int SIZE = 8;

  private final Plane plane;

  /** The least recently used comes first. Fibres are compared by identity. */
  private final Map<Fibre, Raster> rasters = new LinkedHashMap<>(2 * SIZE, 1, true);

  RasterCache(Plane plane) {
    this.plane = plane;
  }

  /** It holds until several other fibres have been asked for. */
  Raster of(Fibre fibre) {
    Raster raster = rasters.get(fibre);
    if (raster == null) {
      raster = rasters.size() < SIZE ? new Raster(plane.width, plane.height) : evicted();
      fibre.render(raster);
      rasters.put(fibre, raster);
    }
    return raster;
  }

  private Raster evicted() {
    Iterator<Raster> oldest = rasters.values().iterator();
    Raster raster = oldest.next();
    oldest.remove();
    return raster;
  }
}

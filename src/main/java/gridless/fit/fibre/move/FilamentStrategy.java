package gridless.fit.fibre.move;

import gridless.model.Sample;
import java.util.Collections;
import java.util.List;

/** The search for smoothly curved fibres. */
final class FilamentStrategy extends CurveStrategy {
  static final GeometryStrategy INSTANCE = new FilamentStrategy();

  @Override
  public List<List<Sample>> seeds(List<Sample> ridge) {
    return Collections.singletonList(ridge);
  }

  @Override
  public boolean curves() {
    return true;
  }
}

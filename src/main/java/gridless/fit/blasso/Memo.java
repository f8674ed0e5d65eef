package gridless.fit.blasso;

import java.util.AbstractMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is kept for as long as what it hangs on stays the same. Threads may share it. */
final class Memo<T> {
  private volatile Map.@Nullable Entry<Object, T> kept;

  T get(Object key, Supplier<T> compute) {
    Map.Entry<Object, T> entry = kept;
    if (entry == null || !entry.getKey().equals(key)) {
      entry = new AbstractMap.SimpleImmutableEntry<>(key, compute.get());
      kept = entry;
    }
    return entry.getValue();
  }
}

package gridless.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** What the build recorded about itself. */
public final class Product {
  private Product() {}

  public static String version() {
    return property("version");
  }

  /** The commit of the source; "unknown" if that was not in a git repository. */
  public static String commit() {
    return property("commit");
  }

  private static String property(String name) {
    try (InputStream stream = Product.class.getResourceAsStream("product.properties")) {
      Properties properties = new Properties();
      properties.load(stream);
      String value = properties.getProperty(name, "$");
      return value.startsWith("$") ? "unknown" : value;
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
  }
}

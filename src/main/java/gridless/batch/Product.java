package gridless.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** What the build recorded about itself. */
public final class Product {
  private Product() {}

  public static String version() {
    try (InputStream stream = Product.class.getResourceAsStream("product.properties")) {
      Properties properties = new Properties();
      properties.load(stream);
      return properties.getProperty("version", "unknown");
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
  }
}

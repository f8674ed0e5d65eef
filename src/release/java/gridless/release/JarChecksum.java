package gridless.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * The checksum by which ImageJ's updater knows a jar: the SHA-1 of each entry's name and content,
 * in the order of the names, without the manifest's content and the comments of properties files.
 */
final class JarChecksum {
  private JarChecksum() {}

  static String of(Path jar) throws IOException {
    MessageDigest digest = DigestUtils.getSha1Digest();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        String name = entry.getName();
        digest.update(name.getBytes(ISO_8859_1));
        byte[] content = zip.getInputStream(entry).readAllBytes();
        if (!name.equals("META-INF/MANIFEST.MF")) {
          digest.update(name.endsWith(".properties") ? withoutComments(content) : content);
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** The updater takes the line after an empty one, or after an empty comment, as it is. */
  private static byte[] withoutComments(byte[] content) {
    StringJoiner kept = new StringJoiner("\n");
    boolean examined = true;
    for (String line : new String(content, ISO_8859_1).split("\n", -1)) {
      kept.add(examined && line.startsWith("#") ? "" : line);
      examined = !examined || !line.matches("#*");
    }
    return kept.toString().getBytes(ISO_8859_1);
  }
}

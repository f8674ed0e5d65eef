package gridless.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class UpdateSiteTest {
  @TempDir Path folder;

  private Path jar(String version, String... namesAndContents) throws IOException {
    Path jar = folder.resolve("gridless-lines-" + version + ".jar");
    try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (int k = 0; k < namesAndContents.length; k += 2) {
        zip.putNextEntry(new ZipEntry(namesAndContents[k]));
        zip.write(namesAndContents[k + 1].getBytes(UTF_8));
      }
    }
    return jar;
  }

  private List<String> attributes(String tag, String... names) throws Exception {
    var found = UpdateSite.read(folder.resolve("site/db.xml.gz")).getElementsByTagName(tag);
    assertEquals(1, found.getLength(), tag);
    return Stream.of(names).map(((Element) found.item(0))::getAttribute).toList();
  }

  @Test
  void theChecksumIsTheUpdaters() throws IOException {
    assertEquals(
        DigestUtils.sha1Hex("META-INF/MANIFEST.MF" + "a.properties\nk=v\n\n# kept\n\n" + "b# c"),
        JarChecksum.of(
            jar(
                "1",
                "b",
                "# c",
                "a.properties",
                "# date\nk=v\n\n# kept\n# gone\n",
                "META-INF/MANIFEST.MF",
                "Built-By: a")));
  }

  @Test
  void aNewVersionKeepsTheEarlierOneListed() throws Exception {
    Path site = folder.resolve("site");
    LocalDateTime time = LocalDateTime.of(2027, 1, 2, 13, 4, 5);
    Path first = jar("1", "a", "one");
    Path second = jar("2", "a", "two");
    UpdateSite.add(first, site, time);
    UpdateSite.add(second, site, time.plusDays(1));
    UpdateSite.add(second, site, time.plusDays(2));
    assertEquals(List.of("plugins/gridless-lines-2.jar"), attributes("plugin", "filename"));
    assertEquals(
        List.of(DigestUtils.sha1Hex("atwo"), "20270103130405", "" + Files.size(second)),
        attributes("version", "checksum", "timestamp", "filesize"));
    assertEquals(
        List.of("plugins/gridless-lines-1.jar", DigestUtils.sha1Hex("aone"), "20270102130405"),
        attributes("previous-version", "filename", "checksum", "timestamp"));
    assertEquals(
        -1, Files.mismatch(second, site.resolve("plugins/gridless-lines-2.jar-20270103130405")));
  }
}

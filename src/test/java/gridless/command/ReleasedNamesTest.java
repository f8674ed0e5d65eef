package gridless.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scijava.command.CommandInfo;
import org.scijava.plugin.Plugin;

/** All that macros and programs may rely on is listed. A line of the list must never be removed. */
class ReleasedNamesTest {
  private static final Path LIST = Path.of("src/test/resources/released/names.txt");

  private static Stream<String> api(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.of(type.getDeclaredConstructors())
                .filter(ReleasedNamesTest::isOffered)
                .map(Constructor::toGenericString),
            Stream.of(type.getDeclaredMethods())
                .filter(ReleasedNamesTest::isOffered)
                .map(Method::toGenericString),
            Stream.of(type.getDeclaredFields())
                .filter(ReleasedNamesTest::isOffered)
                .map(Field::toGenericString))
        .flatMap(names -> names)
        .map(
            name ->
                name.replaceAll(
                    "\\b(public|final|abstract|default) |\\b(java|net\\.imglib2)[a-z.]*\\.", ""));
  }

  private static boolean isOffered(Member member) {
    return !member.isSynthetic()
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static Stream<String> command(GridlessCommand command) {
    List<String> names = new ArrayList<>();
    names.add("class " + command.getClass().getName());
    names.add("menu " + command.getClass().getAnnotation(Plugin.class).menuPath());
    for (Key key : Key.of(command.getClass())) {
      names.add("key " + key.name() + "=" + key.get(command));
      Stream.of(key.syntax().split("\\|"))
          .filter(choice -> !choice.matches("|N|TEXT|true|false"))
          .forEach(choice -> names.add("choice " + key.name() + "=" + choice));
    }
    new CommandInfo(command.getClass())
        .outputs()
        .forEach(
            output ->
                names.add("output " + output.getName() + " " + output.getType().getSimpleName()));
    if (command instanceof DetectorCommand detector) {
      ReferenceTest.tables(detector)
          .forEach(
              (table, headings) -> headings.forEach(heading -> names.add(table + " " + heading)));
    }
    return names.stream().map(name -> command.word() + ": " + name);
  }

  @Test
  void noneIsGoneAndNoneIsOfferedUnawares() throws IOException {
    Set<String> now = new TreeSet<>();
    new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("gridless")
            .stream()
            .filter(
                type ->
                    type.getPackageName().equals("gridless")
                        && Modifier.isPublic(type.reflect().getModifiers()))
            .flatMap(type -> api(type.reflect()))
            .forEach(now::add);
    ReferenceTest.commands().stream().flatMap(ReleasedNamesTest::command).forEach(now::add);
    List<String> released = Files.readAllLines(LIST);
    assertEquals(List.of(), released.stream().filter(name -> !now.contains(name)).toList(), "gone");
    released.forEach(now::remove);
    assertEquals(
        "", String.join("\n", now), "new; add them to " + LIST + " if they are to stay for good");
  }
}

package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.it.Project.BCPROV;
import static org.prsjca.it.Project.BC_FIPS;
import static org.prsjca.it.Project.BLST;
import static org.prsjca.it.Project.OLD_BCPROV;
import static org.prsjca.it.Project.OLD_BLST;
import static org.prsjca.it.Project.PROVIDER;

import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.prsjca.it.programs.UsesEverything;
import org.prsjca.provider.PrsProvider;

/** The library on a class path where the application has chosen the other jars. */
class OtherJarsIT {
  /** A member in a constant pool, as javap prints it: its class, name and descriptor. */
  private static final Pattern REFERENCE =
      Pattern.compile(
          "= \\w+ref .*// +((?:org/bouncycastle|supranational)/\\S+?)\\.\"?([^:\"]+)\"?:(\\S+)");

  @TempDir Path folder;

  static Stream<Arguments> classPaths() {
    return Stream.of(
        Arguments.of(List.of(OLD_BCPROV, BLST), "blst", "blst"),
        Arguments.of(List.of(OLD_BCPROV, BLST), "java", "java"),
        Arguments.of(List.of(BC_FIPS, BLST), "blst", "blst"),
        Arguments.of(List.of(BC_FIPS, BLST), "java", "java"),
        Arguments.of(List.of(BCPROV, OLD_BLST), "auto", "blst"),
        Arguments.of(List.of(BCPROV, OLD_BLST, BLST), "auto", "blst"),
        Arguments.of(List.of(BCPROV), "auto", "java"));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("classPaths")
  void everythingWorks(List<Path> jars, String choice, String engine) throws Exception {
    if (engine.equals("blst")) {
      Machine.assumeBlst();
    }
    Run run =
        Run.in(
            folder,
            Run.tool("java"),
            Run.NATIVE_ACCESS,
            Run.SHORT_LIVED,
            "-Dorg.prsjca.engine=" + choice,
            "-cp",
            Project.path(jars, PROVIDER, Project.PROGRAMS),
            UsesEverything.class.getName());
    assertThat(run.quietOutput().lines())
        .containsExactly(engine, UsesEverything.knownAnswer(new PrsProvider()));
  }

  static Stream<Path> bouncyCastles() {
    return Stream.of(OLD_BCPROV, BC_FIPS);
  }

  /** This covers the paths that no program takes. */
  @ParameterizedTest
  @MethodSource("bouncyCastles")
  void everyMemberThatTheLibraryUsesIsThere(Path bouncyCastle) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("-v", "-cp", PROVIDER.toString()));
    try (JarFile jar = new JarFile(PROVIDER.toFile())) {
      jar.stream()
          .map(entry -> entry.getName())
          .filter(name -> name.startsWith("org/") && name.endsWith(".class"))
          .forEach(name -> arguments.add(name.replace(".class", "")));
    }
    List<MatchResult> references =
        REFERENCE.matcher(Run.inProcess("javap", arguments)).results().toList();
    assertThat(references).anyMatch(reference -> reference.group(2).equals("fromByteArray"));

    URL[] jars = {bouncyCastle.toUri().toURL(), OLD_BLST.toUri().toURL()};
    try (var loader = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      for (MatchResult reference : references) {
        Class<?> owner = loader.loadClass(reference.group(1).replace('/', '.'));
        assertThat(membersOf(owner))
            .as(owner.getName())
            .contains(reference.group(2) + reference.group(3));
      }
    }
  }

  private static Stream<String> membersOf(Class<?> type) {
    return Stream.concat(
        Stream.of(type.getFields()).map(f -> f.getName() + f.getType().descriptorString()),
        Stream.<Executable[]>of(type.getConstructors(), type.getMethods())
            .flatMap(Stream::of)
            .map(OtherJarsIT::signatureOf));
  }

  private static String signatureOf(Executable member) {
    MethodType type = MethodType.methodType(void.class, member.getParameterTypes());
    return member instanceof Method method
        ? method.getName() + type.changeReturnType(method.getReturnType()).descriptorString()
        : "<init>" + type.descriptorString();
  }
}

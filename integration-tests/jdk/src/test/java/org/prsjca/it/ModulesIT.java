package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.prsjca.it.Project.BCPROV;
import static org.prsjca.it.Project.BLST;
import static org.prsjca.it.Project.LIBRARY;
import static org.prsjca.it.Project.PROVIDER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prsjca.it.programs.KnowsOnlyTheName;
import org.prsjca.it.programs.ReportsEngine;
import org.prsjca.it.programs.UsesEverything;
import org.prsjca.provider.PrsProvider;

/** An application whose module requires only org.prsjca, on the module path and linked. */
@Tag("slow")
class ModulesIT {
  private static final Path JAVA = Run.tool("java");
  private static final String EVERYTHING = "app/" + UsesEverything.class.getName();
  private static final String REPORT = "app/" + ReportsEngine.class.getName();

  @TempDir static Path folder;
  private static Path app;

  @BeforeAll
  static void compileWithoutTheBinding() throws IOException {
    Path everything = Project.sourceOf(UsesEverything.class);
    app =
        compile(
            "app",
            "module app { requires org.prsjca; }",
            List.of(PROVIDER, BCPROV),
            everything,
            everything.resolveSibling("Der.java"),
            Project.sourceOf(ReportsEngine.class),
            Project.sourceOf(KnowsOnlyTheName.class));
  }

  @Test
  void aBindingThatNoModuleRequiresIsFound() throws Exception {
    Machine.assumeBlst();
    assertWorks("blst", JAVA, "-p", Project.path(LIBRARY, app));
  }

  /** All of it as release 1.0.0 was used, but for the library's jar. */
  @Test
  void soIsTheOldBindingInAFolder() throws Exception {
    Machine.assumeBlst();
    Path lib = Files.createDirectory(folder.resolve("lib"));
    for (Path jar : List.of(PROVIDER, Project.OLD_BCPROV, Project.OLD_BLST)) {
      Files.copy(jar, lib.resolve(jar.getFileName()));
    }
    String modulePath = Project.path(List.of(Path.of("lib"), app));
    Run run =
        Run.in(folder, JAVA, "--enable-native-access=blst.java", "-p", modulePath, "-m", REPORT);
    assertThat(run.output().lines()).containsExactly("PRS true", "blst");
  }

  @Test
  void withoutABindingItUsesJava() throws Exception {
    String modulePath = Project.path(List.of(PROVIDER, BCPROV, app));
    assertThat(Run.in(folder, JAVA, "-p", modulePath, "-m", REPORT).quietOutput().lines())
        .containsExactly(
            "PRS true", "java: blst-java is neither on the class path nor on the module path");
  }

  @Test
  void deniedNativeAccessIsNamed() throws Exception {
    Machine.assumeBlst();
    assumeTrue(Runtime.version().feature() >= 24, "this JDK cannot deny it");
    List<Object> java =
        List.of(JAVA, "--illegal-native-access=deny", "-p", Project.path(LIBRARY, app));
    assertThat(Run.in(folder, java, "-m", REPORT).quietOutput())
        .contains("java: ", "denies it native access");
    List<String> allowed = List.of("--add-modules=blst.java", "--enable-native-access=blst.java");
    assertThat(Run.in(folder, java, allowed, "-m", REPORT).quietOutput()).endsWith("\nblst");
  }

  @Test
  void bcFipsWorksUnderTheModuleThatTheDocsGive() throws Exception {
    String declaration = Project.codeBlocks("docs/registration.md", "java").get(0);
    Path alias = compile("alias", declaration, List.of(Project.BC_FIPS));
    String modulePath = Project.path(List.of(PROVIDER, Project.BC_FIPS, BLST, alias, app));
    assertWorks(Machine.ENGINE, JAVA, "--add-modules=blst.java", "-p", modulePath);
  }

  @Test
  void aLinkedImageUsesJavaOrABindingOnItsClassPath() throws Exception {
    Path image = folder.resolve("image");
    Run.in(
            folder,
            Run.tool("jlink"),
            "--ignore-signing-information",
            List.of("-p", Project.path(List.of(PROVIDER, BCPROV, app))),
            List.of("--add-modules", "app", "--output", image))
        .output();
    Path java = image.resolve("bin/java");
    assertWorks("java", java);
    assertThat(Run.in(folder, java, Run.NATIVE_ACCESS, "-cp", BLST, "-m", REPORT).quietOutput())
        .startsWith("PRS true\n" + Machine.ENGINE);
  }

  private static void assertWorks(String engine, Object... java) throws Exception {
    assertThat(Run.in(folder, List.of(java), Run.SHORT_LIVED, "-m", EVERYTHING).output().lines())
        .containsExactly(engine, UsesEverything.knownAnswer(new PrsProvider()));
  }

  private static Path compile(String name, String module, List<Path> modulePath, Path... sources)
      throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path declaration = Files.writeString(classes.resolve("module-info.java"), module);
    Run.inProcess(
        "javac", "-p", Project.path(modulePath), "-d", classes, declaration, List.of(sources));
    return classes;
  }
}

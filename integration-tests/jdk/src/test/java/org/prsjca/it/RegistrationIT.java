package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.prsjca.it.Project.LIBRARY;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Security;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prsjca.it.programs.FindsByServiceLoader;
import org.prsjca.it.programs.KnowsOnlyTheName;
import org.prsjca.it.programs.RegistersThenSigns;
import org.prsjca.it.programs.ReportsEngine;
import org.prsjca.it.programs.UsesTwoLoaders;

@Tag("slow")
class RegistrationIT {
  private static final Path JAVA = Run.tool("java");
  private static final String OVERRIDE =
      "-Djava.security.properties=" + Project.template("prs.security");

  @TempDir Path folder;

  @Test
  void addProvider() throws Exception {
    assertThat(Run.in(folder, Run.program(ReportsEngine.class)).quietOutput().lines())
        .startsWith("PRS true")
        .anyMatch(line -> line.startsWith(Machine.ENGINE));
  }

  @Test
  void serviceLoaderOnTheClassPath() throws Exception {
    assertThat(Run.in(folder, Run.program(FindsByServiceLoader.class)).quietOutput())
        .isEqualTo(Machine.ENGINE + " in module null");
    try (JarFile jar = new JarFile(Project.PROVIDER.toFile())) {
      assertThat(jar.getInputStream(jar.getEntry("META-INF/services/java.security.Provider")))
          .hasBinaryContent(
              Files.readAllBytes(Project.template("services/java.security.Provider")));
    }
  }

  @Test
  void serviceLoaderOnTheModulePath() throws Exception {
    Path app = folder.resolve("app");
    assertThat(
            Run.inProcess(
                "javac",
                "-p",
                Project.path(LIBRARY),
                "-d",
                app,
                Project.template("module-info.java"),
                Project.sourceOf(FindsByServiceLoader.class)))
        .isEmpty();
    String main = "com.example.app/" + FindsByServiceLoader.class.getName();
    assertThat(
            Run.in(
                    folder,
                    JAVA,
                    "--enable-native-access=blst.java",
                    "-p",
                    Project.path(LIBRARY, app),
                    "-m",
                    main)
                .quietOutput())
        .isEqualTo(Machine.ENGINE + " in module org.prsjca");
  }

  @Test
  void aSecurityFileRegistersItForAnUnchangedProgram() throws Exception {
    assumeTrue(
        Security.getProperty("security.provider.13") == null, "this JDK needs another number");
    assertThat(Run.in(folder, Run.program(KnowsOnlyTheName.class)).err())
        .contains("NoSuchAlgorithmException");
    assertThat(Run.in(folder, Run.program(KnowsOnlyTheName.class, OVERRIDE)).quietOutput())
        .isEqualTo("PRS true");
    List<Object> onModulePath =
        List.of(
            "--add-modules=blst.java",
            "--enable-native-access=blst.java",
            "-p",
            Project.path(LIBRARY));
    assertThat(
            Run.in(
                    folder,
                    JAVA,
                    OVERRIDE,
                    onModulePath,
                    "-cp",
                    Project.PROGRAMS,
                    KnowsOnlyTheName.class.getName())
                .quietOutput())
        .isEqualTo("PRS true");
  }

  @Test
  void aThinJarWithTheManifestRunsWithoutAWarning() throws Exception {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    for (Path jar : LIBRARY) {
      Files.copy(jar, lib.resolve(jar.getFileName()));
    }
    Run.in(
            folder,
            Run.tool("jar"),
            "cfme",
            "app.jar",
            Project.template("MANIFEST.MF"),
            FindsByServiceLoader.class.getName(),
            "-C",
            Project.PROGRAMS,
            ".")
        .quietOutput();
    assertThat(Run.in(folder, JAVA, "-jar", "app.jar").quietOutput()).startsWith(Machine.ENGINE);
  }

  @Test
  void twoClassLoadersEachGetTheEngine() throws Exception {
    assertThat(
            Run.in(
                    folder,
                    JAVA,
                    Run.NATIVE_ACCESS,
                    "-cp",
                    Project.PROGRAMS,
                    UsesTwoLoaders.class.getName(),
                    LIBRARY)
                .quietOutput())
        .isEqualTo(Machine.ENGINE + " " + Machine.ENGINE + " true");
  }

  @Test
  void nothingIsLoadedBeforeItIsNeeded() throws Exception {
    Machine.assumeBlst();
    String[] stages =
        Run.in(folder, Run.program(RegistersThenSigns.class, "-Xlog:class+load"))
            .output()
            .split("STAGE", -1);
    assertThat(stages[0])
        .doesNotContain("org.prsjca.curve.blst", "org.prsjca.curve.java", "supranational");
    assertThat(stages[1])
        .contains("supranational")
        .doesNotContain("WatersParameters", "org.bouncycastle");
    assertThat(stages[2]).contains("WatersParameters");
  }
}

package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.minlog.Log;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objenesis.Objenesis;
import org.prsjca.it.programs.UsesKryo;

/** Keys go through Kryo from one JVM to another, which has the other engine. */
@Tag("slow")
class KryoIT {
  private static final String PROGRAM = UsesKryo.class.getName();

  @TempDir Path folder;

  @Test
  void toAJvmWithoutTheNativeLibrary() throws Exception {
    String sender = Project.path(withKryo(4, Project.LIBRARY), Project.PROGRAMS);
    String receiver =
        Project.path(withKryo(4, List.of(Project.PROVIDER, Project.BCPROV)), Project.PROGRAMS);
    assertThat(run("-cp", sender, PROGRAM, "write")).containsExactly(Machine.ENGINE);
    assertThat(run("-cp", receiver, PROGRAM, "read"))
        .containsExactly("java", "true", "true", "true", "true");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void theOtherWayAndOnTheModulePath(int version) throws Exception {
    List<Path> jars = withKryo(version, Project.LIBRARY);
    Path app = Files.createDirectory(folder.resolve("app"));
    String kryo = version == 4 ? "kryo.shaded" : "com.esotericsoftware.kryo";
    Path declaration =
        Files.writeString(
            app.resolve("module-info.java"),
            "module app { requires org.prsjca; requires java.sql; requires jdk.unsupported;"
                + (" requires " + kryo + "; }"));
    Run.inProcess(
        "javac",
        "-p",
        Project.path(jars),
        "-d",
        app,
        declaration,
        Project.sourceOf(UsesKryo.class));
    List<String> start = List.of("-p", Project.path(jars, app), "-m", "app/" + PROGRAM);
    assertThat(run("-Dorg.prsjca.engine=java", start, "write")).containsExactly("java");
    assertThat(run(start, "read")).containsExactly(Machine.ENGINE, "true", "true", "true", "true");
  }

  private static List<Path> withKryo(int version, List<Path> library) {
    List<Path> jars = new ArrayList<>(library);
    jars.addAll(version == 4 ? List.of(Project.jarOf(Kryo.class)) : Project.KRYO_5);
    jars.addAll(List.of(Project.jarOf(Log.class), Project.jarOf(Objenesis.class)));
    return jars;
  }

  private List<String> run(Object... arguments) throws Exception {
    return Run.in(
            folder,
            Run.tool("java"),
            Run.NATIVE_ACCESS,
            Run.SHORT_LIVED,
            List.of(arguments),
            "keys")
        .output()
        .lines()
        .toList();
  }
}

package org.prsjca.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.bouncycastle.asn1.ASN1Primitive;
import org.prsjca.provider.PrsProvider;
import supranational.blst.P1;

/** The program of docs/recipes/spark.md, submitted to two executors with a JVM each. */
final class Recipe {
  static final String JAVA_SERIALIZER = "org.apache.spark.serializer.JavaSerializer";
  static final String KRYO_SERIALIZER = "org.apache.spark.serializer.KryoSerializer";

  private static final String LOOPBACK = "127.0.0.1";
  private static final int PATIENCE_MINUTES = 10;
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final List<Path> LIBRARY =
      List.of(jarOf(PrsProvider.class), jarOf(P1.class), jarOf(ASN1Primitive.class));

  private final Path home;
  private final Path job;

  /** Compiles the program, and lays out a Spark installation that does not have the library. */
  Recipe(Path home) throws IOException {
    this.home = home;
    this.job = home.resolve("job.jar");
    Path page = Path.of(System.getProperty("prs.root"), "docs/recipes/spark.md");
    Matcher code = Pattern.compile("(?ms)^```java\n(.*?)^```$").matcher(Files.readString(page));
    assertThat(code.find()).isTrue();
    Path source = Files.writeString(home.resolve("TranslateTable.java"), code.group(1));
    Path classes = home.resolve("classes");
    runTool("javac", "-proc:none", "-cp", CLASS_PATH, "-d", classes, source);
    runTool("jar", "cf", job, "-C", classes, ".");

    Path jars = Files.createDirectory(home.resolve("jars"));
    for (Path jar : Stream.of(CLASS_PATH.split(File.pathSeparator)).map(Path::of).toList()) {
      if (Files.isRegularFile(jar) && !LIBRARY.contains(jar)) {
        Files.copy(jar, jars.resolve(jar.getFileName()));
      }
    }
  }

  /** The options are those of the driver's JVM and of the executors'. */
  void submit(String serializer, List<String> driver, List<String> executors, List<Path> arguments)
      throws IOException, InterruptedException {
    Path temporary = Files.createDirectories(home.resolve("tmp"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(driver);
    command.addAll(List.of("-Djava.io.tmpdir=" + temporary, "-cp", home + "/jars/*"));
    command.add("org.apache.spark.deploy.SparkSubmit");
    command.addAll(List.of("--master", "local-cluster[2,1,1024]", "--class", "TranslateTable"));
    command.addAll(List.of("--jars", LIBRARY.stream().map(Path::toString).collect(joining(","))));
    Map.of(
            "spark.serializer",
            serializer,
            "spark.executor.extraJavaOptions",
            String.join(" ", executors),
            "spark.scheduler.minRegisteredResourcesRatio",
            "1",
            "spark.task.maxFailures",
            "1",
            "spark.driver.host",
            LOOPBACK,
            "spark.ui.enabled",
            "false")
        .forEach((name, value) -> command.addAll(List.of("--conf", name + "=" + value)));
    command.add(job.toString());
    arguments.forEach(argument -> command.add(argument.toString()));
    run(command);
  }

  private void run(List<String> command) throws IOException, InterruptedException {
    Path log = home.resolve("driver.log");
    var builder = new ProcessBuilder(command).directory(home.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                LOOPBACK));
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean succeeded =
          process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) && process.exitValue() == 0;
      assertThat(succeeded)
          .as("the job's success, after%n%s", new String(Files.readAllBytes(log), UTF_8))
          .isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static void runTool(String name, Object... arguments) {
    var output = new StringWriter();
    var writer = new PrintWriter(output, /* autoFlush= */ true);
    String[] strings = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int exitCode = ToolProvider.findFirst(name).orElseThrow().run(writer, writer, strings);
    assertThat(exitCode).as("exit code of %s, after%n%s", name, output).isZero();
  }

  private static Path jarOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}

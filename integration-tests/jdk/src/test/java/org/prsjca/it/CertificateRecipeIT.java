package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the certificate recipe as it is printed. */
@Tag("slow")
class CertificateRecipeIT {
  private static final String PAGE = "docs/recipes/certificates.md";

  private static final String TOOLS =
      """
      JARS=$1
      java() { "$JAVA_HOME/bin/java" %1$s "$@"; }
      keytool() { "$JAVA_HOME/bin/keytool" -J%1$s "$@"; }
      prs() { java -jar "$0" "$@"; }
      """
          .formatted(Run.SHORT_LIVED);

  @Test
  void fromTwoKeytoolAuthoritiesToARequest(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("Https.java"), Project.codeBlocks(PAGE, "java").get(0));
    Files.copy(Project.template("prs-tls.security"), folder.resolve("prs-tls.security"));
    String script = TOOLS + Project.codeBlocks(PAGE, "sh").get(0);
    Run run = Run.in(folder, "sh", "-ec", script, Project.COMMAND, Project.path(Project.LIBRARY));
    assertThat(run.output().lines()).last().isEqualTo("204");
  }
}

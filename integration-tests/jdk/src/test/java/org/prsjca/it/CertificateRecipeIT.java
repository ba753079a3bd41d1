package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prsjca.provider.PrsKeys;

/** Runs the certificate recipe, and the page that goes on from it, as they are printed. */
@Tag("slow")
class CertificateRecipeIT {
  private static final String RECIPE = "docs/recipes/certificates.md";
  private static final String REVOKED = "refused: Certificate has been revoked";
  private static final String TOOLS =
      """
      JARS=$1
      export PRS_PASSPHRASE=changeit
      java() { "$JAVA_HOME/bin/java" %1$s "$@"; }
      keytool() { "$JAVA_HOME/bin/keytool" -J%1$s "$@"; }
      prs() { java -jar "$0" "$@"; }
      """
          .formatted(Run.SHORT_LIVED);

  @TempDir static Path folder;
  private static String printedByRecipe;

  @BeforeAll
  static void runTheRecipe() throws Exception {
    Files.writeString(folder.resolve("Https.java"), Project.codeBlocks(RECIPE, "java").get(0));
    Files.copy(Project.template("prs-tls.security"), folder.resolve("prs-tls.security"));
    printedByRecipe = run(String.join("", Project.codeBlocks(RECIPE, "sh")));
  }

  @Test
  void aRequestPassesUntilTheDelegationIsRevoked() {
    assertThat(printedByRecipe.lines()).endsWith("204", REVOKED);
  }

  @Test
  void eachStepOfOperatingADelegationHasItsEffect() throws Exception {
    List<String> steps = Project.codeBlocks("docs/operating.md", "sh");
    assertThat(steps).hasSize(5);
    run(steps.get(0));
    requireTrustedForTokens("K1.pub");
    assertThat(request("chain1.pem", "a1.rekey")).isEqualTo("204");
    run(steps.get(1));
    requireTrustedForTokens("K2.pub");
    assertThat(request("chain2.pem", "a2.rekey")).isEqualTo("204");
    run(steps.get(2));
    requireTrustedForTokens();
    assertThat(request("chain2.pem", "a2.rekey")).isEqualTo(REVOKED);
    run(steps.get(3));
    assertThat(request("chain3.pem", "A")).isEqualTo("204");
    run(steps.get(4));
    requireTrustedForTokens("K4.pub");
    assertThat(request("chain3.pem", "A")).isEqualTo(REVOKED);
  }

  private static void requireTrustedForTokens(String... keys) throws Exception {
    String set = Files.readString(folder.resolve("keys.json"));
    assertThat(set.split("\"kid\"", -1)).hasSize(keys.length + 1);
    for (String key : keys) {
      assertThat(set).contains(PrsKeys.fingerprint(PrsKeys.readPublicKey(folder.resolve(key))));
    }
  }

  /**
   * The recipe's request, with this chain, and A's CRL converted by this re-key or these shares.
   */
  private static String request(String chain, String proxy) throws Exception {
    String convert =
        proxy.endsWith(".rekey")
            ? "prs convert -f --rekey %s by-a.crl -o a.crl"
            : """
              for i in 1 2; do prs convert -f --rekey %1$s-$i.share by-a.crl -o crl$i.partial; done
              prs combine -f --quorum %1$s.quorum --x509 by-a.crl crl?.partial -o a.crl""";
    return run(
        """
        %s
        cat %s root.pem | keytool -keystore server.p12 -storepass changeit -importcert -noprompt \\
          -providerpath "$JARS" -providerclass org.prsjca.provider.PrsProvider
        java -cp "$JARS" -Djava.security.properties=prs-tls.security Https.java root.crl a.crl
        """
            .formatted(convert.formatted(proxy), chain));
  }

  private static String run(String script) throws Exception {
    return Run.in(
            folder, "sh", "-ec", TOOLS + script, Project.COMMAND, Project.path(Project.LIBRARY))
        .output();
  }
}

package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.provider.PrsProvider;

@Tag("slow")
class KeytoolIT {
  private static final String PASSWORD = "password";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"PRS-BLS", "PRS-Waters"})
  void anAuthorityIssuesACertificateAndTheCommandConvertsIt(String scheme) throws Exception {
    List<String> algorithm = List.of("-sigalg", scheme + "-L3");
    keytool(
        "-genkeypair",
        "-alias",
        "ca",
        "-dname",
        "CN=A",
        "-keyalg",
        scheme,
        algorithm,
        "-ext",
        "bc:c");
    keytool(
        "-genkeypair", "-alias", "leaf", "-dname", "CN=Leaf", "-keyalg", scheme, "-sigalg", scheme);
    keytool("-certreq", "-alias", "leaf", "-file", "leaf.csr", "-sigalg", scheme);
    keytool(
        "-gencert",
        "-alias",
        "ca",
        "-infile",
        "leaf.csr",
        "-outfile",
        "leaf.pem",
        "-rfc",
        algorithm);
    keytool("-importcert", "-alias", "leaf", "-file", "leaf.pem");
    assertThat(keytool("-list", "-v", "-alias", "leaf"))
        .contains("Certificate chain length: 2", "Issuer: CN=A")
        .containsIgnoringCase("Signature algorithm name: " + scheme + "-L3");

    keytool("-exportcert", "-alias", "ca", "-file", "a.der");
    prs("keygen", "--scheme", scheme.substring("PRS-".length()), "b");
    prs("rekey", "--from", "a.der", "--to", "b.key", "-o", "a-b.rekey");
    assertThat(run("convert", "--rekey", "a-b.rekey", "leaf.pem", "-o", "by-b.pem").err())
        .isEqualToIgnoringNewLines("prs: leaf.pem: converted the certificate of CN=Leaf");
    assertThat(keytool("-printcert", "-file", "by-b.pem"))
        .contains("Owner: CN=Leaf", "Issuer: CN=A");
    assertThat(prs("inspect", "by-b.pem")).containsPattern("level: +2");

    assumeTrue(
        System.getenv("CI") != null || Run.works(folder, "openssl", "version"), "no openssl");
    for (String file : List.of("b.key", "b.pub", "a-b.rekey", "by-b.pem")) {
      assertThat(Run.in(folder, "openssl", "asn1parse", "-in", file).quietOutput())
          .contains(":2.25.209719138548388530575825798281547653336.");
    }
  }

  private String keytool(Object... arguments) throws Exception {
    return Run.in(
            folder,
            List.of(
                Run.tool("keytool"),
                "-J-Duser.language=en",
                "-J" + Run.SHORT_LIVED,
                "-J" + Run.NATIVE_ACCESS),
            List.of(arguments),
            List.of("-keystore", "store.p12", "-storepass", PASSWORD),
            List.of(
                "-providerpath",
                Project.path(Project.LIBRARY),
                "-providerclass",
                PrsProvider.class.getName()))
        .output();
  }

  private String prs(String... arguments) throws Exception {
    return run(arguments).quietOutput();
  }

  private Run run(String... arguments) throws Exception {
    return Run.in(
        folder, Run.tool("java"), Run.SHORT_LIVED, "-jar", Project.COMMAND, List.of(arguments));
  }
}

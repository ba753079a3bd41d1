package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.it.Project.jarOf;

import com.nimbusds.jwt.SignedJWT;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.operator.ContentSigner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A program written against a release keeps working. To renew the baselines at a release, run this
 * test, and in each artifact's folder copy {@code target/api.txt} over {@code released-api.txt}.
 */
class ReleasedApiIT {
  private static final String SAMPLE =
      """
      package p;
      public abstract class A implements Cloneable {
        public static final int LIMIT = 1;
        protected A() {}
        public java.util.List<String> get(int i) throws Exception { return null; }
        protected abstract void run();
        public interface Key { int size(); }
        private void hidden() {}
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "provider,      org.prsjca.ReSigner",
    "adapters/pkix, org.prsjca.pkix.CMSTranslator",
    "adapters/jose, org.prsjca.jose.JWTTranslator"
  })
  void nothingReleasedHasGoneOrChanged(String artifact, Class<?> member) throws Exception {
    Set<String> current =
        Api.of(
            jarOf(member),
            Project.PROVIDER,
            Project.BCPROV,
            jarOf(ContentInfo.class),
            jarOf(ContentSigner.class),
            jarOf(SignedJWT.class));
    Path home = Project.ROOT.resolve(artifact);
    Files.write(home.resolve("target/api.txt"), current);
    List<String> released = Files.readAllLines(home.resolve("released-api.txt"));
    assertThat(released).isNotEmpty();
    assertThat(Api.breaks(released, current)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          get(                     | fetch(                                | get(int)
          int i                    | long i                                | get(int)
          <String>                 | <Object>                              | get(int)
          throws Exception         | ''                                    | get(int)
          public java              | protected java                        | get(int)
          public java              | public final java                     | get(int)
          public java              | public static java                    | get(int)
          = 1                      | = 2                                   | LIMIT = 1
          protected A()            | A()                                   | p.A()
          implements Cloneable     | ''                                    | is a java.lang.Cloneable
          public interface         | interface                             | p.A$Key
          interface Key { | sealed interface Key { record R(int size) implements Key {} | p.A$Key
          private void hidden() {} | protected abstract void more();       | implement more()
          private void hidden() {} | abstract void more();                 | implement more()
          private void hidden() {} | public abstract String toString();    | implement toString()
          int size();              | int size(); int more();               | implement more()
          interface Key            | interface Key extends Runnable        | implement run()
          Cloneable                | Cloneable, AutoCloseable              | implement close()
          """)
  void aBreakIsCaught(String before, String after, String named) throws Exception {
    assertThat(breaksOf(before, after)).anyMatch(line -> line.contains(named));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          private void hidden() {} | ''
          private void hidden() {} | public void get() {} public A(int i) {} public int count;
          private void hidden() {} | public interface Share extends Key { int index(); }
          int size();              | int size(); default int more() { return 0; }
          Cloneable                | Cloneable, java.io.Serializable
          public java              | public synchronized java
          """)
  void anAdditionPasses(String before, String after) throws Exception {
    assertThat(breaksOf(before, after)).isEmpty();
  }

  @Test
  void aPackageThatIsNoLongerExportedIsCaught() throws Exception {
    assertThat(Api.breaks(apiOf("exports p;", SAMPLE), apiOf("", SAMPLE))).isNotEmpty();
  }

  private List<String> breaksOf(String before, String after) throws Exception {
    assertThat(SAMPLE).containsOnlyOnce(before);
    return Api.breaks(
        apiOf("exports p;", SAMPLE), apiOf("exports p;", SAMPLE.replace(before, after)));
  }

  private Set<String> apiOf(String exports, String source) throws Exception {
    Path module = Files.createTempDirectory(folder, "module");
    Run.inProcess(
        "javac",
        List.of("-proc:none", "-cp", module, "-d", module),
        Files.writeString(module.resolve("module-info.java"), "module m { " + exports + " }"),
        Files.writeString(module.resolve("A.java"), source));
    return Api.of(module);
  }
}

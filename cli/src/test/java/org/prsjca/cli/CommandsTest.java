package org.prsjca.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.cli.terminal.Printable;
import org.prsjca.cli.text.PemText;

class CommandsTest {
  private Shell shell;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bls", "WATERS"})
  void aSignatureIsTranslatedAndVerified(String scheme) throws IOException {
    shell.withCast(scheme);
    assertThat(shell.run("verify --pub alice.pub doc.txt").ok().out()).contains("valid, level 1");
    shell.run("resign --rekey ab.rekey doc.txt -o bob.sig").ok();
    shell.run("verify --pub bob.pub --max-level 2 doc.txt --signature bob.sig").ok();

    shell
        .run("verify --pub bob.pub doc.txt --signature bob.sig")
        .fails(1, "is valid but", "--max-level 2");
    shell.run("verify --pub alice.pub doc.txt --signature bob.sig").fails(1, "not valid");
    shell
        .run("resign --rekey ab.rekey doc.txt --signature bob.sig -o again.sig")
        .fails(1, "not valid");
    assertThat(shell.path("again.sig")).doesNotExist();

    shell.write("doc.txt", "text\n");
    shell.run("verify --pub alice.pub doc.txt").fails(1, "not valid");
  }

  @Test
  void largeFilesAndHighLevelsAreStreamed() throws IOException {
    shell.withCast("bls").write("big.bin", new byte[3 << 20]);
    shell.run("sign --key alice.key big.bin").ok();
    shell.run("sign --key alice.key --level 64 --force doc.txt").ok();
    assertThat(shell.run("verify --pub alice.pub --max-level 64 big.bin doc.txt").ok().out())
        .contains("level 1", "level 64");
    shell.run("resign --rekey ab.rekey doc.txt -o x.sig").fails(1, "no level left");
    shell.run("verify --pub bob.pub big.bin").fails(1, "not valid");
  }

  @Test
  void oneBadFileDoesNotStopTheRest() throws IOException {
    shell.withCast("bls");
    List<String> names = IntStream.range(0, 40).mapToObj(i -> "f" + i + ".txt").toList();
    for (String name : names) {
      shell.write(name, name);
    }
    String all = String.join(" ", names);
    shell.run("sign --key alice.key missing.txt " + all).fails(2, "missing.txt", "no such file");
    shell.write("f7.txt", "changed");
    shell.run("resign --rekey ab.rekey --out-dir out " + all).fails(1, "f7.txt");
    assertThat(shell.path("out").toFile().list()).hasSize(39).contains("f39.txt.sig");

    Files.delete(shell.path("f20.txt.sig"));
    Shell.Result result = shell.run("verify --json --pub alice.pub " + all);
    assertThat(result.exitCode()).isEqualTo(2);
    JsonArray report = JsonParser.parseString(result.out()).getAsJsonArray();
    assertThat(report).hasSize(40);
    for (int i = 0; i < 40; i++) {
      JsonObject entry = report.get(i).getAsJsonObject();
      assertThat(entry.get("file").getAsString()).endsWith(names.get(i));
      assertThat(entry.get("accepted").getAsBoolean()).isEqualTo(i != 7 && i != 20);
    }
  }

  @Test
  void aStarThatAlsoListsTheSignaturesWorks() throws IOException {
    shell.withCast("bls").run("sign --key bob.key --force doc.txt doc.txt.sig").ok();
    assertThat(shell.run("verify --pub bob.pub doc.txt doc.txt.sig").ok().out()).hasLineCount(1);
    assertThat(shell.path("doc.txt.sig.sig")).doesNotExist();
  }

  @Test
  void inspectListsABundleWithOtherAlgorithms() throws Exception {
    byte[] ec = KeyPairGenerator.getInstance("EC").generateKeyPair().getPrivate().getEncoded();
    shell
        .withCast("bls")
        .write(
            "both.pem",
            shell.text("bob.pub") + new String(PemText.encode("PRIVATE KEY", ec), US_ASCII));
    assertThat(inspect("both.pem").getAsJsonArray("items").toString())
        .contains("PRS-BLS", "1.2.840.10045.2.1");
  }

  @Test
  void aDashIsAStandardStream() throws IOException {
    shell.withCast("bls").stdin = shell.bytes("doc.txt");
    assertThat(shell.run("sign --key alice.key -").ok().stdout())
        .isEqualTo(shell.bytes("doc.txt.sig"));
    shell.run("verify --pub alice.pub - --signature doc.txt.sig").ok();
    shell.run("verify --pub alice.pub -").fails(2, "--signature");

    shell.stdin = shell.run("resign --rekey ab.rekey doc.txt -o -").ok().stdout();
    shell.run("verify --pub bob.pub --max-level 2 doc.txt --signature -").ok();
    shell.run("verify --pub bob.pub - --signature -").fails(2, "only once");

    shell.onTerminal = true;
    assertThat(shell.run("sign --key alice.key doc.txt -o -").ok().out())
        .startsWith("-----BEGIN PRS SIGNATURE");
  }

  @Test
  void inspectNamesEachKindAndPrintsNoSecret() throws IOException {
    shell.withCast("waters");
    String fingerprint = inspect("bob.pub").get("fingerprint").getAsString();
    assertThat(inspect("bob.key").toString())
        .isEqualTo(
            "{\"kind\":\"private key\",\"scheme\":\"PRS-Waters\",\"fingerprint\":\""
                + fingerprint
                + "\"}");
    assertThat(inspect("ab.rekey").keySet()).containsExactly("kind", "scheme", "from", "to");
    assertThat(inspect("ab.rekey").get("to").getAsString()).isEqualTo(fingerprint);
    assertThat(inspect("doc.txt.sig").toString())
        .isEqualTo("{\"kind\":\"signature\",\"scheme\":\"PRS-Waters\",\"level\":1}");
    shell.run("inspect doc.txt").fails(2, "no key, signature");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "no name has a control character there")
  void controlCharactersInNamesDoNotReachTheTerminal() throws IOException {
    String name = "a\033[2J\n.txt";
    shell.withCast("bls").write(name, "x");
    shell.run("verify --pub alice.pub " + name).fails(2, "a\\u001b[2J\\u000a.txt");
    shell.run("sign --key alice.key " + name).ok();
    assertThat(shell.run("verify --pub alice.pub " + name).ok().out())
        .hasLineCount(1)
        .doesNotContain("\033");
    String json = shell.run("verify --json --pub alice.pub " + name).ok().out();
    assertThat(
            JsonParser.parseString(json)
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject()
                .get("file")
                .getAsString())
        .endsWith(name);
    assertThat(Printable.of("\u009b\u202e\u007f\u00e9")).isEqualTo("\\u009b\\u202e\\u007f\u00e9");
  }

  @ParameterizedTest
  @CsvSource({
    "sing,                                       unknown command sing",
    "sign doc.txt,                               --key",
    "sign --key alice.key --level 65 doc.txt,    1 to 64",
    "sign --key alice.key --level two doc.txt,   --level",
    "sign --key alice.key a.txt b.txt -o c.sig,  one FILE",
    "resign --rekey ab.rekey doc.txt,            --out-dir",
    "keygen --scheme rsa alice,                  --scheme",
    "verify --pub alice.pub --max-level 0 a.txt, 1 to 64"
  })
  void aUsageErrorIsOneLine(String line, String phrase) {
    shell.run(line).fails(2, phrase);
  }

  @Test
  void withNoArgumentsItPrintsTheUsage() {
    Shell.Result bare = shell.run("");
    assertThat(bare.out()).isEqualTo(shell.run("--help").ok().out());
    assertThat(bare.exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "verify --pub alice.pub doc.txt,        --max-level 12",
    "verify --json --pub alice.pub doc.txt, --max-level 12",
    "inspect both.pem extra.txt,            index 2",
    "verify --pub both.pem doc.txt,         2 different",
    "demo,                                  384 bytes"
  })
  void numbersAreAsciiInEveryLocale(String line, String phrase) throws IOException {
    shell.withCast("bls").run("sign --key alice.key --level 12 --force doc.txt").ok();
    shell.write("both.pem", shell.text("alice.pub") + shell.text("bob.pub"));
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    Shell.Result result = shell.run(line);
    assertThat(result.out() + result.err()).contains(phrase);
  }

  @Test
  void helpVersionAndCompletion() {
    for (String command :
        List.of(
            "",
            "keygen",
            "rekey",
            "sign",
            "resign",
            "verify",
            "convert",
            "cross-sign",
            "anchor",
            "jwks",
            "inspect",
            "pubkey",
            "passphrase",
            "export",
            "combine",
            "demo")) {
      assertThat(shell.run(command + " --help").ok().out())
          .contains("Usage: prs " + command, "Example");
    }
    assertThat(shell.run("rekey --help").ok().out()).contains("must be generated independently");
    assertThat(shell.run("--version").ok().out()).matches("(?s)prs [0-9.]+, engine (blst|java).*");
    assertThat(shell.run("completion").ok().out()).contains("complete -F", "--max-level");
  }

  @Test
  void theDemoShowsEachHopAndEachRefusal() throws IOException {
    shell.write("empty.txt", "");
    for (String line : List.of("demo", "demo empty.txt", "demo -")) {
      String out = shell.run(line).ok().out();
      assertThat(out).containsPattern("level 3 +384 bytes").containsPattern("level 3 +480 bytes");
      assertThat(out.lines().filter(row -> row.endsWith("refused"))).hasSize(10);
      assertThat(out).containsPattern("two of three.* level 2 +240 bytes");
    }
    shell.run("demo missing.txt").fails(2, "no such file");
  }

  private JsonObject inspect(String name) {
    return JsonParser.parseString(shell.run("inspect --json " + name).ok().out()).getAsJsonObject();
  }
}

package org.prsjca.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options -r, --files-from and -0. */
class FoldersAndListsTest {
  private static final List<String> TREE =
      List.of("v1.0/.hidden", "v1.0/a b.txt", "v1.0/lib/deep/x.txt", "v1.0/x.txt");

  private Shell shell;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    shell = new Shell(folder).withCast("bls");
    for (String name : TREE) {
      shell.write(name, name);
    }
  }

  @Test
  void aWalkPassesOverSignaturesAndFollowsNoLink() throws IOException {
    shell.write("elsewhere/y.txt", "y");
    shell.link("v1.0/away", "elsewhere");
    shell.link("v1.0/loop", "v1.0");
    shell.link("v1.0/note.txt", "doc.txt");
    shell.run("sign --key alice.key v1.0").fails(2, "is a folder", "-r");
    assertThat(shell.run("sign --key alice.key -r v1.0").ok().err())
        .contains("passed over links or special files: v1.0/away and 2 more");
    shell.run("sign --key alice.key -r v1.0 --force").ok();
    assertThat(signaturesIn("v1.0")).isEqualTo(signaturesOf(""));
    assertThat(signaturesIn("elsewhere")).isEmpty();
    assertThat(accepted("-r v1.0")).isEqualTo(TREE);
  }

  @Test
  void aChangedTreeDoesNotPassInSilence() throws IOException {
    shell.run("sign --key alice.key -r v1.0").ok();
    shell.write("v1.0/x.txt", "changed");
    shell.run("verify --pub alice.pub -r v1.0").fails(1, "v1.0/x.txt: the signature is not valid");
    Files.delete(shell.path("v1.0/x.txt"));
    shell.run("verify --pub alice.pub -r v1.0").fails(1, "v1.0/x.txt: the signed file is gone");
    Files.delete(shell.path("v1.0/x.txt.sig"));
    shell.write("v1.0/doc.txt", shell.bytes("doc.txt"));
    shell.run("verify --pub alice.pub -r v1.0").fails(2, "doc.txt.sig does not exist");
    shell.link("v1.0/doc.txt.sig", "doc.txt.sig");
    assertThat(shell.run("verify --pub alice.pub -r v1.0").err()).contains("follows no link");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "link", "broken link", "folder"})
  void aSignatureWithoutItsRegularFileIsNotAccepted(String inItsPlace) throws IOException {
    shell.run("sign --key alice.key -r v1.0").ok();
    Path file = shell.path("v1.0/x.txt");
    Files.delete(file);
    switch (inItsPlace) {
      case "link" -> shell.link("v1.0/x.txt", "doc.txt");
      case "broken link" -> shell.link("v1.0/x.txt", "lost.txt");
      case "folder" -> Files.createDirectory(file);
      default -> {}
    }
    Shell.Result result = shell.run("verify --pub alice.pub --json -r v1.0");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(JsonParser.parseString(result.out()).getAsJsonArray())
        .map(JsonElement::getAsJsonObject)
        .hasSize(TREE.size())
        .filteredOn(entry -> !entry.get("accepted").getAsBoolean())
        .map(entry -> entry.get("file").getAsString())
        .containsExactly(file.toString());

    assertThat(shell.run("resign --rekey ab.rekey -r v1.0 --out-dir out").exitCode()).isEqualTo(1);
    assertThat(signaturesIn("out")).hasSize(TREE.size() - 1);
    assertThat(shell.run("sign --key alice.key -r v1.0 --force").ok().err())
        .contains("without their files: v1.0/x.txt.sig");
  }

  @Test
  void aListOfRegularFilesDoesNotHideALinkInAFilesPlace() throws IOException {
    shell.link("link.txt", "doc.txt");
    shell.write("link.txt.sig", shell.bytes("doc.txt.sig"));
    shell.write("all.txt", shell.path("link.txt.sig") + "\n" + shell.path("link.txt"));
    assertThat(accepted("--files-from all.txt")).containsExactly("link.txt");

    shell.run("sign --key alice.key v1.0/x.txt -o link.txt.sig --force").ok();
    shell.write("regular.txt", shell.path("doc.txt") + "\n" + shell.path("link.txt.sig"));
    shell.run("verify --pub alice.pub --files-from regular.txt").fails(1, "link.txt: the sig");
  }

  @Test
  void noDraftIsTakenForInput() throws IOException {
    String draft = "v1.0/.prs-" + UUID.randomUUID() + "-7.tmp";
    shell.write(draft, "half a signature");
    shell.write("list.txt", list("\n") + shell.path(draft));
    for (String files : List.of("-r v1.0", "--files-from list.txt", "v1.0/x.txt " + draft)) {
      assertThat(shell.run("sign --key alice.key --force " + files).ok().err())
          .hasLineCount(1)
          .contains("passed over drafts", draft);
    }
    assertThat(signaturesIn("v1.0")).isEqualTo(signaturesOf(""));
    assertThat(accepted("-r v1.0")).isEqualTo(TREE);
  }

  @Test
  void aFolderThatIsTooDeepStopsNoOther() throws IOException {
    shell.write("v1.0/" + "d/".repeat(200) + "x.txt", "deep");
    shell.run("sign --key alice.key -r v1.0").fails(2, "over 200 folders deep");
    assertThat(signaturesIn("v1.0")).isEqualTo(signaturesOf(""));
  }

  @Test
  void nothingIsNoSuccess() throws IOException {
    Files.createDirectory(shell.path("empty.d"));
    shell.run("verify --pub alice.pub -r empty.d").fails(2, "no files");
    shell.run("verify --pub alice.pub --files-from -").fails(2, "no files");
    shell.run("verify --pub alice.pub --files-from lost.txt").fails(2, "cannot read lost.txt");
    shell.run("verify --pub alice.pub").fails(2, "FILE");
    shell.run("verify --pub alice.pub -0 doc.txt").fails(2, "--files-from");
    shell.run("verify --pub alice.pub -r v1.0 -s doc.txt.sig").fails(2, "one FILE");
    shell.run("sign --key alice.key --files-from - -o x.sig").fails(2, "one FILE");
    shell.run("resign --rekey ab.rekey -r v1.0 -o x.sig").fails(2, "one FILE");
    shell
        .runExactly("verify", "--pub", shell.path("alice.pub").toString(), "-r", "")
        .fails(2, "does not exist");
  }

  @Test
  void theTreeKeepsItsShapeUnderOutDir() throws IOException {
    shell.run("sign --key alice.key -r v1.0").ok();
    shell.run("resign --rekey ab.rekey -r v1.0 doc.txt --out-dir out").ok();
    assertThat(signaturesIn("out/v1.0")).isEqualTo(signaturesOf("out/"));
    shell.run("verify --pub bob.pub --max-level 2 doc.txt -s out/doc.txt.sig").ok();
    shell
        .run(
            "verify --pub bob.pub --max-level 2 v1.0/lib/deep/x.txt -s out/v1.0/lib/deep/x.txt.sig")
        .ok();

    shell.write("list.txt", list("\n"));
    shell.run("resign --rekey ab.rekey --files-from list.txt --out-dir by.list").ok();
    assertThat(signaturesIn("by.list"))
        .zipSatisfy(TREE, (s, name) -> assertThat(s).endsWith("/" + name + ".sig"));

    assertThat(shell.run("resign --rekey ab.rekey -r v1.0 --out-dir v1.0/..").err().lines())
        .hasSize(TREE.size())
        .allMatch(line -> line.contains("is the original"));
    shell.run("resign --rekey ab.rekey -r v1.0 --out-dir v1.0/by.bob").ok();
    assertThat(signaturesIn("v1.0/by.bob")).isEqualTo(signaturesOf("v1.0/by.bob/"));
  }

  @Test
  void noSignatureLandsOnAnotherOrOutsideOutDir() throws IOException {
    shell.write("other/v1.0/x.txt", "other");
    shell.run("sign --key alice.key -r v1.0 other/v1.0").ok();
    shell
        .run("resign --rekey ab.rekey -r v1.0 other/v1.0 --out-dir out --force")
        .fails(2, "other/v1.0/x.txt is skipped");
    shell.run("verify --pub bob.pub --max-level 2 v1.0/x.txt -s out/v1.0/x.txt.sig").ok();

    Files.createDirectories(shell.path("linked.d/v1.0"));
    shell.link("linked.d/v1.0/lib", "other");
    shell.run("resign --rekey ab.rekey -r v1.0 --out-dir linked.d").fails(2, "lib is a link");
    assertThat(shell.path("other/deep")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aListIsReadAsPeopleSaveIt(String encoding) throws IOException {
    shell.run("sign --key alice.key -r v1.0").ok();
    for (String lineEnd : List.of("\n", "\r\n", "\r", "\n\n")) {
      shell.write("list.txt", ("\uFEFF" + list(lineEnd)).getBytes(encoding));
      assertThat(accepted("--files-from list.txt")).isEqualTo(TREE);
    }
    if (!encoding.contains("32")) {
      shell.stdin = list("\n").strip().getBytes(encoding);
      assertThat(accepted("--files-from -")).isEqualTo(TREE);
    }
  }

  @Test
  void spacesAndQuotesAroundANameCountOnlyIfTheFileHasThem() throws IOException {
    Path doc = shell.path("doc.txt");
    shell.write("list.txt", " \t\n  " + doc + " \n\"" + doc + "\"\n");
    assertThat(accepted("--files-from list.txt")).containsExactly("doc.txt", "doc.txt");
    assumeFalse(OS.WINDOWS.isCurrentOs(), "no name ends in a space there");
    shell.stdin = (doc + " \0").getBytes(UTF_8);
    shell.run("verify --pub alice.pub --files-from - -0").fails(2, "cannot read doc.txt :");
    shell.write("doc.txt ", "another");
    shell.write("list.txt", doc + " \n");
    shell.run("verify --pub alice.pub --files-from list.txt").fails(2, "doc.txt .sig does not");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "no name has a line break there")
  void aListMayBeWhatFindPrints() throws IOException {
    shell.write("two\nlines", "text");
    shell.stdin =
        (list("\0") + shell.path("two\nlines") + "\0" + shell.path("doc.txt.sig")).getBytes(UTF_8);
    shell.run("sign --key alice.key --files-from -").fails(2, "pass -0");
    shell.run("sign --key alice.key --files-from - -0").ok();
    assertThat(shell.path("two\nlines.sig")).exists();
    assertThat(shell.path("doc.txt.sig.sig")).doesNotExist();
    assertThat(accepted("doc.txt --files-from - -0"))
        .hasSize(TREE.size() + 2)
        .startsWith("doc.txt");
    shell.stdin = shell.path("v1.0").toString().getBytes(UTF_8);
    assertThat(accepted("-r --files-from -")).isEqualTo(TREE);
  }

  @Test
  void aBadEntryIsNamedAndStopsNoOther() throws IOException {
    shell.stdin = (shell.path("lost.txt") + "\n" + list("\n")).getBytes(UTF_8);
    shell.run("sign --key alice.key --files-from -").fails(2, "cannot read lost.txt");
    assertThat(signaturesIn("v1.0")).isEqualTo(signaturesOf(""));
    shell.stdin = "\r\n\r\ncaf\u00e9.txt".getBytes(ISO_8859_1);
    shell.run("sign --key alice.key --files-from -").fails(2, "entry 3");
    shell.stdin = "x".repeat(40_000).getBytes(UTF_8);
    shell.run("sign --key alice.key --files-from -").fails(2, "too long");
  }

  @Test
  void aKeyThatIsGivenAsTheListIsNotPrinted() throws IOException {
    Shell.Result result = shell.run("verify --pub alice.pub --json --files-from alice.key");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.out() + result.err())
        .doesNotContain(shell.text("alice.key").lines().toList());
  }

  /**
   * The files that verify accepts, in its order. Its JSON must be what Gson prints in one piece.
   */
  private List<String> accepted(String options) {
    String json = shell.run("verify --pub alice.pub --json " + options).ok().out();
    JsonArray report = JsonParser.parseString(json).getAsJsonArray();
    assertThat(json)
        .isEqualToNormalizingNewlines(
            new GsonBuilder().setPrettyPrinting().serializeNulls().create().toJson(report) + "\n");
    return report.asList().stream()
        .map(verdict -> relative(Path.of(verdict.getAsJsonObject().get("file").getAsString())))
        .toList();
  }

  private String list(String separator) {
    return TREE.stream().map(name -> shell.path(name) + separator).collect(Collectors.joining());
  }

  private static List<String> signaturesOf(String prefix) {
    return TREE.stream().map(name -> prefix + name + ".sig").toList();
  }

  private List<String> signaturesIn(String folder) throws IOException {
    try (Stream<Path> all = Files.walk(shell.path(folder))) {
      return all.map(this::relative).filter(name -> name.endsWith(".sig")).sorted().toList();
    }
  }

  private String relative(Path file) {
    return shell.path("").relativize(file).toString().replace(File.separatorChar, '/');
  }
}

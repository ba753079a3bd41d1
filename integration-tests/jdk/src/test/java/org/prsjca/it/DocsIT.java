package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bouncycastle.operator.ContentSigner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs the manual's code. */
class DocsIT {
  @TempDir Path folder;

  @Test
  void theReadmesExample() throws Exception {
    assertThat(runJava("README.md", Project.LIBRARY)).isEqualTo("true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/java.md", "docs/recipes/passport.md", "docs/recipes/threshold.md"})
  void aProgramPrintsWhatItsPageSays(String page) throws Exception {
    List<Path> jars = new ArrayList<>(Project.LIBRARY);
    jars.add(Project.jarOf(ContentSigner.class));
    jars.add(Project.jarOf(org.bouncycastle.asn1.cms.ContentInfo.class)); // bcutil, for bcpkix
    assertThat(runJava(page, jars))
        .isEqualToNormalizingNewlines(Project.codeBlocks(page, "text").get(0).strip());
  }

  @Tag("slow")
  @Test
  void theCommandsExamples() throws Exception {
    String prs =
        "prs() { \"$JAVA_HOME/bin/java\" %s -jar \"$0\" \"$@\"; }\n".formatted(Run.SHORT_LIVED);
    List<String> examples = Project.codeBlocks("docs/command.md", "sh");
    String threshold = examples.stream().filter(e -> e.contains("combine")).findAny().orElseThrow();
    for (String script : List.of(examples.get(0), threshold)) {
      assertThat(Run.in(folder, "sh", "-ec", prs + script, Project.COMMAND).quietOutput())
          .endsWith("valid, level 2");
    }
    String tokens = examples.stream().filter(e -> e.contains("jwks")).findAny().orElseThrow();
    assertThat(
            Run.in(folder, "sh", "-ec", prs + tokens + "cat keys.json", Project.COMMAND).output())
        .contains("\"iss\":\"https://one.example\"", "\"iss\":\"https://two.example\"");
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    List<Path> pages =
        new ArrayList<>(List.of(Project.ROOT.resolve("README.md"), Project.template("README.md")));
    pages.add(Project.ROOT.resolve("CONTRIBUTING.md"));
    try (Stream<Path> docs = Files.walk(Project.ROOT.resolve("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      Pattern.compile("]\\((?!https:)([^)#]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }

  private String runJava(String page, List<Path> jars) throws Exception {
    Path source =
        Files.writeString(folder.resolve("Main.java"), Project.codeBlocks(page, "java").get(0));
    return Run.in(
            folder,
            Run.tool("java"),
            Run.NATIVE_ACCESS,
            Run.SHORT_LIVED,
            "-cp",
            Project.path(jars),
            source)
        .quietOutput();
  }
}

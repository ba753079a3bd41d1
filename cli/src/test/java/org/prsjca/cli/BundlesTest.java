package org.prsjca.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bouncycastle.util.Arrays.concatenate;
import static org.prsjca.cli.Chain.pem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1InputStream;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.BERSet;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.SignedData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What convert does with chains and bundles. */
class BundlesTest {
  private static final String CONVERT = "convert --rekey ab.rekey ";
  private static final Pattern BLOCK = Pattern.compile("-----BEGIN [^-]+-----([^-]+)");

  private Shell shell;
  private Chain chain;

  @BeforeEach
  void issue(@TempDir Path folder) throws Exception {
    shell = new Shell(folder).withCast("bls");
    chain = new Chain(shell);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChainKeepsItsOrderAndWhatOthersSigned(boolean leafFirst) throws Exception {
    byte[] first = leafFirst ? chain.leaf : chain.sub;
    byte[] second = leafFirst ? chain.sub : chain.leaf;
    assertThat(convert((pem(first) + pem(second)).getBytes(UTF_8)).ok().err().lines())
        .containsExactly(
            "prs: in.file: converted the certificate of CN=Sub",
            "prs: in.file: kept the certificate of CN=Leaf: it is not valid under the re-key's \"from\" key");
    List<byte[]> asPem = blocks(shell.text("out.file"));
    convert(concatenate(first, second)).ok();
    for (List<byte[]> result : List.of(asPem, values(shell.bytes("out.file")))) {
      assertThat(result).hasSize(2);
      assertThat(result.get(leafFirst ? 0 : 1)).isEqualTo(chain.leaf);
      chain.requireByBob(result.get(leafFirst ? 1 : 0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"DL", "BER"})
  void pkcs7StaysPkcs7InItsOrder(String encoding) throws Exception {
    byte[] bundle = pkcs7(encoding, chain.leaf, chain.sub);
    convert(pem("PKCS7", bundle).getBytes(UTF_8)).ok();
    assertThat(shell.text("out.file")).startsWith("-----BEGIN PKCS7-----\n");
    byte[] fromPem = shell.der("out.file");
    assertThat(convert(bundle).ok().err()).contains("converted 2 of 3");
    for (byte[] result : List.of(fromPem, shell.bytes("out.file"))) {
      SignedData data = SignedData.getInstance(ContentInfo.getInstance(result).getContent());
      assertThat(data.getCertificates()).hasSize(2);
      assertThat(encoded(data.getCertificates().getObjectAt(0))).isEqualTo(chain.leaf);
      chain.requireByBob(encoded(data.getCertificates().getObjectAt(1)));
      shell.write("b.crl", encoded(data.getCRLs().getObjectAt(0)));
      shell.run("verify --pub bob.pub --max-level 2 --x509 b.crl").ok();
    }
  }

  @Test
  void textLineEndsIndentationAndRepeatsStay() throws Exception {
    String block = pem(chain.sub).replace("\n", "\r\n  ");
    convert(("\uFEFF# Zürich\r\nca: |\r\n  " + block + block + "# end").getBytes(UTF_8)).ok();
    String text = shell.text("out.file");
    assertThat(text).startsWith("\uFEFF# Zürich\r\nca: |\r\n  -----BEGIN").endsWith("\r\n  # end");
    assertThat(text.substring(text.indexOf('|') + 1).replace("\r\n  ", "")).doesNotContain("\n");
    assertThat(blocks(text)).hasSize(2).allSatisfy(chain::requireByBob);
  }

  @Test
  void otherTextBecomesPlainPem() throws Exception {
    String both = pem(chain.leaf) + pem(chain.sub);
    byte[] der = concatenate(chain.leaf, chain.sub);
    for (byte[] form :
        List.of(
            both.getBytes(UTF_16),
            both.getBytes(UTF_16LE),
            ("{\"ca\": \"" + both.replace("\n", "\\n") + "\"}").getBytes(UTF_8),
            both.replaceAll("(?m)^", "> ").getBytes(UTF_8),
            Base64.getEncoder().encode(both.getBytes(UTF_8)),
            Base64.getMimeEncoder().encode(der),
            HexFormat.of().formatHex(der).getBytes(UTF_8))) {
      assertThat(convert(form).ok().err()).contains("wrote it as plain PEM");
      assertThat(shell.text("out.file")).startsWith(pem(chain.leaf));
      chain.requireByBob(blocks(shell.text("out.file")).get(1));
    }
  }

  @Test
  void aFileIsReplacedOnlyByAllOfItself() throws Exception {
    shell.write("a.json", "{\"ca\": \"" + pem(chain.sub).replace("\n", "\\n") + "\"}");
    shell.run(CONVERT + "a.json -o a.json --force").fails(2, "holds more");
    shell.write("one/a.pem", pem(chain.sub));
    shell.write("out/a.pem", pem(chain.issue("Other")));
    String before = shell.text("out/a.pem");
    shell.run(CONVERT + "out/a.pem --out-dir out").fails(2, "is the original");
    assertThat(shell.run(CONVERT + "one/a.pem out/a.pem --out-dir out --force").err())
        .contains("out/a.pem is an input");
    assertThat(shell.text("out/a.pem")).isEqualTo(before);
  }

  @Test
  void aKeyBesideTheChainIsKeptFromOtherUsers() throws Exception {
    String key = shell.text("bob.key");
    assertThat(convert((key + pem(chain.sub)).getBytes(UTF_8)).ok().err())
        .contains("kept a private key");
    assertThat(shell.text("out.file")).startsWith(key);
    shell.requireOwnerOnly("out.file");
  }

  @Test
  void everyCutInsideABlockIsAnError() throws Exception {
    String good = pem(chain.sub);
    String next = pem(chain.leaf).strip();
    for (int length = 1; length < next.length(); length += length < 32 ? 1 : 61) {
      refuses((good + next.substring(0, length)).getBytes(UTF_8));
      refuses((good + next.substring(0, next.length() - length)).getBytes(UTF_8));
      // Dashes alone could be a rule, so these keep a letter.
      int letters = next.length() - "-----".length();
      if (length < letters) {
        refuses((next.substring(length) + "\n" + good).getBytes(UTF_8));
        refuses((next.substring(letters - length) + "\n" + good).getBytes(UTF_8));
      }
    }
    byte[] bundle = pkcs7("BER", chain.leaf, chain.sub);
    for (int length = 1; length < chain.leaf.length; length += length < 8 ? 1 : 61) {
      refuses(concatenate(chain.sub, Arrays.copyOf(chain.leaf, length)));
      refuses(Arrays.copyOf(bundle, bundle.length - length));
    }
    refuses((good + next.replaceAll("-----.*-----\n?", "")).getBytes(UTF_8));
    refuses((good + next.replaceFirst("\n.*\n(.*\n).*\n", "\n$1")).getBytes(UTF_8));
    refuses((good + next.replaceFirst("\nM", "\n*")).getBytes(UTF_8));
    refuses((good + shell.text("bob.key").replaceFirst("\n.{8}", "\n")).getBytes(UTF_8));
    refuses(concatenate(good.getBytes(UTF_8), chain.leaf));
    refuses(concatenate(good.getBytes(UTF_8), next.getBytes(UTF_16LE)));
  }

  @Test
  void aChangedBitIsNotTakenForAnotherAuthoritysWork() throws Exception {
    for (byte[] damaged : List.of(chain.issue("Other"), chain.root, chain.crl)) {
      damaged[damaged.length - 1] ^= 1;
      convert(concatenate(chain.sub, damaged)).fails(1, "is damaged");
      assertThat(shell.path("out.file")).doesNotExist();
    }
  }

  @Test
  void damageAnywhereEndsInAnAccountOrOneLine() throws Exception {
    Random random = new Random(12);
    byte[] sound = pkcs7("BER", chain.leaf, chain.sub);
    for (int i = 0; i < 60; i++) {
      byte[] damaged = sound.clone();
      damaged[random.nextInt(i % 2 == 0 ? 120 : sound.length)] = (byte) random.nextInt();
      Shell.Result result = convert(damaged);
      assertThat(result.err()).doesNotContain("unexpected failure");
      assertThat(Files.exists(shell.path("out.file"))).isEqualTo(result.exitCode() == 0);
    }
  }

  @Test
  void nothingToConvertIsAnError() throws Exception {
    convert(chain.leaf).fails(1, "nothing to convert", "\"from\" key");
    convert(chain.sub).ok();
    convert(shell.bytes("out.file")).fails(1, "nothing to convert", "already");
  }

  @Test
  void onlyARootMayHaveNoLevelLeft() throws Exception {
    shell.run("keygen carol").ok();
    shell.run("rekey --from bob.pub --to carol.key -o bc.rekey").ok();
    shell.run("rekey --from carol.pub --to alice.key -o ca.rekey").ok();
    shell.write("root.der", chain.root);
    shell.run("anchor --issuer root.der --key bob.key -o anchor.pem").ok();
    convert(pem(chain.sub).getBytes(UTF_8)).ok();
    shell.write("b.pem", shell.text("out.file") + shell.text("anchor.pem"));
    assertThat(shell.run("convert --rekey bc.rekey b.pem -o c.pem").ok().err())
        .contains("kept the certificate of CN=A: it has no level left");
    shell.run("convert --rekey ca.rekey c.pem -o d.pem").fails(1, "no level left for", "CN=Sub");
  }

  @Test
  void whatIsKeptForOneReasonGetsOneLine() throws Exception {
    assertThat(convert(concatenate(chain.leaf, chain.sub, chain.leaf, chain.leaf)).ok().err())
        .hasLineCount(2)
        .contains("kept the certificate of CN=Leaf and 2 more like it");
  }

  @Test
  void aConvertedRootComesWithAWarning() throws Exception {
    assertThat(convert(concatenate(chain.sub, chain.root)).ok().err())
        .contains("converted 2 of 2", "warning: the certificate of CN=A is a root");
  }

  @Test
  void manyFilesGoToAFolderAndABadOneStopsNoOther() throws Exception {
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      shell.write("in/" + i + ".der", i == 17 ? chain.leaf : chain.issue("Host " + i));
      names.append("in/").append(i).append(".der ");
    }
    Shell.Result result = shell.run(CONVERT + names + "--out-dir out");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err().lines().toList().get(17)).contains("17.der", "nothing to convert");
    assertThat(shell.path("out/17.der")).doesNotExist();
    for (int i = 0; i < 40; i += i == 16 ? 2 : 1) {
      chain.requireByBob(shell.bytes("out/" + i + ".der"));
      assertThat(new String(shell.bytes("out/" + i + ".der"), UTF_8)).contains("Host " + i);
    }
    shell.run(CONVERT + names + "-o x.der").fails(2, "--out-dir");
  }

  @Test
  void aWalkStaysOutOfItsOwnResults() throws Exception {
    shell.write("ca.d/a.der", chain.sub);
    shell.run(CONVERT + "-r ca.d --out-dir ca.d/z").ok();
    assertThat(shell.run(CONVERT + "-r ca.d --out-dir ca.d/z --force").ok().err()).hasLineCount(1);
    chain.requireByBob(shell.bytes("ca.d/z/ca.d/a.der"));
  }

  @Test
  void aTerminalGetsText() throws Exception {
    shell.stdin = concatenate(chain.sub, chain.crl);
    shell.onTerminal = true;
    assertThat(shell.run(CONVERT + "- -o -").ok().out())
        .startsWith("-----BEGIN CERTIFICATE")
        .endsWith("END X509 CRL-----\n");
  }

  @Test
  void anotherSchemesReKeyIsNamed() throws Exception {
    shell.run("keygen --scheme waters  carol").ok();
    shell.run("keygen --scheme waters  out").ok();
    shell.run("rekey --from carol.pub --to out.key -o w.rekey").ok();
    shell.write("a.der", chain.sub);
    shell.run("convert --rekey w.rekey a.der -o b.der").fails(2, "not signed with PRS-Waters");
  }

  private Shell.Result convert(byte[] input) throws IOException {
    shell.write("in.file", input);
    Files.deleteIfExists(shell.path("out.file"));
    return shell.run(CONVERT + "in.file -o out.file");
  }

  private void refuses(byte[] input) throws IOException {
    convert(input).fails(2, "in.file: ");
    assertThat(shell.path("out.file")).doesNotExist();
  }

  private byte[] pkcs7(String encoding, byte[] first, byte[] second) throws IOException {
    ASN1Encodable[] certificates = {
      ASN1Primitive.fromByteArray(first), ASN1Primitive.fromByteArray(second)
    };
    var data =
        new SignedData(
            new DERSet(),
            new ContentInfo(CMSObjectIdentifiers.data, null),
            new BERSet(certificates),
            new BERSet(ASN1Primitive.fromByteArray(chain.crl)),
            new DERSet());
    return new ContentInfo(CMSObjectIdentifiers.signedData, data).getEncoded(encoding);
  }

  private static byte[] encoded(ASN1Encodable value) throws IOException {
    return value.toASN1Primitive().getEncoded();
  }

  private static List<byte[]> blocks(String text) {
    Stream<String> bodies = BLOCK.matcher(text).results().map(block -> block.group(1));
    return bodies.map(Base64.getMimeDecoder()::decode).toList();
  }

  private static List<byte[]> values(byte[] der) throws IOException {
    List<byte[]> values = new ArrayList<>();
    try (var in = new ASN1InputStream(der)) {
      for (ASN1Primitive next = in.readObject(); next != null; next = in.readObject()) {
        values.add(next.getEncoded());
      }
    }
    return values;
  }
}

package org.prsjca.pkix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.pkix.Party.PAST;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.SignatureException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.BERSequence;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.DLSet;
import org.bouncycastle.asn1.DLTaggedObject;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.SignedData;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSProcessableFile;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.CMSSignedDataParser;
import org.bouncycastle.cms.CMSTypedStream;
import org.bouncycastle.cms.CMSVerifierCertificateNotValidException;
import org.bouncycastle.cms.SignerId;
import org.bouncycastle.cms.SignerInfoGeneratorBuilder;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.SignerInformationStore;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.operator.bc.BcDigestCalculatorProvider;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.Quorum;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;

@ParameterizedClass
@CsvSource({"PRS-BLS, true", "PRS-BLS, false", "PRS-Waters, true", "PRS-Waters, false"})
class CmsTest {
  private static final byte[] CONTENT = "an invoice".getBytes(UTF_8);
  private static final byte[] KEY_ID = {1, 2, 3};
  private static final ASN1ObjectIdentifier EXAMPLE = new ASN1ObjectIdentifier("2.999.1");

  private final boolean signedAttributes;
  private final Party a;
  private final Party b;
  private final CMSTranslator aToB;

  CmsTest(String scheme, boolean signedAttributes) throws Exception {
    this.signedAttributes = signedAttributes;
    a = new Party(scheme, "A");
    b = new Party(scheme, "B");
    aToB = new CMSTranslator(a.reKeyTo(b));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSignerIsTranslatedUntilNoLevelIsLeft(boolean attached) throws Exception {
    Party c = new Party(a.scheme, "C");
    CMSSignedData byA = sent(generator("-L3").generate(content(CONTENT), attached));
    assertThat(only(byA).getSignedAttributes() != null).isEqualTo(signedAttributes);
    assertThat(only(byA).verify(a.cmsUpTo(1))).isTrue();
    assertThat(only(byA).verify(b.cmsUpTo(3))).isFalse();

    CMSSignedData translated = aToB.translate(byA, a.id(), b.certificate);
    assertThat(only(translated).verify(b.cmsUpTo(2))).isTrue();
    CMSSignedData byB = sent(translated);
    assertThat(byB.isDetachedSignature()).isEqualTo(!attached);
    assertThat(only(byB).getSID()).isEqualTo(b.id());
    assertThat(byB.getCertificates().getMatches(null)).containsExactly(b.certificate);
    assertThat(only(byB).verify(b.cmsUpTo(2))).isTrue();
    assertThat(only(byB).verify(b.cmsUpTo(1))).isFalse();
    assertThat(only(byB).verify(a.cmsUpTo(3))).isFalse();

    CMSSignedData byC = sent(new CMSTranslator(b.reKeyTo(c)).translate(byB, b.id(), KEY_ID));
    assertThat(only(byC).getSID()).isEqualTo(new SignerId(KEY_ID));
    assertThat(List.of(byB.getVersion(), only(byB).getVersion())).containsOnly(1);
    assertThat(List.of(byC.getVersion(), only(byC).getVersion())).containsOnly(3);
    assertThat(only(byC).verify(c.cmsUpTo(3))).isTrue();
    assertThat(only(byC).verify(c.cmsUpTo(2))).isFalse();
    assertRefused(
        () -> new CMSTranslator(c.reKeyTo(a)).translate(byC, new SignerId(KEY_ID), KEY_ID),
        "no level left");
  }

  @Test
  void twoOfThreeProxiesTranslate() throws Exception {
    List<ReKeyShare> shares = ReSigner.getInstance(a.scheme, Party.PRS).split(a.reKeyTo(b), 2, 3);
    Quorum quorum = shares.get(0).quorum();
    CMSSignedData byA = sent(generator("-L2").generate(content(CONTENT), false));
    // A partial does not depend on how the new signer is named.
    List<byte[]> partials =
        List.of(
            CMSTranslator.translationOf(byA, a.id(), b.certificate).partial(shares.get(0)),
            CMSTranslator.translationOf(byA, a.id(), KEY_ID).partial(shares.get(2)));

    var translation = CMSTranslator.translationOf(byA, a.id(), b.certificate);
    CMSSignedData byB = sent(translation.combine(quorum, partials).result());
    assertThat(only(byB).getSID()).isEqualTo(b.id());
    assertThat(only(byB).verify(b.cmsUpTo(2))).isTrue();
    assertThat(translation.combine(quorum, partials.subList(0, 1)).missing()).isEqualTo(1);

    var misnamed = CMSTranslator.translationOf(byA, a.id(), a.certificate);
    assertThatThrownBy(() -> misnamed.partial(shares.get(0)))
        .hasMessageContaining("not for the key");
    assertThatThrownBy(misnamed.combine(quorum, partials)::result)
        .hasMessageContaining("not for the key");
  }

  @Test
  void aProxyWithAShareChecksWhatASingleProxyChecks() throws Exception {
    ReKeyShare share = ReSigner.getInstance(a.scheme, Party.PRS).split(a.reKeyTo(b), 2, 2).get(0);
    CMSSignedData byA = generator("-L2").generate(content(CONTENT), false);
    var otherContent = new CMSSignedData(content(KEY_ID), byA.getEncoded());
    assertThatThrownBy(
            () -> CMSTranslator.translationOf(otherContent, a.id(), KEY_ID).partial(share))
        .isInstanceOf(SignatureException.class)
        .hasMessageContaining(signedAttributes ? "message-digest" : "does not verify");
    CMSSignedData stamped = withUnsigned(byA, PKCSObjectIdentifiers.id_aa_signatureTimeStampToken);
    assertRefused(() -> CMSTranslator.translationOf(stamped, a.id(), KEY_ID), "would void");

    CMSSignedDataGenerator twice = generator("-L2");
    twice.addSignerInfoGenerator(builder().build(a.signer("-L3"), a.certificate));
    CMSSignedData byTwo = twice.generate(content(CONTENT), true);
    assertRefused(() -> CMSTranslator.translationOf(byTwo, a.id(), KEY_ID), "2 signers");
  }

  @ParameterizedTest
  @ValueSource(strings = {ASN1Encoding.BER, ASN1Encoding.DL})
  void nothingElseInTheMessageChanges(String encoding) throws Exception {
    Party c = new Party("PRS-BLS", "C");
    KeyPair ec = KeyPairGenerator.getInstance("EC").generateKeyPair();
    CMSSignedDataGenerator generator = generator("-L2");
    generator.addSignerInfoGenerator(builder().build(c.signer(""), c.certificate));
    generator.addSignerInfoGenerator(
        builder()
            .build(new JcaContentSignerBuilder("SHA384withECDSA").build(ec.getPrivate()), KEY_ID));
    for (Party party : List.of(a, b, c)) {
      generator.addCertificate(party.certificate);
    }
    generator.addCRL(a.crl(a.signer("")));
    generator.addOtherRevocationInfo(EXAMPLE, new DERSequence(new DERUTF8String("status")));
    ASN1ObjectIdentifier type = signedAttributes ? EXAMPLE : CMSObjectIdentifiers.data;
    CMSSignedData signed = generator.generate(new CMSProcessableByteArray(type, CONTENT), true);
    byte[] before = outOfOrder(withUnsigned(signed, EXAMPLE)).getEncoded(encoding);

    var after = sent(aToB.translate(new CMSSignedData(before), a.id(), b.certificate));
    SignerInformationStore signers = after.getSignerInfos();
    assertThat(signers.get(b.id()).verify(b.cmsUpTo(2))).isTrue();
    assertThat(signers.get(c.id()).verify(c.cmsUpTo(1))).isTrue();
    assertThat(
            signers
                .get(new SignerId(KEY_ID))
                .verify(new JcaSimpleSignerInfoVerifierBuilder().build(ec.getPublic())))
        .isTrue();

    // With A's identifier and signature put back, the bytes are those that came in.
    SignerInformation byA = signed.getSignerInfos().get(a.id());
    var undo = new SignedDataEditor(after);
    undo.replaceSigner(
        signers.get(b.id()).toASN1Structure(), byA.toASN1Structure().getSID(), byA.getSignature());
    assertThat(undo.result().getEncoded()).isEqualTo(before);
  }

  @Test
  void aCertificateIsAddedBesideCrlsAlone() throws Exception {
    CMSSignedDataGenerator generator = generator("-L2");
    generator.addCRL(a.crl(a.signer("")));
    var byB = sent(aToB.translate(generator.generate(content(CONTENT)), a.id(), b.certificate));
    assertThat(byB.getCertificates().getMatches(null)).containsExactly(b.certificate);
    assertThat(byB.getCRLs().getMatches(null)).hasSize(1);
  }

  @Test
  void everySignerWithThatIdentifierIsTranslated() throws Exception {
    CMSSignedDataGenerator generator = generator("-L2");
    generator.addSignerInfoGenerator(builder().build(a.signer("-L3"), a.certificate));
    var byB = sent(aToB.translate(generator.generate(content(CONTENT)), a.id(), b.certificate));
    var underB = b.cmsUpTo(2);
    assertThat(byB.getSignerInfos().getSigners(b.id())).hasSize(2);
    assertThat(byB.verifySignatures(id -> underB)).isTrue();
  }

  @Test
  void detachedContentIsNeededOnlyWithoutSignedAttributes() throws Exception {
    var bare = new CMSSignedData(generator("-L2").generate(content(CONTENT)).getEncoded());
    if (signedAttributes) {
      assertThat(only(sent(aToB.translate(bare, a.id(), KEY_ID))).verify(b.cmsUpTo(2))).isTrue();
    } else {
      assertRefused(() -> aToB.translate(bare, a.id(), KEY_ID), "needs its detached content");
    }
  }

  @Test
  void onlyWhatASignedIsTranslated() throws Exception {
    CMSSignedData byA = generator("-L2").generate(content(CONTENT));
    var changed = new CMSSignedData(content(new byte[1]), byA.getEncoded());
    assertRefused(
        () -> aToB.translate(changed, a.id(), KEY_ID),
        signedAttributes ? "message-digest" : "does not verify");
    assertRefused(
        () -> new CMSTranslator(b.reKeyTo(a)).translate(byA, a.id(), KEY_ID), "does not verify");
    assertRefused(() -> aToB.translate(byA, b.id(), KEY_ID), "no signer");
    assertRefused(() -> aToB.translate(byA, a.id(), a.certificate), "not for the key");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-L1"})
  void aNameForLevelOneLeavesNoLevel(String suffix) throws Exception {
    CMSSignedData byA = generator(suffix).generate(content(CONTENT));
    assertRefused(() -> aToB.translate(byA, a.id(), KEY_ID), "no level left");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlySignedAttributesPinTheAlgorithmsName(boolean attached) throws Exception {
    ASN1Encodable[] fields = fieldsOf(generator("-L1").generate(content(CONTENT), attached));
    ASN1Set signers = ASN1Set.getInstance(fields[fields.length - 1]);
    ASN1Encodable[] signer = ASN1Sequence.getInstance(signers.getObjectAt(0)).toArray();
    signer[signer.length - 2] = a.signer("-L2").getAlgorithmIdentifier();
    fields[fields.length - 1] = new DLSet(new DERSequence(signer));
    CMSSignedData widened = messageOf(fields);
    if (signedAttributes) {
      assertRefused(() -> aToB.translate(widened, a.id(), KEY_ID), "Protection check failed");
    } else {
      SignerInformation byB = only(aToB.translate(sent(widened), a.id(), KEY_ID));
      assertThat(byB.verify(b.cmsUpTo(2))).isTrue();
      assertThat(byB.verify(b.cmsUpTo(1))).isFalse();
    }
  }

  @Test
  void aCountersignatureOrTimeStampIsNeverVoided() throws Exception {
    CMSSignedData byA = generator("-L2").generate(content(CONTENT));
    SignerInformation countersigned =
        SignerInformation.addCounterSigners(
            only(byA), generator("").generateCounterSigners(only(byA)));
    for (CMSSignedData message :
        List.of(
            CMSSignedData.replaceSigners(byA, new SignerInformationStore(countersigned)),
            withUnsigned(byA, PKCSObjectIdentifiers.id_aa_signatureTimeStampToken))) {
      assertRefused(() -> aToB.translate(message, a.id(), KEY_ID), "would void");
    }
  }

  @ParameterizedTest
  @CsvSource({"27, true", "48, true", "49, false", "50, false"})
  void anotherSignersStampOnTheMessageIsNeverVoided(String arc, boolean coversOnlyCertificates)
      throws Exception {
    ASN1ObjectIdentifier type = PKCSObjectIdentifiers.id_aa.branch(arc);
    CMSSignedData byA = generator("-L2").generate(content(CONTENT));
    var other = new CMSSignedDataGenerator();
    other.addSignerInfoGenerator(builder().build(b.signer(""), new byte[] {9}));
    SignerInformation stamped = only(withUnsigned(other.generate(content(CONTENT)), type));
    CMSSignedData both =
        CMSSignedData.replaceSigners(byA, new SignerInformationStore(List.of(only(byA), stamped)));

    assertRefused(() -> aToB.translate(withUnsigned(byA, type), a.id(), KEY_ID), "would void");
    assertRefused(() -> aToB.translate(both, a.id(), b.certificate), "would void");
    if (coversOnlyCertificates) {
      assertThat(aToB.translate(both, a.id(), KEY_ID).getSignerInfos().size()).isEqualTo(2);
    } else {
      assertRefused(() -> aToB.translate(both, a.id(), KEY_ID), "would void");
    }
  }

  @Test
  void contentGivenByItsDigestIsCheckedAndKept() throws Exception {
    byte[] detached = generator("-L2").generate(content(CONTENT)).getEncoded();
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(CONTENT);
    var right = new CMSSignedData(Map.of(NISTObjectIdentifiers.id_sha256, digest), detached);
    var wrong = new CMSSignedData(Map.of(NISTObjectIdentifiers.id_sha256, new byte[32]), detached);
    if (signedAttributes) {
      assertThat(only(aToB.translate(right, a.id(), KEY_ID)).verify(b.cmsUpTo(2))).isTrue();
      assertRefused(() -> aToB.translate(wrong, a.id(), KEY_ID), "message-digest");
    } else {
      assertRefused(() -> aToB.translate(right, a.id(), KEY_ID), "needs its detached content");
    }
  }

  @Test
  void theContentTypeIsCheckedWithoutTheContent() throws Exception {
    ASN1Encodable[] fields = fieldsOf(generator("-L2").generate(content(CONTENT)));
    fields[2] = new ContentInfo(EXAMPLE, null);
    assertRefused(
        () -> aToB.translate(messageOf(fields), a.id(), KEY_ID),
        signedAttributes ? "does not match eContentType" : "needs signed attributes");
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, 3, 1",
    "a signer by key identifier, 3, 3",
    "another content type, 3, 3",
    "another revocation format, 5, 5"
  })
  void theVersionFollowsFromAllThatIsInTheMessage(String with, int byKeyId, int byCertificate)
      throws Exception {
    CMSSignedDataGenerator generator = withAttributes("-L3");
    if (with.contains("signer")) {
      generator.addSignerInfoGenerator(builder().build(a.signer(""), new byte[] {9}));
    } else if (with.contains("revocation")) {
      generator.addOtherRevocationInfo(EXAMPLE, new DERSequence());
    }
    ASN1ObjectIdentifier type = with.contains("content") ? EXAMPLE : CMSObjectIdentifiers.data;
    CMSSignedData byA = generator.generate(new CMSProcessableByteArray(type, CONTENT), true);

    CMSSignedData byB = sent(aToB.translate(byA, a.id(), KEY_ID));
    assertThat(byB.getVersion()).isEqualTo(byKeyId);
    var bToA = new CMSTranslator(b.reKeyTo(a));
    assertThat(sent(bToA.translate(byB, new SignerId(KEY_ID), a.certificate)).getVersion())
        .isEqualTo(byCertificate);
  }

  @Test
  void aPkcs7MessageKeepsVersionOne() throws Exception {
    ASN1Encodable[] fields =
        fieldsOf(
            withAttributes("-L2").generate(new CMSProcessableByteArray(EXAMPLE, CONTENT), true));
    fields[0] = new ASN1Integer(1L);
    assertThat(aToB.translate(messageOf(fields), a.id(), b.certificate).getVersion()).isOne();
  }

  @Test
  void anEmptyFileIsContentToo(@TempDir Path folder) throws Exception {
    var empty = new CMSProcessableFile(Files.createFile(folder.resolve("empty")).toFile());
    byte[] onNothing = generator("-L2").generate(empty).getEncoded();
    var underA = a.cmsUpTo(1);
    CMSSignedData byA = new CMSSignedData(empty, onNothing);
    assertThat(only(byA).verify(underA)).isTrue();
    // That the file was read says nothing of the next message.
    assertThatThrownBy(() -> streamed(onNothing).verify(underA))
        .hasMessageContaining(signedAttributes ? "message-digest" : "needs the content itself");
    assertThat(only(aToB.translate(byA, a.id(), KEY_ID)).verify(b.cmsUpTo(2))).isTrue();
  }

  @Test
  void aMalformedSignerIsACheckedError() throws Exception {
    ASN1Encodable[] fields = fieldsOf(generator("-L2").generate(content(CONTENT), true));
    fields[fields.length - 1] = new DLSet(new DERUTF8String("no signer"));
    var message = messageOf(fields);
    assertRefused(() -> aToB.translate(message, a.id(), KEY_ID), "malformed");
  }

  @Test
  void aStreamedMessageNeedsSignedAttributes() throws Exception {
    byte[] onContent = generator("-L2").generate(content(CONTENT)).getEncoded();
    byte[] onNothing = generator("-L2").generate(content(new byte[0])).getEncoded();
    assertThat(only(new CMSSignedData(content(new byte[0]), onNothing)).verify(a.cmsUpTo(1)))
        .isTrue();
    if (signedAttributes) {
      assertThat(streamed(onContent).verify(a.cmsUpTo(1))).isTrue();
    }
    assertThatThrownBy(() -> streamed(onNothing).verify(a.cmsUpTo(1)))
        .hasMessageContaining(signedAttributes ? "message-digest" : "needs the content itself");
  }

  @Test
  void aSigningTimeMustLieWithinTheCertificatesDates() throws Exception {
    SignerInformation byA = only(generator("-L2").generate(content(CONTENT)));
    var expired = new PrsContentVerifierProvider(a.certificateBuilder(PAST).build(a.signer("")), 1);
    if (signedAttributes) {
      assertThatThrownBy(() -> byA.verify(expired.forCms()))
          .isInstanceOf(CMSVerifierCertificateNotValidException.class);
    } else {
      assertThat(byA.verify(expired.forCms())).isTrue();
    }
  }

  @Test
  void threadsShareATranslatorAndAVerifier() throws Exception {
    var underB = b.cmsUpTo(2);
    var pool = Executors.newFixedThreadPool(4);
    try {
      List<Callable<Boolean>> jobs =
          IntStream.range(0, 8)
              .<Callable<Boolean>>mapToObj(
                  i ->
                      () -> {
                        CMSSignedData byA = generator("-L2").generate(content(new byte[i + 1]));
                        return only(aToB.translate(byA, a.id(), KEY_ID)).verify(underB);
                      })
              .toList();
      for (var result : pool.invokeAll(jobs)) {
        assertThat(result.get()).isTrue();
      }
    } finally {
      pool.shutdown();
    }
  }

  private SignerInfoGeneratorBuilder builder() {
    return new SignerInfoGeneratorBuilder(new BcDigestCalculatorProvider())
        .setDirectSignature(!signedAttributes);
  }

  private CMSSignedDataGenerator generator(String suffix) throws Exception {
    var generator = new CMSSignedDataGenerator();
    generator.addSignerInfoGenerator(builder().build(a.signer(suffix), a.certificate));
    return generator;
  }

  /** Content of another type than id-data must have them. */
  private CMSSignedDataGenerator withAttributes(String suffix) throws Exception {
    var generator = new CMSSignedDataGenerator();
    generator.addSignerInfoGenerator(
        builder().setDirectSignature(false).build(a.signer(suffix), a.certificate));
    return generator;
  }

  private static CMSSignedData withUnsigned(CMSSignedData message, ASN1ObjectIdentifier type) {
    var table = new AttributeTable(new ASN1EncodableVector()).add(type, new DERUTF8String("note"));
    return CMSSignedData.replaceSigners(
        message,
        new SignerInformationStore(
            message.getSignerInfos().getSigners().stream()
                .map(signer -> SignerInformation.replaceUnsignedAttributes(signer, table))
                .toList()));
  }

  /** Other software does not sort its sets. */
  private static CMSSignedData outOfOrder(CMSSignedData message) throws Exception {
    var sorted = new CMSSignedData(message.getEncoded(ASN1Encoding.DER));
    SignedData data = SignedData.getInstance(sorted.toASN1Structure().getContent());
    ASN1Encodable[] fields = fieldsOf(message);
    fields[1] = reversed(data.getDigestAlgorithms());
    fields[3] = new DLTaggedObject(false, 0, reversed(data.getCertificates()));
    fields[4] = new DLTaggedObject(false, 1, reversed(data.getCRLs()));
    fields[5] = reversed(data.getSignerInfos());
    return messageOf(fields);
  }

  private static ASN1Set reversed(ASN1Set set) {
    ASN1Encodable[] elements = set.toArray();
    Collections.reverse(Arrays.asList(elements));
    return new DLSet(elements);
  }

  private static ASN1Encodable[] fieldsOf(CMSSignedData message) {
    return ASN1Sequence.getInstance(message.toASN1Structure().getContent()).toArray();
  }

  private static CMSSignedData messageOf(ASN1Encodable[] fields) throws CMSException {
    return new CMSSignedData(
        new ContentInfo(CMSObjectIdentifiers.signedData, new BERSequence(fields)));
  }

  private static SignerInformation streamed(byte[] detached) throws Exception {
    var parser =
        new CMSSignedDataParser(
            new BcDigestCalculatorProvider(),
            new CMSTypedStream(new ByteArrayInputStream(CONTENT)),
            detached);
    parser.getSignedContent().drain();
    return parser.getSignerInfos().iterator().next();
  }

  /** As its recipient reads it. */
  private static CMSSignedData sent(CMSSignedData message) throws Exception {
    return message.isDetachedSignature()
        ? new CMSSignedData(content(CONTENT), message.getEncoded())
        : new CMSSignedData(message.getEncoded());
  }

  private static CMSProcessableByteArray content(byte[] bytes) {
    return new CMSProcessableByteArray(bytes);
  }

  private static SignerInformation only(CMSSignedData message) {
    assertThat(message.getSignerInfos().size()).isOne();
    return message.getSignerInfos().iterator().next();
  }

  private static void assertRefused(ThrowingCallable translation, String reason) {
    assertThatThrownBy(translation).isInstanceOf(CMSException.class).hasMessageContaining(reason);
  }
}

package org.prsjca.pkix;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetStringParser;
import org.bouncycastle.asn1.ASN1SequenceParser;
import org.bouncycastle.asn1.ASN1StreamParser;
import org.bouncycastle.asn1.ASN1TaggedObjectParser;

/**
 * Keeps the first bytes of signed content, and tells from them what it is. Bouncy Castle hands a
 * verifier nothing else to tell a request by. The rest is not kept, since a CRL can be huge.
 */
final class ContentStart extends OutputStream {
  private static final int KEPT_BYTES = 256;

  /** The parser allocates what a field claims, up to this. Sequences may be longer. */
  private static final int MAX_FIELD_BYTES = 1 << 16;

  private static final int VERSION = 0;
  private static final int RESPONDER_BY_NAME = 1;
  private static final int RESPONDER_BY_KEY = 2;

  private final ByteBuffer kept = ByteBuffer.allocate(KEPT_BYTES);
  private boolean written;

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    written = true;
    kept.put(bytes, offset, Math.min(length, kept.remaining()));
  }

  void reset() {
    written = false;
    kept.clear();
  }

  /** Whether any content was given, even an empty one. */
  boolean wasWritten() {
    return written;
  }

  /**
   * Whether it opens like a certificate, a CRL or an OCSP response. After version and serial number
   * the first two have an algorithm identifier, where a PKCS#10 request has a name and a CRMF one a
   * template. Neither of those can start with an OID.
   */
  boolean isFromAnAuthority() {
    var start = new ByteArrayInputStream(kept.array(), 0, kept.position());
    try {
      return new ASN1StreamParser(start, MAX_FIELD_BYTES).readObject()
              instanceof ASN1SequenceParser fields
          && areFromAnAuthority(fields);
    } catch (IOException | IllegalArgumentException | IllegalStateException malformed) {
      return false;
    }
  }

  private static boolean areFromAnAuthority(ASN1SequenceParser fields) throws IOException {
    ASN1Encodable field = fields.readObject();
    if (field instanceof ASN1TaggedObjectParser tagged && tagged.hasContextTag(VERSION)) {
      tagged.getLoadedObject(); // the parser skips nothing on its own
      field = fields.readObject();
    }
    if (field instanceof ASN1TaggedObjectParser tagged) {
      // An OCSP request opens alike, but with a GeneralName, whose tag is context-specific.
      ASN1Encodable responder = tagged.parseExplicitBaseObject();
      return tagged.hasContextTag(RESPONDER_BY_NAME)
          ? responder instanceof ASN1SequenceParser
          : tagged.hasContextTag(RESPONDER_BY_KEY) && responder instanceof ASN1OctetStringParser;
    }
    ASN1Encodable algorithm = field instanceof ASN1Integer ? fields.readObject() : field;
    return algorithm instanceof ASN1SequenceParser parts
        && parts.readObject() instanceof ASN1ObjectIdentifier;
  }
}

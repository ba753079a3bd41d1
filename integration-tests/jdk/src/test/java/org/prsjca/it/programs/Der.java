package org.prsjca.it.programs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Writes test input without Bouncy Castle, whose version is what the tests vary. */
final class Der {
  static final int BIT_STRING = 0x03;
  static final int OCTET_STRING = 0x04;
  static final int UTC_TIME = 0x17;
  static final int SEQUENCE = 0x30;
  static final int SET = 0x31;
  static final int CONTEXT_0 = 0xa0;
  static final byte[] NULL = hex("0500");

  /** The arc 2.25.209719138548388530575825798281547653336. */
  private static final byte[] ROOT = hex("6982bbc6b7f5f4baaab79995a7b789a7858ac158");

  private static final int DEEP_BYTES = 16_000;

  private Der() {}

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  static byte[] value(int tag, byte[]... parts) {
    var content = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      content.writeBytes(part);
    }
    var value = new ByteArrayOutputStream();
    value.write(tag);
    if (content.size() > 0xff) {
      value.write(0x82);
      value.write(content.size() >> 8);
    } else if (content.size() > 0x7f) {
      value.write(0x81);
    }
    value.write(content.size());
    value.writeBytes(content.toByteArray());
    return value.toByteArray();
  }

  static byte[] sequence(byte[]... fields) {
    return value(SEQUENCE, fields);
  }

  static byte[] bits(byte[] bytes) {
    return value(BIT_STRING, new byte[1], bytes);
  }

  static byte[] time(String utc) {
    return value(UTC_TIME, utc.getBytes(US_ASCII));
  }

  static byte[] prsOid(byte... arcs) {
    return value(0x06, ROOT, arcs);
  }

  static byte[] nested(int tag, int depth) {
    byte[] value = NULL;
    for (int level = 0; level < depth; level++) {
      value = value(tag, value);
    }
    return value;
  }

  /** 16,000 bytes of values inside one another. */
  static byte[] deep(int tag) {
    byte[] value = NULL;
    while (value.length < DEEP_BYTES) {
      value = value(tag, value);
    }
    return value;
  }

  static byte[] deepAndIndefinite() {
    return hex("3080".repeat(DEEP_BYTES / 4) + "0000".repeat(DEEP_BYTES / 4));
  }
}

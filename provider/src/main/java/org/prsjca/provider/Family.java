package org.prsjca.provider;

/** The two schemes, by their JCA names. The constants' names are part of the serial form. */
enum Family {
  BLS("PRS-BLS", 1),
  WATERS("PRS-Waters", 2);

  /** A UUID arc, which needs no registry. */
  static final String OID_ROOT = "2.25.209719138548388530575825798281547653336";

  private final String algorithm;
  private final int arc;

  Family(String algorithm, int arc) {
    this.algorithm = algorithm;
    this.arc = arc;
  }

  /** The key algorithm's name. */
  String algorithm() {
    return algorithm;
  }

  int arc() {
    return arc;
  }

  String keyOid() {
    return OID_ROOT + ".1." + arc;
  }

  String reKeyOid() {
    return OID_ROOT + ".2." + arc;
  }

  String signatureOid(int level) {
    return OID_ROOT + ".3." + arc + "." + level;
  }
}

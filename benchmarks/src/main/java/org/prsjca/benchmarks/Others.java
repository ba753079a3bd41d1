package org.prsjca.benchmarks;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import org.bouncycastle.crypto.bls.BLS12_381BasicScheme;
import org.bouncycastle.crypto.params.BLSParameters;
import org.bouncycastle.crypto.params.BLSPrivateKeyParameters;
import org.bouncycastle.crypto.params.BLSPublicKeyParameters;
import org.bouncycastle.crypto.signers.BLSSigner;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Ordinary signatures, for scale. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls setUp
public class Others {
  static final String BOUNCY_CASTLE = "BC-BLS";

  @Param({"Ed25519", "SHA256withECDSA", BOUNCY_CASTLE})
  public String algorithm;

  private final byte[] message = Workload.message(0);
  private KeyPair pair;
  private BLSPrivateKeyParameters blsPrivate;
  private BLSPublicKeyParameters blsPublic;
  private byte[] signature;

  @Setup
  public void setUp() throws Exception {
    if (algorithm.equals(BOUNCY_CASTLE)) {
      BigInteger x = new BigInteger(254, new SecureRandom());
      blsPrivate = new BLSPrivateKeyParameters(BLSParameters.bls12_381, x);
      blsPublic =
          new BLSPublicKeyParameters(BLSParameters.bls12_381, BLS12_381BasicScheme.skToPk(x));
    } else if (algorithm.equals("Ed25519")) {
      pair = KeyPairGenerator.getInstance(algorithm).generateKeyPair();
    } else {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      pair = generator.generateKeyPair();
    }
    signature = signOnce();
  }

  @Benchmark
  public byte[] sign(Yardstick unit) throws Exception {
    return signOnce();
  }

  private byte[] signOnce() throws Exception {
    if (algorithm.equals(BOUNCY_CASTLE)) {
      BLSSigner signer = new BLSSigner();
      signer.init(true, blsPrivate);
      signer.update(message, 0, message.length);
      return signer.generateSignature();
    }
    Signature signer = Signature.getInstance(algorithm);
    signer.initSign(pair.getPrivate());
    signer.update(message);
    return signer.sign();
  }

  @Benchmark
  public void verify(Yardstick unit) throws GeneralSecurityException {
    if (algorithm.equals(BOUNCY_CASTLE)) {
      BLSSigner verifier = new BLSSigner();
      verifier.init(false, blsPublic);
      verifier.update(message, 0, message.length);
      Workload.expect(verifier.verifySignature(signature));
    } else {
      Signature verifier = Signature.getInstance(algorithm);
      verifier.initVerify(pair.getPublic());
      verifier.update(message);
      Workload.expect(verifier.verify(signature));
    }
  }
}

package org.prsjca.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SignatureException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objenesis.strategy.StdInstantiatorStrategy;
import org.prsjca.PrsPrivateKey;
import org.prsjca.Quorum;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;
import org.prsjca.curve.table.TableBudget;
import org.prsjca.provider.PrsProvider;
import org.prsjca.scheme.SecretBytes;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.testing.Engine;
import org.prsjca.testing.Jca;
import org.prsjca.testing.MuchUsed;

/** Keys whose fields a serializer copies, without asking them. */
class KryoTest {
  private static final byte[] MESSAGE = {1, 2, 3};

  private final Jca jca = new Jca(new PrsProvider(), "PRS-BLS");
  private final Kryo kryo = new Kryo();

  private record Keys(KeyPair alice, KeyPair bob, ReKey reKey, List<ReKeyShare> shares) {
    static Keys of(Jca jca) throws GeneralSecurityException {
      KeyPair alice = jca.keyPair();
      KeyPair bob = jca.keyPair();
      ReKey reKey = jca.reKey(alice.getPublic(), bob.getPrivate());
      return new Keys(alice, bob, reKey, jca.split(reKey, 2, 2));
    }

    Key get(KeyKind kind) {
      return switch (kind) {
        case PUBLIC -> alice.getPublic();
        case PRIVATE -> alice.getPrivate();
        case RE_KEY -> reKey;
        case QUORUM -> shares.get(0).quorum();
        case SHARE -> shares.get(0);
      };
    }
  }

  @ParameterizedTest
  @CsvSource({"PRS-BLS, BLST", "PRS-BLS, JAVA", "PRS-Waters, BLST", "PRS-Waters, JAVA"})
  void everyKeyWorksOnTheOtherEngine(String scheme, Engine engine) throws Exception {
    Jca here = new Jca(engine.provider(), scheme);
    Jca there = new Jca(engine.other().provider(), scheme);
    Keys keys = Keys.of(here);
    byte[] byAlice = there.sign(sent(keys.alice.getPrivate()), MESSAGE, 1);
    byte[] byBob = there.reSign(sent(keys.reKey), MESSAGE, byAlice);
    assertThat(there.verify(2, sent(keys.bob.getPublic()), MESSAGE, byBob)).isTrue();
    List<byte[]> partials =
        List.of(
            there.partial(sent(keys.shares.get(0)), MESSAGE, byAlice),
            here.partial(keys.shares.get(1), MESSAGE, byAlice));
    Quorum quorum = sent(keys.shares.get(0).quorum());
    byte[] combined = there.combine(quorum, MESSAGE, partials).signature();
    assertThat(here.verify(2, keys.bob.getPublic(), MESSAGE, combined)).isTrue();
  }

  /** Each question goes to a copy of its own, so that each is a first use. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCopyAnswersAsTheOriginalDoes(boolean runsConstructors) throws Exception {
    if (!runsConstructors) {
      kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    }
    Keys keys = Keys.of(jca);
    for (KeyKind kind : KeyKind.values()) {
      Key key = keys.get(kind);
      assertThat(sent(key)).isEqualTo(key);
      assertThat(key).isEqualTo(sent(sent(key)));
      assertThat(sent(key)).hasSameHashCodeAs(key);
      assertThat(sent(key)).hasToString(key.toString());
      assertThat(sent(key).getEncoded()).isEqualTo(key.getEncoded());
      assertThat(publicParts(sent(key))).isEqualTo(publicParts(key));
      assertThat(javaForm(sent(key))).isEqualTo(javaForm(key));
      try (var in = new ObjectInputStream(new ByteArrayInputStream(javaForm(key)))) {
        assertThat(sent((Key) in.readObject())).isEqualTo(key);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void noTableTravels(Engine engine) throws Exception {
    MuchUsed.makeRoom();
    Jca here = new Jca(engine.provider(), "PRS-BLS");
    Keys keys = Keys.of(here);
    byte[] byKryo = kryoForm(keys.reKey);
    byte[] byJava = javaForm(keys.reKey);
    byte[] byAlice = here.sign(keys.alice.getPrivate(), MESSAGE, 1);
    for (int use = 0; use < TableBudget.USES_BEFORE_TABLE; use++) {
      here.reSign(keys.reKey, MESSAGE, byAlice);
    }
    assertThat(MuchUsed.tablesOf(((ReKeyImpl) keys.reKey).key())).hasSizeGreaterThanOrEqualTo(2);
    assertThat(kryoForm(keys.reKey)).isEqualTo(byKryo);
    assertThat(javaForm(keys.reKey)).isEqualTo(byJava);
  }

  @Test
  void aShortKeyStaysShort() throws Exception {
    byte[] full = ((PublicKeyImpl) jca.keyPair().getPublic()).raw();
    PublicKey key =
        jca.publicKey(
            KeyEncoding.encode(KeyAlgorithm.BLS, KeyKind.PUBLIC, Arrays.copyOf(full, 96)));
    assertThat(sent(key)).isEqualTo(key).asString().contains("short");
  }

  /** Every field that travels is in turn missing, cut short, changed, or taken from another key. */
  @ParameterizedTest
  @EnumSource
  void aChangedFieldIsRefusedAtEveryUse(KeyKind kind) throws Exception {
    Key key = Keys.of(jca).get(kind);
    Keys others = Keys.of(jca);
    Key other = kind == KeyKind.SHARE ? others.shares.get(1) : others.get(kind);
    List<Slot> foreign = Slot.allIn(other);
    assertThat(foreign).hasSizeGreaterThanOrEqualTo(3);
    for (int i = 0; i < foreign.size(); i++) {
      List<Object> values = wrongValues(Slot.allIn(key).get(i));
      // A public key is its encoding, so with another it is simply that other key.
      if (key instanceof PrivateKey && foreign.get(i).differsFrom(Slot.allIn(key).get(i))) {
        values.add(foreign.get(i).value());
      }
      for (Object value : values) {
        Key copy = sent(key);
        Slot.allIn(copy).get(i).set(value);
        assertRefused(copy, kind);
      }
    }
  }

  @Test
  void oneKindOfKeyDoesNotPassForAnother() throws Exception {
    Keys keys = Keys.of(jca);
    Key copy = sent(keys.get(KeyKind.PUBLIC));
    for (Slot slot : Slot.allIn(copy)) {
      if (slot.value() instanceof byte[]) {
        slot.set(keys.get(KeyKind.QUORUM).getEncoded());
      }
    }
    assertRefused(copy, KeyKind.PUBLIC);
    assertThatThrownBy(copy::getEncoded).hasMessageEndingWith("a public key holds a quorum");
  }

  @ParameterizedTest
  @EnumSource(names = {"PRIVATE", "RE_KEY", "SHARE"})
  void aDestroyedKeyStaysDestroyed(KeyKind kind) throws Exception {
    var key = (PrivateKey) Keys.of(jca).get(kind);
    PrivateKey earlier = sent(key);
    key.destroy();
    PrivateKey copy = sent(key);
    assertThat(copy.isDestroyed()).isTrue();
    assertThatThrownBy(copy::getEncoded).hasMessage("the key has been destroyed");
    assertThatThrownBy(() -> jca.keys().translateKey(copy))
        .isInstanceOf(InvalidKeyException.class)
        .hasMessage("the key has been destroyed");
    assertThat(copy).isNotEqualTo(key).hasToString(key.toString()).hasSameHashCodeAs(key);
    assertThat(publicParts(copy)).isEqualTo(publicParts(key));
    assertThat(earlier.getEncoded()).as("a copy has a life of its own").isNotEmpty();

    for (Slot slot : Slot.allIn(copy)) {
      if (slot.value() instanceof Boolean) {
        slot.set(false);
      }
    }
    assertRefused(copy, kind);
  }

  @ParameterizedTest
  @EnumSource(names = {"PRIVATE", "RE_KEY", "SHARE"})
  void destroyingACopyWipesItsFieldsAndItsTwin(KeyKind kind) throws Exception {
    var copy = (AbstractSecretKey) sent(Keys.of(jca).get(kind));
    var twin = (AbstractSecretKey) copy.twin();
    copy.destroy();
    assertThat(twin.isDestroyed()).isTrue();
    assertThat(Slot.allIn(copy))
        .filteredOn(slot -> slot.owner instanceof SecretBytes && slot.value() instanceof byte[])
        .singleElement()
        .satisfies(slot -> assertThat((byte[]) slot.value()).containsOnly(0));
  }

  @ParameterizedTest
  @EnumSource
  void aCopyDestroyedAfterInitStopsWorking(Engine engine) throws Exception {
    Keys keys = Keys.of(jca);
    byte[] byAlice = jca.sign(keys.alice.getPrivate(), MESSAGE, 1);
    ReKey copy = sent(keys.reKey);
    ReSigner proxy = ReSigner.getInstance("PRS-BLS", engine.provider());
    proxy.init(new ReKeyParameterSpec(copy));
    copy.destroy();
    assertThatThrownBy(() -> proxy.reSignAll(List.of(MESSAGE), List.of(byAlice)))
        .isInstanceOf(SignatureException.class)
        .hasMessageContaining("destroyed");
  }

  private void assertRefused(Key key, KeyKind kind) {
    String reason = "the key was damaged in serialization: ";
    assertThatThrownBy(() -> jca.keys().translateKey(key))
        .isInstanceOf(InvalidKeyException.class)
        .hasMessageStartingWith(reason);
    assertThatThrownBy(key::getEncoded)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageStartingWith(reason);
    assertThatThrownBy(() -> javaForm(key)).isInstanceOf(NotSerializableException.class);
    if (kind != KeyKind.PUBLIC) {
      assertThatThrownBy(() -> publicParts(key)).hasMessageStartingWith(reason);
    }
    assertThat(key).hasToString("damaged PRS " + kind.noun());
  }

  private static List<Object> wrongValues(Slot slot) {
    List<Object> values = new ArrayList<>();
    if (!slot.field.getType().isPrimitive()) {
      values.add(null);
    }
    if (slot.value() instanceof byte[] bytes) {
      byte[] changed = bytes.clone();
      changed[bytes.length - 1] ^= 1;
      values.addAll(List.of(changed, Arrays.copyOf(bytes, bytes.length - 1)));
    } else if (slot.value() instanceof KeyAlgorithm) {
      values.add(KeyAlgorithm.WATERS);
    }
    return values;
  }

  private static List<Object> publicParts(Key key) {
    if (key instanceof PrsPrivateKey signingKey) {
      return List.of(signingKey.publicKey());
    }
    if (key instanceof ReKey reKey) {
      return List.of(reKey.from(), reKey.to());
    }
    if (key instanceof ReKeyShare share) {
      return List.of(share.index(), share.quorum(), share.from());
    }
    if (key instanceof Quorum quorum) {
      return List.of(quorum.threshold(), quorum.shareCount(), quorum.to());
    }
    return List.of();
  }

  @SuppressWarnings("unchecked") // Kryo gives back the class that it was given
  private <K extends Key> K sent(K key) {
    return (K) kryo.readClassAndObject(new Input(kryoForm(key)));
  }

  private byte[] kryoForm(Key key) {
    var out = new Output(4096, -1);
    kryo.writeClassAndObject(out, key);
    return out.toBytes();
  }

  private static byte[] javaForm(Key key) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(key);
    }
    return bytes.toByteArray();
  }

  /** A field that Kryo copies, of a key or of something in it. */
  private record Slot(Object owner, Field field) {
    static List<Slot> allIn(Object owner) {
      List<Slot> slots = new ArrayList<>();
      Stream.<Class<?>>iterate(owner.getClass(), type -> type != null, Class::getSuperclass)
          .flatMap(type -> Stream.of(type.getDeclaredFields()))
          .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
          .forEach(
              field -> {
                field.setAccessible(true);
                Slot slot = new Slot(owner, field);
                slots.add(slot);
                if (slot.value() instanceof Key || slot.value() instanceof SecretBytes) {
                  slots.addAll(allIn(slot.value()));
                }
              });
      return slots;
    }

    Object value() {
      try {
        return field.get(owner);
      } catch (IllegalAccessException e) {
        throw new LinkageError(field.toString(), e);
      }
    }

    void set(Object value) throws IllegalAccessException {
      field.set(owner, value);
    }

    boolean differsFrom(Slot other) {
      return !value().equals(other.value());
    }
  }
}

package org.prsjca.keyfile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SecretBase64Test {
  @Test
  void agreesWithTheJdk() {
    Random random = new Random(1);
    for (int length = 0; length < 300; length++) {
      byte[] bytes = new byte[length];
      random.nextBytes(bytes);
      byte[] text = Base64.getEncoder().encode(bytes);
      assertThat(SecretBase64.encode(bytes)).isEqualTo(text);
      assertThat(SecretBase64.decode(text, 0, text.length)).contains(bytes);
    }
  }

  @Test
  void refusesEveryOtherCharacterAndALoneDigit() {
    for (int b = Byte.MIN_VALUE; b <= Byte.MAX_VALUE; b++) {
      byte[] text = {'A', (byte) b, 'A', 'A'};
      boolean isDigit = new String(text, US_ASCII).matches("[A-Za-z0-9+/]{4}");
      assertThat(SecretBase64.decode(text, 0, 4).isPresent()).as("byte %s", b).isEqualTo(isDigit);
    }
    assertThat(SecretBase64.decode("AAAAA".getBytes(US_ASCII), 0, 5)).isEmpty();
  }
}

package org.prsjca.curve.blst;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlstPlatformTest {
  private static final String GLIBC =
      "7f00-7f01 r-xp 0 08:01 1 /usr/lib/x86_64-linux-gnu/libc.so.6";

  @TempDir Path proc;

  @ParameterizedTest
  @CsvSource({
    "Linux,      amd64,   sse2 bmi2 adx,",
    "Linux,      aarch64, fp asimd,",
    "Mac OS X,   aarch64, '',",
    "Linux,      amd64,   sse2 bmi2,          here: ADX",
    "Linux,      amd64,   sse2 bmi1 adx,      here: BMI2",
    "Linux,      amd64,   sse2 no_adx xbmi2, 'here: ADX, BMI2'",
    "Linux,      riscv64, '',                 riscv64",
    "Windows 11, amd64,   sse2 bmi2 adx,      Windows 11"
  })
  void namesTheObstacle(String os, String architecture, String flags, String expected)
      throws IOException {
    describeMachine(GLIBC, "processor\t: 0\nflags\t\t: " + flags + "\n");
    Optional<String> obstacle = new BlstPlatform(os, architecture, proc).obstacle();
    if (expected == null) {
      assertThat(obstacle).isEmpty();
    } else {
      assertThat(obstacle.orElseThrow()).endsWith(expected);
    }
  }

  @Test
  void refusesMusl() throws IOException {
    describeMachine("7f00-7f01 r-xp 0 08:01 1 /lib/ld-musl-x86_64.so.1", "flags : adx bmi2\n");
    assertThat(new BlstPlatform("Linux", "amd64", proc).obstacle().orElseThrow()).contains("musl");
  }

  @Test
  void refusesWhenItCannotTell() throws IOException {
    assertThat(new BlstPlatform("Linux", "amd64", proc).obstacle()).isPresent();
    describeMachine(GLIBC, "processor\t: 0\n");
    assertThat(new BlstPlatform("Linux", "amd64", proc).obstacle()).isPresent();
  }

  private void describeMachine(String maps, String cpuinfo) throws IOException {
    Files.writeString(Files.createDirectories(proc.resolve("self")).resolve("maps"), maps);
    Files.writeString(proc.resolve("cpuinfo"), cpuinfo);
  }
}

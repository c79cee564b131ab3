package io.cascadeadvisor.scorer.security;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.ManualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StaticTokensTest {
  private static final String TOKEN = "hush-0123456789ab";

  @TempDir private Path folder;
  private final ManualClock clock = new ManualClock(Instant.EPOCH);

  @Test
  void readsAFileAsWindowsSavesIt() throws IOException {
    String text = "\uFEFF# desks\r\n\r\n Süd desk\tRead, acknowledge\u00A0 " + TOKEN + " \r\n";
    StaticTokens tokens =
        StaticTokens.following(Files.writeString(folder.resolve("t"), text, UTF_16LE), clock);

    assertThat(tokens.holderOf(TOKEN))
        .isEqualTo(new Caller("Süd desk", Set.of(Role.READ, Role.ACKNOWLEDGE), true));
    assertThat(tokens.holderOf(TOKEN.substring(1))).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# none",
        TOKEN,
        "a " + TOKEN + " read",
        "a admin " + TOKEN,
        "a read hush",
        "a read " + TOKEN + "é",
        "a read " + TOKEN + ";b read " + TOKEN
      })
  void refusesAFaultyListWithoutQuotingIt(String list) {
    assertThatThrownBy(() -> StaticTokens.of(list))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("--tokens")
        .hasMessageNotContaining("hush");
  }

  @Test
  void aFaultyEditChangesNothingAndAnEmptiedFileRevokesAll() throws IOException {
    Path file = Files.writeString(folder.resolve("t"), "a read " + TOKEN);
    StaticTokens tokens = StaticTokens.following(file, clock);

    Files.writeString(file, "a slip");
    clock.advance(StaticTokens.REREAD);
    assertThat(tokens.holderOf(TOKEN)).isNotNull();

    Files.writeString(file, "");
    clock.advance(StaticTokens.REREAD);
    assertThat(tokens.holderOf(TOKEN)).isNull();
  }
}

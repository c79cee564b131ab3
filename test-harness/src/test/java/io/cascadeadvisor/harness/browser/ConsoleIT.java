package io.cascadeadvisor.harness.browser;

import static io.cascadeadvisor.harness.api.Scenery.ALDER;
import static io.cascadeadvisor.harness.api.Scenery.BIRCH;
import static io.cascadeadvisor.harness.api.Scenery.CEDAR;
import static io.cascadeadvisor.harness.api.Scenery.at;
import static io.cascadeadvisor.harness.api.Scenery.heartbeat;
import static io.cascadeadvisor.harness.api.Scenery.outage;
import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.core.ManualClock;
import io.cascadeadvisor.core.TownCase;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.cases.CaseReader;
import io.cascadeadvisor.grid.geo.Coordinates;
import io.cascadeadvisor.grid.geo.Place;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.harness.Rig;
import io.cascadeadvisor.harness.api.Api;
import io.cascadeadvisor.harness.api.MockProvider;
import io.cascadeadvisor.harness.api.Scenery;
import io.cascadeadvisor.models.plan.LineMap;
import io.cascadeadvisor.models.plan.LiveGrid;
import io.cascadeadvisor.scorer.Service;
import io.cascadeadvisor.scorer.physics.CaseShelf;
import io.cascadeadvisor.scorer.pipeline.Pipeline.Role;
import io.cascadeadvisor.scorer.security.Authenticator;
import io.cascadeadvisor.scorer.security.StaticTokens;
import io.cascadeadvisor.scorer.web.HttpSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/** The console in Chromium, on a real service and broker. */
class ConsoleIT {
  @AutoClose private static Browser browser;

  @AutoClose private final Rig rig = new Rig();
  private final ManualClock clock = new ManualClock(at(30));

  @BeforeAll
  static void startBrowser() {
    browser = new Browser();
  }

  @AfterEach
  void leftNoErrors() {
    browser.driver.get("about:blank");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void anAlertEscalatesIsAcknowledgedOnEveryConsoleLapsesAndCloses() {
    Service service = Scenery.serve(rig, Role.ALL, clock);
    browser.open(service.address());
    browser.sees("#banners", "NO LIVE FEED");

    rig.send(outage("west", "1", ALDER, 0));
    browser.sees("#open", "INFO", ALDER, "2024-06-01 05:00:00 PDT", "Not acknowledged");
    browser.sees("#next", BIRCH, "%");
    browser.sees("#mitigations", "PROTECT", BIRCH);
    browser.sees("#outlook", "Another generation follows");
    assertThat(browser.all("#network .line.next"))
        .map(line -> line.getDomAttribute("data-line"))
        .contains(BIRCH);

    rig.send(outage("west", "2", BIRCH, 5));
    browser.sees("#headline", "WARNING", "2 outages in 2 generations");
    browser.find("#operator").sendKeys("desk 1");
    browser.acknowledge();
    browser.sees("#standing", "Acknowledged by desk 1", "2024-06-01 05:30:00 PDT");

    String first = browser.driver.getWindowHandle();
    browser.driver.switchTo().newWindow(WindowType.WINDOW);
    browser.open(Scenery.serve(rig, Role.SCORER, clock).address());
    browser.sees("#standing", "Acknowledged by desk 1");
    browser.driver.close();
    browser.driver.switchTo().window(first);

    rig.send(
        outage("west", "3", CEDAR, 10),
        Json.text(
            Map.of(
                "type", "restoration", "grid", "west", "id", "r", "line", ALDER, "time", at(12))));
    browser.sees("#headline", "CRITICAL", "Acknowledgement lapsed", "revision 4");
    browser.sees("#timeline", "back in 12 min", "OUT", "05:10:00 PDT");
    browser.sees("#open", "Not acknowledged");
    assertThat(browser.all("#open .row")).hasSize(1);
    assertThat(browser.all("#network .line.tripped")).hasSize(2);

    browser.find("#zone").click();
    browser.sees("#open", "12:00:00 UTC");
    browser.find("#zone").click();
    clock.advance(Duration.ofHours(1));
    browser.sees("#recent", "was critical");
    browser.sees("#banners", "FEED SILENT", "west");
    assertThat(browser.find("#none-open").getText()).doesNotContain("No cascade is open");

    rig.send(heartbeat("west", 90));
    browser.sees("#none-open", "No cascade is open");
    assertThat(browser.find("#banners").getText()).isEmpty();
  }

  @Test
  void aDeadLinkIsUnmistakableAndWhatWasMissedComesFromAnotherReplica() throws IOException {
    Service survivor = Scenery.serve(rig, Role.ALL, clock);
    Service doomed = Scenery.serve(rig, Role.SCORER, clock);
    Cable cable = rig.own(new Cable(doomed.address()));
    rig.send(outage("west", "1", ALDER, 25));
    browser.open(cable.address());
    browser.sees("#headline", "revision 1");

    cable.dead = true;
    browser.sees("#banners", "CONNECTION LOST", "as it stood at 2024-06-01 05:30:00 PDT");
    assertThat(browser.driver.getTitle()).startsWith("CONNECTION LOST");
    doomed.close();
    rig.send(outage("west", "2", BIRCH, 30), outage("east", "1", CEDAR, 25));
    new Api(survivor.address())
        .until("/api/v1/overview", json -> json.get("openCount").asInt() == 2);
    cable.service = survivor.address();
    cable.dead = false;

    browser.sees("#headline", "WARNING", "revision 2");
    assertThat(browser.all("#open .row")).hasSize(2);
    assertThat(browser.find("#banners").getText()).isEmpty();

    survivor.close();
    browser.sees("#banners", "CONNECTION LOST");
  }

  @Test
  void namesThatLookLikeMarkupStayTextAndAReplayIsMarked() {
    String script = "<script>document.title='ran'</script>";
    String image = "<img src=x onerror=alert(1)>";
    browser.open(Scenery.serve(rig, Role.ALL, clock).address());

    rig.send(
        Json.text(
            Map.of(
                "id",
                "\"><b>/?#",
                "grid",
                image,
                "replay",
                "<i>drill</i>",
                "line",
                script,
                "fromBus",
                "<u>A</u>",
                "toBus",
                "Birch",
                "time",
                at(0))));

    browser.sees("#open", script, image, "REPLAY");
    browser.sees("#headline", script, "REPLAY");
    browser.sees("#timeline", script);
    browser.sees("#network", "<u>A</u>");
    browser.sees("#banners", "REPLAY", "<i>drill</i>", "not the live grid");
    browser.find("#operator").sendKeys(script);
    browser.acknowledge();
    browser.sees("#standing", "Acknowledged by " + script);
    assertThat(browser.all("body script, body img, body u, body i")).isEmpty();
    assertThat(browser.driver.getTitle()).endsWith("Cascade Advisor");
  }

  @Test
  void theKeyboardAloneChoosesACascadeAndAsksWhatIf() {
    Service service = Scenery.serve(rig, Role.ALL, clock);
    // Timely trips, since a banner that sounds adds a stop for the Tab key.
    rig.send(
        outage("west", "1", BIRCH, 21),
        outage("west", "2", CEDAR, 26),
        outage("east", "1", CEDAR, 30));
    browser.open(service.address());
    browser.sees("#open", "WARNING", "INFO");
    browser.sees("#facts", "grid west");
    browser.sees("#feeds", "Feed west", "Feed east");
    browser.eventually(() -> assertThat(browser.all(".banner")).isEmpty());

    browser.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ARROW_DOWN);
    browser.sees("#facts", "grid east");
    new Actions(browser.driver).keyDown(Keys.SHIFT).sendKeys(Keys.TAB).keyUp(Keys.SHIFT).perform();
    browser.press(Keys.ENTER, ALDER, Keys.ENTER);

    browser.sees("#headline", "WHAT IF", "WARNING", "Supposed, not real");
    browser.sees("#timeline", CEDAR, ALDER);
    browser.press(Keys.TAB, Keys.TAB, Keys.SPACE);
    browser.sees("#next", BIRCH);
    browser.sees("#headline", "WHAT IF", "INFO");
    assertThat(browser.find("#acknowledge").isDisplayed()).isFalse();
    browser.press(Keys.ESCAPE);
    browser.sees("#facts", "grid east", "1 outage", "revision 1");
  }

  @Test
  void signsInWithATokenOrAtTheProvider() {
    MockProvider provider = rig.own(new MockProvider());
    Authenticator both =
        new Authenticator(StaticTokens.of("wall read the-walls-own-token"), provider.client());
    browser.open(Scenery.serve(rig, Role.ALL, clock, 0, both).address());
    rig.send(outage("west", "1", ALDER, 0));

    browser.sees("#sign-in", "SIGN IN");
    assertThat(browser.all(".row")).isEmpty();
    browser.find("#token").sendKeys("the-walls-own-token", Keys.ENTER);
    browser.sees("#headline", ALDER);
    assertThat(browser.find("#acknowledge").isDisplayed()).isFalse();

    browser.find("#sign-out").click();
    browser.eventually(() -> browser.find("#provider").click());
    browser.sees("#caller", "night desk");
    browser.acknowledge();
    browser.sees("#standing", "Acknowledged by night desk");
    assertThat(provider.renewals).hasValue(1);
    assertThat(browser.driver.getCurrentUrl()).doesNotContain("code=");
  }

  /** Two circuits of 42 MW are left to carry 100 MW, and then one. */
  @Test
  void showsOverloadsAndCheckedPlansOnAMap(@TempDir Path folder) throws IOException {
    GridCase town = CaseReader.read(TownCase.write(folder));
    Coordinates places =
        new Coordinates(
            "town", Map.of(1, new Place(45, -120), 2, new Place(46, -120), 3, new Place(46, -119)));
    LiveGrid live =
        new LiveGrid("town", Network.of(town), new LineMap(town, Map.of()), places, null, 0);
    Service service =
        rig.serve(
            rig.pipeline(Role.ALL, Scenery.MODELS, clock).with(new CaseShelf(Map.of("town", live))),
            new HttpSettings(HttpSettings.LOOPBACK, 0));
    browser.open(service.address());

    rig.send(outage("town", "1", "1", 0));

    browser.sees("#headline", "CRITICAL", "OVERLOAD");
    browser.sees("#flow-panel", "119%", "the case's own operating point");
    browser.sees("#mitigations", "SHED", "costs 16 MW", "checked by simulation");
    browser.sees("#network-note", "Geographic");
    assertThat(browser.all("#network .line.overloaded")).hasSize(2);
    assertThat(browser.all("#network .bus.shed")).isNotEmpty();

    Api api = new Api(service.address());
    assertThat(api.get(Api.cascade("town-1")).json().at("/mitigations/physics/shedding").asText())
        .isEqualTo("planned");
    assertThat(
            api.post("/api/v1/what-if", "{\"cascade\":\"town-1\",\"lines\":[\"2\"]}")
                .json()
                .at("/physics/overloads/0/flowMw")
                .asDouble())
        .isEqualTo(100);
  }
}

package dev.balk.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.input.model.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Which model the page shows, as it is edited, pinned and undone. */
class ScenariosIT extends InBrowser {
    // With a load of 1 and room for n, the n + 1 counts are equally likely, so 1 in n + 1 is lost.
    private static final String SHOP = "name=%3Ci%3EShop%3C%2Fi%3E&arrivalRate=1&reward=3.5&service.1.rate=1";

    private void assertLost(String share) {
        eventually(() -> assertThat(sentence()).contains(": " + share + " of customers are lost"));
        settle();
    }

    @Test
    void aRefusedValueLeavesEveryViewAndDownloadOnTheModelBeforeIt() throws IOException {
        visit(SHOP);
        assertThat(find("name").getText()).isEqualTo("<i>Shop</i>");
        type("reward", "1e9");
        eventually(() -> assertThat(find("not-taken").getText()).contains("Reward is 1e9", "Reward: 3.5"));
        assertLost("25%");
        assertAccessible();

        first("[data-file=yaml]").click();
        first("[data-file=csv]").click();
        first("figure [data-file=pdf]").click();
        Path model = downloads.resolve("i-shop-i.yaml");
        eventually(() -> assertThat(model).isNotEmptyFile());
        assertThat(ModelFile.parse("saved", Files.readAllBytes(model))
                        .model()
                        .game()
                        .reward()
                        .doubleValue())
                .isEqualTo(3.5);
        eventually(() ->
                assertThat(downloads.resolve("i-shop-i.csv")).exists().content().contains(",0.25,"));
        eventually(() -> assertThat(downloads).isDirectoryContaining("glob:**/i-shop-i-*.pdf"));

        ask("why");
        assertThat(texts(".equilibria button")).containsExactly("3");
        find("undo").click();
        settle();
        assertThat(texts("#not-taken")).isEmpty();
        assertThat(find("field-reward").getAttribute("value")).isEqualTo("3.5");
    }

    @Test
    void backUndoesATypedValueAWholeDragAndAChangeOfViewInOneStepEach() {
        visit(SHOP);
        type("reward", "4.5");
        assertLost("20%");
        new Actions(browser)
                .clickAndHold(find("field-reward-slider"))
                .moveByOffset(20, 0)
                .moveByOffset(20, 0)
                .moveByOffset(30, 0)
                .release()
                .perform();
        settle();
        String dragged = sentence();
        assertThat(dragged).doesNotContain("20%");
        ask("why");

        browser.navigate().back();
        eventually(() -> assertThat(sentence()).isEqualTo(dragged));
        browser.navigate().back();
        assertLost("20%");
        browser.navigate().back();
        assertLost("25%");
        assertThat(find("field-reward").getAttribute("value")).isEqualTo("3.5");
        browser.navigate().forward();
        assertLost("20%");
    }

    // A drag is saved a moment after each move. Here that moment falls between a link and its event.
    @Test
    void aLinkIsNotWrittenOverByADragThatWasStillToBeSaved() {
        visit(SHOP);
        browser.executeScript("""
                const slider = arguments[0];
                for (const value of [5, 6]) {
                  slider.value = value;
                  slider.dispatchEvent(new Event("input", { bubbles: true }));
                }
                location.hash = "arrivalRate=1&reward=1.5&service.1.rate=1";
                dispatchEvent(new Event("pointerup"));
                """, find("field-reward-slider"));

        assertLost("50%");
    }

    @Test
    void aPinnedScenarioStandsBesideTheNextInEveryViewAndInTheLink() throws IOException {
        visit(SHOP);
        find("pin").click();
        type("reward", "4.5");
        assertLost("20%");
        assertThat(first(".pinned .sentence").getText()).contains("25%");
        assertThat(first(".numbers").getText()).contains("pinned: 25%");
        assertThat(find("differences").getText()).isEqualTo("Reward: 3.5 → 4.5");
        assertThat(first(".pinned").getRect().y).isEqualTo(first(".scenario").getRect().y);
        assertAccessible();
        photograph("pinned");

        for (String view : List.of("why", "change", "price", "tell")) {
            ask(view);
            assertThat(texts(".sentence")).hasSize(2);
        }
        browser.navigate().refresh();
        eventually(() -> assertThat(texts(".sentence")).hasSize(2));
        find("pin").sendKeys(Keys.ENTER);
        settle();
        assertThat(texts(".sentence")).hasSize(1);
    }

    @Test
    void aViewThatIsAwaitedSaysSoAndShowsNothingOfTheLast() {
        visit(SHOP);
        browser.executeScript("""
                const send = window.fetch;
                const held = new Promise((release) => (window.release = release));
                window.fetch = (...request) => held.then(() => send(...request));
                """);
        type("reward", "4.5");
        eventually(() -> assertThat(find("busy").isDisplayed()).isTrue());
        find("ask-why").click();
        assertThat(find("answer").getText()).isEqualTo("Working…");

        browser.executeScript("release()");
        settle();
        assertThat(texts(".equilibria button")).containsExactly("4");
    }
}

package dev.balk.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The views of a steady model. */
class AnswersIT extends InBrowser {
    private static final List<String> PAPERS =
            List.of("16", "16 to 17", "17", "24.83", "25", "25.17", "36", "36.54", "37");

    private void assertInSight(String selector) {
        assertThat(browser.executeScript(
                        "const { top, bottom, left, right } = arguments[0].getBoundingClientRect();"
                                + " return top >= -1 && left >= 0 && bottom <= innerHeight + 1 && right <= innerWidth",
                        first(selector)))
                .as(selector + " is in sight")
                .isEqualTo(true);
    }

    @Test
    void thePageOpensOnItsAnswerAndAnEquilibriumIsSelectedWithItsDetailsInSight() throws IOException {
        resize(1280, 720);
        visit("");
        assertThat(sentence()).contains("Several outcomes", "traps", "33.4%");
        assertInSight(".numbers");
        assertThat(texts(".equilibria button")).isEqualTo(PAPERS);
        assertAccessible();

        ask("why");
        find("pick-7").sendKeys(Keys.ENTER);
        settle();
        assertThat(first(".details h3").getText()).isEqualTo("Threshold 36: stable");
        eventually(() -> assertInSight(".details h3"));
        assertInSight("balk-chart");
        assertAccessible();

        // Its neighbours are only 0.17 away.
        WebElement chart = first("balk-chart");
        List<?> pixels = (List<?>) browser.executeAsyncScript("""
                const [canvas, done] = arguments;
                import('./echarts.js').then(charts => {
                  const picture = charts.getInstanceByDom(canvas);
                  const { series } = picture.getOption();
                  const seriesIndex = series.findIndex(({ name }) => name === "Stable equilibrium");
                  const mark = series[seriesIndex].data.find(([x]) => x === 25);
                  const [x, y] = picture.convertToPixel({ seriesIndex }, mark);
                  done([Math.round(x - canvas.clientWidth / 2), Math.round(y - canvas.clientHeight / 2)]);
                });""", chart);
        new Actions(browser)
                .moveToElement(chart, ((Number) pixels.get(0)).intValue(), ((Number) pixels.get(1)).intValue())
                .click()
                .perform();
        eventually(() -> assertThat(texts(".equilibria [aria-pressed=true]")).containsExactly("25"));
    }

    @Test
    void otherShapesAreListedOnRequestAndCanBeSelected() {
        visit("arrivalRate=1&reward=1.3&information=level&service.1.rate=1&service.2.above=2&service.2.servers=6"
                + "&view.ask=why");
        assertThat(texts(".equilibria button")).containsExactly("[0.5657, 0]");
        find("view-anyStrategy").click();
        settle();
        find("pick-2").click();
        settle();

        assertThat(first(".details").getText()).startsWith("Join [0.6251, 0.4622]: unstable");
        assertThat(browser.getCurrentUrl()).contains("view.anyStrategy=true", "view.equilibrium=2");
    }

    @Test
    void aReleasedLinkOpensOnItsChartAndOptionsAreRefusedInThePagesWords() throws IOException {
        visit(Files.readString(Path.of("src/test/resources/v1/page.txt")));
        assertThat(find("ask-change").getAttribute("aria-current")).isEqualTo("true");
        assertThat(first("figure h3").getText()).containsIgnoringCase("against").contains("reward");
        assertThat(sentence()).contains("reward at 8,", "at 9.");

        pick("view-chart", "trend");
        settle();
        pick("view-vary", "arrivalRate");
        settle();
        assertThat(texts("figure h3")).contains("Customers lost against the arrival rate");
        assertAccessible();
        find("view-from").sendKeys("many");
        settle();
        assertThat(first("#answer").getText()).startsWith("“From” is many").doesNotContain("--");
    }

    @Test
    void aPriceIsAdoptedAndAViewWithNoMeaningSaysWhy() throws IOException {
        // At a price just under 2, one is let in: half of the time the server is idle, so the profit is 1.
        visit("arrivalRate=1&reward=3&service.1.rate=1&view.ask=price");
        assertThat(sentence()).startsWith("Charge 1.99999 for the most profit");
        assertAccessible();
        find("use-price").click();
        settle();
        assertThat(sentence()).contains("50% of customers are lost");

        visit("arrivalRate=1&service.1.rate=2");
        assertThat(find("ask-price").getAttribute("aria-disabled")).isEqualTo("true");
        find("ask-price").sendKeys(Keys.ENTER);
        settle();
        assertThat(first("#answer").getText()).startsWith("Everyone joins in this model, whatever the price.");
    }

    @Test
    void onAPhoneTheAnswerComesFirstAndStaysInSightBesideTheForm() throws IOException {
        resize(390, 780);
        visit("");
        open(Path.of("../examples/checkout-lanes.yaml"));
        eventually(() -> assertThat(find("name").getText()).isEqualTo("Checkout lanes"));
        assertInSight(".numbers");
        find("sheet-toggle").click();
        String before = sentence();
        find("field-arrivalRate-slider").sendKeys(Keys.END);
        eventually(() -> assertThat(sentence()).isNotEqualTo(before));
        assertThat(first(".numbers").getRect().y).isLessThan(find("sheet").getRect().y);
        assertAccessible();
        photograph("phone");

        for (String view : List.of("outcome", "why", "change")) {
            ask(view);
            assertFitsTheWindow();
        }
    }

    /** Leaves the README's picture in target/screenshots/page.png. */
    @Test
    void anExampleIsPhotographed() throws IOException {
        resize(1280, 800);
        visit("");
        find("examples").sendKeys("Checkout");
        eventually(() -> assertThat(find("name").getText()).isEqualTo("Checkout lanes"));
        browser.executeScript("document.activeElement.blur()");
        assertThat(photograph("page")).isNotEmptyFile();
    }
}

package dev.balk.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The ways through the views that make a decision. */
class DecisionsIT extends InBrowser {
    private static final String CLINIC = "name=Clinic&timeUnit=h&arrivalRate=10/h&reward=33&waitingCost=20/h&price=12"
            + "&capacityCost=6.25&service.1.serviceTime=15min&service.2.above=8&service.2.servers=4";
    private static final String DAY =
            "name=Morning&service.1.servers=5&service.1.serviceTime=3min&abandonAfter=2min&closes=10:00"
                    + "&periods.1.from=08:00&periods.1.arrivalRate=60/h&periods.2.from=09:00&periods.2.arrivalRate=200/h";

    private void enter(String id, String text) {
        find(id).sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.ENTER);
        settle();
    }

    private void click(String id) {
        find(id).click();
        settle();
    }

    private void choose(String id, String value) {
        pick(id, value);
        settle();
    }

    @Test
    void aPlannerSetsATargetDownloadsTheRosterAndAdoptsIt() throws IOException {
        visit(DAY);
        assertThat(sentence()).contains("meets “at least 80% answered in 20 s” in every period");
        assertThat(browser.findElements(By.cssSelector(".panels canvas, .panels svg")))
                .hasSize(3);
        enter("view-target-1", "90");
        enter("view-answeredWithin", "30");
        assertThat(first("#answer .refusal").getText()).contains("needs a unit");
        enter("view-answeredWithin", "30 s");
        choose("add-target", "abandonFraction<=");
        enter("view-shrinkage", "30");
        String planned = sentence();
        assertThat(planned).contains("“at least 90% answered in 30 s” and “at most 5% leave unserved”");
        assertThat(texts("#answer .numbers dt")).contains("Hours to roster");
        assertAccessible();

        first("[data-file='roster.csv']").click();
        eventually(() -> assertThat(downloads.resolve("morning-roster.csv"))
                .exists()
                .content()
                .contains("roster", "09:00"));
        first("[data-file='plan.svg']").click();
        eventually(() -> assertThat(downloads.resolve("morning-plan.svg"))
                .exists()
                .content()
                .contains("Agents"));

        choose("view-staffing", "given");
        assertThat(sentence()).isEqualTo("The present schedule takes 10 agent-hours, and fails in 2 of 2 periods.");
        choose("view-staffing", "servers");
        click("adopt");
        choose("view-staffing", "given");
        assertThat(planned).startsWith(sentence().replace("The present schedule", "The plan") + " That is ");
    }

    @Test
    void theBestPolicyIsSoughtUnderRequirementsAndAdopted() throws IOException {
        visit(CLINIC + "&view.ask=policy");
        assertThat(sentence()).contains("the most profit is 56.97/h, with the switch point of level 2 at 3");
        choose("add-require", "meanTime<=");
        enter("view-require-1", "5 min");
        assertThat(sentence()).isEqualTo("No policy that was tried meets the requirements.");
        assertThat(browser.findElements(By.id("adopt"))).isEmpty();
        enter("view-require-1", "30 min");
        choose("add-change", "service.2.servers=");
        enter("view-change-2-to", "5");
        String best = sentence();
        assertThat(best).contains("57.26/h", "level 2 at 4 and 5 servers at level 2");
        assertAccessible();

        browser.navigate().refresh();
        eventually(() -> assertThat(sentence()).isEqualTo(best));
        click("adopt");
        assertThat(find("field-service.2.above").getDomProperty("value")).isEqualTo("4");
        assertThat(first("#answer .story").getText()).contains("The present policy does as well.");
        browser.navigate().back();
        eventually(() -> assertThat(find("field-service.2.above").getDomProperty("value"))
                .isEqualTo("8"));
        settle();

        click("remove-change-2");
        choose("view-assume", "best");
        click("remove-require-1");
        assertThat(sentence()).contains("In the best outcome", "57.32/h");
    }

    @Test
    void messagesAreComparedAndSoIsAnnouncingTheTruth() throws IOException {
        visit(CLINIC + "&view.ask=tell");
        assertThat(sentence()).contains("welfare is highest when customers see the count");
        click("add-announceAbove");
        enter("view-announceAbove-1", "6, 12");
        assertThat(texts("#answer .numbers dt")).contains("Welfare if they see a range (6, 12)");
        assertAccessible();

        visit("arrivalRate=1&reward=5&service.1.rate=2&beliefs.1.chance=1/2&beliefs.1.set.service.1.rate=1"
                + "&beliefs.2.chance=1/2&beliefs.2.set.service.1.rate=3&view.ask=tell");
        assertThat(sentence()).startsWith("Announcing which belief is true");
        assertThat(texts("#answer td")).contains("service rate is 3");
    }

    @Test
    void onAPhoneASteadyTeamIsSizedWithTheOptionsOneClickAway() throws IOException {
        resize(390, 800);
        visit("arrivalRate=200/h&service.1.serviceTime=3min&service.1.servers=20&view.ask=plan");
        assertThat(sentence()).startsWith("14 agents are the fewest");
        assertThat(find("view-target-1").isDisplayed()).isFalse();
        first("#options summary").click();
        enter("view-target-1", "95");
        assertThat(sentence()).startsWith("16 agents are the fewest");
        click("pin");
        enter("view-target-1", "90");
        assertThat(first("#answer").getText()).contains("16 agents are the fewest", "15 agents are the fewest");
        assertFitsTheWindow();
        assertAccessible();
    }
}

package dev.balk.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.input.model.ModelFile;
import dev.balk.app.web.exchange.Form;
import dev.balk.app.web.exchange.Query;
import dev.balk.model.Game;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** What the tests of the model's form and its text share. */
abstract class InForm extends InBrowser {
    static final String TWO_SPEED = "arrivalRate=3&reward=8.5&service.1.rate=2&service.2.above=23&service.2.rate=5";

    /** The model that the address holds. */
    Map<String, String> committed() {
        return Query.parse(URI.create(browser.getCurrentUrl()).getRawFragment().getBytes(UTF_8))
                .model();
    }

    Game game() {
        return Form.read(committed()).model().game();
    }

    static ModelFile file(String yaml) {
        return ModelFile.parse("the test's model", yaml.getBytes(UTF_8));
    }

    /** Opens a list of offers, takes one with the keyboard, and types where the focus goes. */
    void say(String list, String sentence, CharSequence... typed) {
        find("more-" + list).sendKeys(Keys.ENTER);
        find("more-" + list)
                .findElement(By.xpath("..//button[starts-with(., '" + sentence + "')]"))
                .sendKeys(Keys.ENTER);
        if (typed.length > 0) {
            browser.switchTo().activeElement().sendKeys(typed);
        }
    }

    List<String> errors() {
        settle();
        return texts("#fields .error:not(:empty)");
    }
}

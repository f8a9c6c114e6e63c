package dev.balk.app.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.LimitException;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.measures.Measures;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Strategy;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class MeasureTest {
    // A queue that is really past the limit takes too long to solve here.
    @Test
    void oneThatIsPastItsLimitIsLeftOutWithAMessage() {
        Model model = ModelFile.read("../examples/naor.yaml", InputStream.nullInputStream())
                .model();
        Measures steady = Measures.of(model.game(), Strategy.threshold(3));
        QueueMeasures limited = (QueueMeasures) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {QueueMeasures.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("serviceLevel")) {
                        throw new LimitException("the queue", "too long", "waits are limited.");
                    }
                    return method.invoke(steady, arguments);
                });
        List<String> messages = new ArrayList<>();

        Map<String, Object> members = Measure.members(limited, new AboutModel(model, BigFraction.ONE, messages::add));

        assertThat(members)
                .containsEntry("serviceLevel", Double.NaN)
                .containsEntry("meanWait", steady.meanWait().orElseThrow())
                .doesNotContainKey("welfare");
        assertThat(messages).containsExactly("leaving out serviceLevel, since waits are limited.");
    }
}

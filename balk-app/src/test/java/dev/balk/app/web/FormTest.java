package dev.balk.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.web.exchange.Form;
import dev.balk.model.Game;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FormTest {
    private static ModelFile file(String yaml) {
        return ModelFile.parse("m.yaml", yaml.getBytes(UTF_8));
    }

    private static List<Game> games(ModelFile file) {
        return Timetable.of(file, null, null, List.of()).games();
    }

    private static ModelFile withPeriods(int periods) {
        return file(IntStream.range(0, periods)
                .mapToObj(i -> "  - {from: '%d:%02d'}\n".formatted(i / 60, i % 60))
                .collect(Collectors.joining("", "arrivalRate: 1/min\nservice: 2/min\nperiods:\n", "")));
    }

    @Test
    void carriesPeriodsWithTheUnitsThatOptionsGaveThem() {
        ModelFile file = file("""
                        timeUnit: min
                        service: {servers: 9}
                        periods:
                          - {from: 08:00, arrivalRate: 100/h, set: {service.1.serviceTime: 200s}}
                          - {from: 08:30, arrivalRate: 2, set: {service: [{rate: 1}, {above: 3, rate: 4}]}}
                        closes: 09:00
                        """).with(List.of("periods.1.arrivalRate=90", "periods.1.set.service.1.serviceTime=240"));
        ModelFile carried = Form.read(Form.of(file));

        assertThat(Form.of(file)).containsEntry("periods.1.arrivalRate", "90/h").containsEntry("closes", "09:00");
        assertThat(games(carried)).isEqualTo(games(file));
        assertThat(carried.needsItsPeriods()).isTrue();
        Form.check(carried);
        assertThat(carried.with("arrivalRate=1").needsItsPeriods()).isTrue();
        assertThat(carried.with(List.of("arrivalRate=1", "service.1.rate=1")).needsItsPeriods())
                .isFalse();
    }

    @Test
    void takesAWeekOfQuarterHoursAndNoMore() {
        assertThat(Form.of(withPeriods(672))).containsKey("periods.672.from");
        assertThatThrownBy(() -> Form.of(withPeriods(673))).hasMessageContainingAll("673 periods", "room for 672");
    }
}

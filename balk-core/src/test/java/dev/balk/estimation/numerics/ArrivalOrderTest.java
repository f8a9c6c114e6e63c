package dev.balk.estimation.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.estimation.Visits;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArrivalOrderTest {
    @Test
    void agreesWithAStableSortWhateverTheTimes() {
        Random random = new Random(18);
        List<DoubleSupplier> kinds = List.of(
                () -> random.nextInt(20),
                () -> random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300),
                () -> 1.7e9 + Math.ulp(1.7e9) * random.nextInt(50),
                () -> -1 - Math.ulp(1.0) * random.nextInt(50),
                () -> random.nextBoolean() ? Double.MAX_VALUE : -Double.MAX_VALUE);
        for (int trial = 0; trial < 300; trial++) {
            Visits.Builder builder = Visits.builder();
            int mixed = 1 + random.nextInt(kinds.size());
            for (int size = random.nextInt(300); size > 0; size--) {
                builder.balked(kinds.get((trial + random.nextInt(mixed)) % kinds.size())
                        .getAsDouble());
            }
            Visits visits = builder.build();

            assertThat(ArrivalOrder.of(visits::arrival, visits.size()))
                    .isEqualTo(IntStream.range(0, visits.size())
                            .boxed()
                            .sorted(Comparator.comparingDouble(visits::arrival))
                            .mapToInt(Integer::intValue)
                            .toArray());
        }
    }
}

package dev.balk.chain.kinds;

import dev.balk.chain.Averages;
import dev.balk.chain.Span;
import dev.balk.chain.birthdeath.ErlangQueue;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The fast path for Erlang's models. It gives their long run from its product form, and leaves all else to the general engine. */
final class ErlangModel extends PhasedModel {
    private final boolean overloaded;
    private final Optional<ErlangQueue> queue;

    ErlangModel(Game game) {
        super(game, Chains.of(game));
        overloaded = ErlangQueue.overloaded(game);
        queue = overloaded ? Optional.empty() : ErlangQueue.of(game);
    }

    private boolean knows(Strategy strategy) {
        return queue.isPresent() && strategy.equals(ErlangQueue.EVERYONE);
    }

    @Override
    public boolean growsForEver() {
        return overloaded || (queue.isEmpty() && super.growsForEver());
    }

    @Override
    public boolean steady(Strategy strategy) {
        return knows(strategy) || (!(overloaded && strategy.equals(ErlangQueue.EVERYONE)) && super.steady(strategy));
    }

    @Override
    public Optional<Strategy> withoutChoice() {
        return queue.map(listed -> ErlangQueue.EVERYONE);
    }

    @Override
    public OptionalInt cut() {
        return queue.filter(listed -> listed.top() < game().room().orElse(Integer.MAX_VALUE)).stream()
                .mapToInt(ErlangQueue::top)
                .findAny();
    }

    @Override
    public Span candidates() {
        return overloaded
                ? new Span(0, 0)
                : queue.map(listed -> new Span(0, listed.top())).orElseGet(super::candidates);
    }

    @Override
    public List<Averages> averages(List<Strategy> strategies) {
        return strategies.stream()
                .map(each -> knows(each)
                        ? queue.orElseThrow().averages()
                        : super.averages(List.of(each)).get(0))
                .toList();
    }
}

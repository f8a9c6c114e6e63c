package dev.balk.app.questions;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.Model;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.equilibrium.Announcement;
import dev.balk.app.output.equilibrium.Case;
import dev.balk.app.output.equilibrium.CompareReport;
import dev.balk.app.output.equilibrium.SolveReport;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Belief;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Mode;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** What should customers be told? It solves a model under each kind of information. */
public final class Disclosure {
    private final AboutModel about;
    private final Solver solver;
    private final IntConsumer prepare;

    /** @param prepare is told the last threshold of each plain game, before any is solved */
    public Disclosure(AboutModel about, Solver solver, IntConsumer prepare) {
        this.about = about;
        this.solver = solver;
        this.prepare = prepare;
    }

    /** Compares the usual kinds, the model's own announcements, and these. */
    public CompareReport with(List<Information> announcements) {
        Game game = about.game();
        List<Information> kinds = kinds(announcements);
        if (game.isPlain()) {
            return new CompareReport(about, withinLimits(kinds), null);
        }
        Optional<Information> own = CompareReport.told(game);
        List<Game> games = new ArrayList<>(own.isEmpty() || game.everyoneJoins() ? List.of(game) : List.of());
        if (!game.everyoneJoins()) {
            kinds.forEach(kind -> games.add(own.equals(Optional.of(kind)) ? game : toldToAll(game, kind)));
        }
        List<InputException> refusals = new ArrayList<>();
        List<Case> cases = games.stream()
                .map(each -> orRefused(about.model().withGame(each), refusals::add))
                .toList();
        if (refusals.size() == cases.size()) {
            throw refusals.get(0);
        }
        if (game.beliefs().isEmpty()) {
            return new CompareReport(about, cases, null);
        }
        Case asGiven = games.contains(game) ? cases.get(games.indexOf(game)) : orRefused(about.model(), refusal -> {});
        List<Case> known = IntStream.range(0, game.beliefs().size())
                .mapToObj(belief -> orRefused(about.model().underBelief(belief), refusal -> {}))
                .toList();
        return new CompareReport(about, cases, new Announcement(asGiven, known));
    }

    private List<Information> kinds(List<Information> announcements) {
        Game game = about.game();
        List<Information> kinds = new ArrayList<>(List.of(Information.FULL));
        if (!game.isPlain()) {
            kinds.add(Information.COUNT);
        }
        kinds.addAll(announcements);
        game.customers().stream()
                .map(Customers::information)
                .filter(own -> !own.boundaries().isEmpty())
                .forEach(kinds::add);
        // With one level and one mode, showing them is showing nothing.
        if (about.levels() > 1
                || game.modes().stream().map(Mode::shownAs).distinct().count() > 1) {
            kinds.add(Information.LEVEL);
        }
        kinds.add(Information.NONE);
        return kinds.stream().distinct().toList();
    }

    /** The game with all customers told one thing, in place of what their class is told. */
    private static Game toldToAll(Game game, Information kind) {
        return game.withBeliefs(List.of())
                .withInformation(kind)
                .withClasses(game.classes().stream()
                        .map(each -> each.withInformation(kind))
                        .toList())
                .withBeliefs(game.beliefs().stream()
                        .map(belief -> Belief.of(belief.chance(), toldToAll(belief.version(), kind)))
                        .toList());
    }

    /** Such a game can be refused under one kind of information alone, and as late as in solving it. */
    private Case orRefused(Model model, Consumer<InputException> refusals) {
        try {
            return solved(model);
        } catch (InputException e) {
            refusals.accept(e);
            return new Case(about.of(model), null, String.valueOf(e.getMessage()));
        }
    }

    private Case solved(Model model) {
        AboutModel told = about.of(model);
        return new Case(told, SolveReport.of(told, solver.solve(model.game()), false), "");
    }

    private List<Case> withinLimits(List<Information> kinds) {
        Game game = about.game();
        List<Model> models = new ArrayList<>();
        for (Information information : kinds) {
            Model model = about.model().withGame(game.withInformation(information));
            try {
                prepare.accept(solver.candidates(model.game()).to());
                models.add(model);
            } catch (LimitException e) {
                about.messages().accept("leaving out information " + information + ", since " + e.advice());
            }
        }
        if (models.isEmpty()) {
            throw new BadInput("the model is past a limit under every kind of information. Solve a smaller queue.");
        }
        return models.stream().map(model -> solved(model)).toList();
    }

    /** Reads boundaries such as "12,20". A refusal starts with the name. */
    public static Information announcement(String name, String text) {
        List<Integer> counts = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            BigFraction count = Numbers.parse(name, part);
            if (!count.equals(BigFraction.of(count.intValue()))) {
                throw new BadInput(name + " is " + Rationals.format(count) + ": give whole numbers of customers.");
            }
            counts.add(count.intValue());
        }
        try {
            return Information.announceAbove(counts);
        } catch (InputException e) {
            throw new BadInput(name + " is " + counts + ": " + e.advice());
        }
    }
}

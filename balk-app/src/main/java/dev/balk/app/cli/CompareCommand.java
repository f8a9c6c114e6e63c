package dev.balk.app.cli;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.Model;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.equilibrium.Announcement;
import dev.balk.app.output.equilibrium.Case;
import dev.balk.app.output.equilibrium.CompareReport;
import dev.balk.app.output.equilibrium.SolveReport;
import dev.balk.app.output.format.Report;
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
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description =
                "Solves a model under full, partial and no information, side by side. With beliefs, it also says whether to announce which is true.",
        footer = {
            "  balk compare examples/two-speed.yaml",
            "  balk compare examples/call-centre.yaml --announce-above 12 --announce-above 12,20"
        })
final class CompareCommand extends SolvingCommand {
    @Option(
            names = "--announce-above",
            paramLabel = "N,N,...",
            description = "Adds an announcement with these boundaries. It may be given several times.")
    private List<String> announcements = new ArrayList<>();

    @Mixin
    AnsweredWithin answeredWithin = new AnsweredWithin();

    @Override
    Report run(Job job) {
        Game game = job.game();
        List<Information> kinds = kinds(job);
        if (game.isPlain()) {
            return new CompareReport(job.about(), withinLimits(job, kinds), null);
        }
        Optional<Information> own = CompareReport.told(game);
        List<Game> games = new ArrayList<>(own.isEmpty() || game.everyoneJoins() ? List.of(game) : List.of());
        if (!game.everyoneJoins()) {
            kinds.forEach(kind -> games.add(own.equals(Optional.of(kind)) ? game : toldToAll(game, kind)));
        }
        List<InputException> refusals = new ArrayList<>();
        List<Case> cases = games.stream()
                .map(each -> orRefused(job, job.model().withGame(each), refusals::add))
                .toList();
        if (refusals.size() == cases.size()) {
            throw refusals.get(0);
        }
        if (game.beliefs().isEmpty()) {
            return new CompareReport(job.about(), cases, null);
        }
        Case asGiven =
                games.contains(game) ? cases.get(games.indexOf(game)) : orRefused(job, job.model(), refusal -> {});
        List<Case> known = IntStream.range(0, game.beliefs().size())
                .mapToObj(belief -> orRefused(job, job.model().underBelief(belief), refusal -> {}))
                .toList();
        return new CompareReport(job.about(), cases, new Announcement(asGiven, known));
    }

    private List<Information> kinds(Job job) {
        Game game = job.game();
        List<Information> kinds = new ArrayList<>(List.of(Information.FULL));
        if (!game.isPlain()) {
            kinds.add(Information.COUNT);
        }
        announcements.forEach(text -> kinds.add(announcement(text)));
        game.customers().stream()
                .map(Customers::information)
                .filter(own -> !own.boundaries().isEmpty())
                .forEach(kinds::add);
        // With one level and one mode, showing them is showing nothing.
        if (job.about().levels() > 1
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
    private static Case orRefused(Job job, Model model, Consumer<InputException> refusals) {
        try {
            return solved(job, model);
        } catch (InputException e) {
            refusals.accept(e);
            return new Case(job.about().of(model), null, String.valueOf(e.getMessage()));
        }
    }

    private static Case solved(Job job, Model model) {
        AboutModel about = job.about().of(model);
        return new Case(about, SolveReport.of(about, job.solver().solve(model.game()), false), "");
    }

    private static List<Case> withinLimits(Job job, List<Information> kinds) {
        Game game = job.game();
        List<Model> models = new ArrayList<>();
        for (Information information : kinds) {
            Model model = job.model().withGame(game.withInformation(information));
            try {
                int last = job.solver().candidates(model.game()).to();
                VectorModule.loadFor(last);
                models.add(model);
            } catch (LimitException e) {
                job.progress().say("leaving out information " + information + ", since " + e.advice());
            }
        }
        if (models.isEmpty()) {
            throw new BadInput("the model is past a limit under every kind of information. Solve a smaller queue.");
        }
        return models.stream().map(model -> solved(job, model)).toList();
    }

    private static Information announcement(String text) {
        List<Integer> counts = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            BigFraction count = Numbers.parse("--announce-above", part);
            if (!count.equals(BigFraction.of(count.intValue()))) {
                throw new BadInput(
                        "--announce-above is " + Rationals.format(count) + ": give whole numbers of customers.");
            }
            counts.add(count.intValue());
        }
        try {
            return Information.announceAbove(counts);
        } catch (InputException e) {
            throw new BadInput("--announce-above is " + counts + ": " + e.advice());
        }
    }
}

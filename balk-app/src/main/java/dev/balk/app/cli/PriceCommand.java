package dev.balk.app.cli;

import dev.balk.app.output.decision.PriceReport;
import dev.balk.app.output.format.Report;
import dev.balk.decision.Outcome;
import dev.balk.decision.Pricing;
import dev.balk.decision.ProfitMaximum;
import dev.balk.decision.SocialOptimum;
import dev.balk.equilibrium.Solution;
import dev.balk.model.Game;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "price",
        description = "Finds the prices that give the most welfare and the most profit.",
        footer = {
            "  balk price examples/naor.yaml",
            "  balk price examples/checkout-lanes.yaml --assume best --format json"
        })
final class PriceCommand extends SolvingCommand {
    @Mixin
    private AssumeOption assume = new AssumeOption();

    @Override
    Report run(Job job) {
        Game game = job.game();
        VectorModule.loadFor(Math.max(
                job.solver().candidates(game).to(),
                job.solver().candidates(game.withPrice(0)).to()));
        Pricing pricing = Pricing.of(game, job.solver());
        Solution solution = job.solver().solve(game);
        SocialOptimum social = pricing.socialOptimum();
        ProfitMaximum maximum = pricing.profitMaximum(assume.get());
        ProfitMaximum otherwise = pricing.profitMaximum(assume.get().opposite());
        Optional<Outcome> secondBest = pricing.secondBest(assume.get());
        return new PriceReport(
                job.about(),
                solution,
                Outcome.of(solution),
                social,
                secondBest,
                assume.get(),
                maximum,
                otherwise,
                pricing.inDoubt(),
                otherShapes());
    }
}

package dev.balk.app.cli;

import dev.balk.app.cli.ModelCommand.Job;
import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.output.format.Report;
import dev.balk.app.questions.Disclosure;
import java.util.ArrayList;
import java.util.List;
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
        return new Disclosure(job.about(), job.solver(), VectorModule::loadFor)
                .with(announcements.stream()
                        .map(text -> Disclosure.announcement("--announce-above", text))
                        .toList());
    }
}

package dev.balk.app;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.model.Game;
import dev.balk.model.Information;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Data runs one way: model, delays, equilibria, decisions, output. */
class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.balk");

    /** A package imports only those before it. */
    private static final List<String> ORDER = List.of(
            "dev.balk",
            "dev.balk.work",
            "dev.balk.numeric",
            "dev.balk.numeric.markov",
            "dev.balk.model",
            "dev.balk.simulation.intervals",
            "dev.balk.simulation.states",
            "dev.balk.simulation.line",
            "dev.balk.simulation.prism",
            "dev.balk.simulation",
            "dev.balk.chain",
            "dev.balk.chain.payoffs",
            "dev.balk.chain.rules",
            "dev.balk.chain.transients",
            "dev.balk.chain.day",
            "dev.balk.chain.birthdeath",
            "dev.balk.chain.contour",
            "dev.balk.chain.phased",
            "dev.balk.chain.kinds",
            "dev.balk.measures",
            "dev.balk.search",
            "dev.balk.search.shapes",
            "dev.balk.search.spreads",
            "dev.balk.equilibrium",
            "dev.balk.decision.windows",
            "dev.balk.decision",
            "dev.balk.planning",
            "dev.balk.estimation.numerics",
            "dev.balk.estimation",
            "dev.balk.estimation.days",
            "dev.balk.app.input",
            "dev.balk.app.input.syntax",
            "dev.balk.app.input.formula",
            "dev.balk.app.input.model",
            "dev.balk.app.input.time",
            "dev.balk.app.input.table",
            "dev.balk.app.input.periods",
            "dev.balk.app.input.log.columns",
            "dev.balk.app.input.log.exports",
            "dev.balk.app.input.log.shapes",
            "dev.balk.app.input.log.check",
            "dev.balk.app.input.log.totals",
            "dev.balk.app.input.log",
            "dev.balk.app.input.log.options",
            "dev.balk.app.output.format",
            "dev.balk.app.output.strategy",
            "dev.balk.app.output",
            "dev.balk.app.output.equilibrium",
            "dev.balk.app.output.decision",
            "dev.balk.app.output.planning",
            "dev.balk.app.output.estimation",
            "dev.balk.app.output.simulation",
            "dev.balk.app.questions",
            "dev.balk.app.chart",
            "dev.balk.app.chart.game",
            "dev.balk.app.chart.traffic",
            "dev.balk.app.chart.files",
            "dev.balk.app.web.exchange",
            "dev.balk.app.web.views",
            "dev.balk.app.web.upload",
            "dev.balk.app.web",
            "dev.balk.app.terminal",
            "dev.balk.app.batch",
            "dev.balk.app.cli.options",
            "dev.balk.app.cli");

    @Test
    void everyPackageHasItsPlaceInTheOrder() {
        assertThat(ALL.stream().map(JavaClass::getPackageName).distinct()).containsExactlyInAnyOrderElementsOf(ORDER);
    }

    @Test
    void aPackageImportsOnlyThoseBeforeIt() {
        for (int i = 0; i + 1 < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(ORDER.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(ORDER.subList(i + 1, ORDER.size()).toArray(String[]::new))
                    .check(ALL);
        }
    }

    @Test
    void theSolverAndTheSimulatorShareOnlyTheModel() {
        classes()
                .that()
                .resideInAPackage("dev.balk.simulation..")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage("dev.balk.simulation..", "dev.balk.app..")
                .check(ALL);
    }

    @Test
    void theApplicationUsesOnlyTheLibrarysApi() {
        classes()
                .that()
                .resideInAnyPackage("dev.balk.work", "dev.balk.numeric", "dev.balk.chain..", "dev.balk.search..")
                .should()
                .onlyHaveDependentClassesThat()
                .resideOutsideOfPackage("dev.balk.app..")
                .check(ALL);
    }

    @Test
    void searchesChecksAndDecisionsKnowAGameOnlyThroughTheSeam() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.balk.measures", "dev.balk.search..", "dev.balk.equilibrium", "dev.balk.decision..")
                .and()
                .haveNameNotMatching(".*\\.(MonotoneSearch|MixedRoots|SharedCurve|CurveSampler)(\\$.*)?")
                .should()
                .accessTargetWhere(targetOwner(type(Game.class)).and(target(nameMatching("ranges|information"))))
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.balk\\.(chain\\.[a-z]+\\.(?!QueueModels$).*|model\\.Level)")
                .check(ALL);
    }

    @Test
    void onlyTheViewAndThoseWhoHandleInformationAskForTheKindOfGame() {
        noClasses()
                .that()
                .resideInAPackage("dev.balk.app..")
                .and()
                .areNotAssignableTo(StrategyView.class)
                .and()
                .haveNameNotMatching(".*\\.(CustomerBinder|ModelKeys|Disclosure|CompareReport|Sight)")
                .should()
                .accessTargetWhere(targetOwner(type(Game.class)).and(target(nameMatching("ranges|information"))))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Information.class)
                .check(ALL);
    }

    @Test
    void theLibraryTouchesNoFileConsoleOrNetwork() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.balk.app..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.file\\..*|net\\..*|io\\.(File|Console|RandomAccessFile).*)")
                .check(ALL);
    }
}

/** Equilibria of queues whose customers decide whether to join. */
// EJML has no module descriptor, and jlink refuses such modules. So only the programs that need it resolve it.
@SuppressWarnings("requires-automatic")
module dev.balk {
    requires transitive org.apache.commons.numbers.fraction;
    requires transitive org.jspecify;
    requires org.apache.commons.numbers.core;
    requires org.apache.commons.numbers.rootfinder;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.core;
    requires org.apache.commons.rng.sampling;
    requires org.apache.commons.statistics.distribution;
    requires jdk.management;
    requires static ejml.core;
    requires static ejml.ddense;
    requires static jdk.incubator.vector;

    exports dev.balk;
    exports dev.balk.model;
    exports dev.balk.measures;
    exports dev.balk.equilibrium;
    exports dev.balk.decision;
    exports dev.balk.planning;
    exports dev.balk.estimation;
    exports dev.balk.estimation.days;
    exports dev.balk.simulation;
}
